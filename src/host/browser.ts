import { needsNode, NO_EXTRAS, type Host } from "./host.js";

let workerUrl: string | undefined;
const cannotWrite = needsNode("Writing a file", "Use what the function returns.");

export const host: Host = {
  ...NO_EXTRAS,
  cores: () => navigator.hardwareConcurrency || 1,
  workerScript: (source) => ({
    script: (workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }))),
    options: { workerType: "web" },
  }),
  openFile: needsNode("Reading a path", "Pass a File, a Blob or bytes."),
  checkWritable: cannotWrite,
  writeFile: cannotWrite,
};
