import { InputError } from "../common/errors.js";
import type { Host } from "./host.js";

function needsNode(what: string, instead: string): () => never {
  return () => {
    throw new InputError(`${what} needs Node. ${instead}`);
  };
}

let workerUrl: string | undefined;

export const host: Host = {
  cores: () => navigator.hardwareConcurrency || 1,
  workerScript: (source) => ({
    script: (workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }))),
    options: { workerType: "web" },
  }),
  openFile: needsNode("Reading a path", "Pass a File, a Blob or bytes."),
  readSiteFile: needsNode(
    "sites.file",
    "Read the file with sites() and give its rows as sites.points.",
  ),
  checkWritable: needsNode("Writing a file", "Use what the function returns."),
  savePlot: needsNode("The plot option", "Call plot() on the result."),
  saveGeoTiff: needsNode("The export option", "Use the result's raster."),
  reproduce: needsNode("reproduce", "It writes files."),
  openQueue: needsNode("The queue option", "Leave it out to use threads."),
};
