import { availableParallelism } from "node:os";
import { NO_EXTRAS, type Host } from "./host.js";
import { checkWritable, openFile, writeWhole } from "./node-files.js";

export const host: Host = {
  ...NO_EXTRAS,
  cores: availableParallelism,
  workerScript: (source) => ({
    script: source,
    // Flags such as --input-type would change how the source is read.
    options: { workerType: "thread", workerThreadOpts: { eval: true, execArgv: [] } },
  }),
  openFile,
  checkWritable,
  writeFile: writeWhole,
};
