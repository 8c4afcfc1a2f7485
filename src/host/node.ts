import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { NO_EXTRAS, type Host } from "./host.js";
import { checkWritable, openFile, writeWhole } from "./node-files.js";

/** Most runs start no thread, and need not load what that takes. */
const load = createRequire(import.meta.url);

const AS_IN_BROWSERS = `{
  const { parentPort } = require("node:worker_threads");
  globalThis.postMessage = (data) => parentPort.postMessage(data);
  parentPort.on("message", (data) => globalThis.onmessage({ data }));
}`;

export const host: Host = {
  ...NO_EXTRAS,
  cores: availableParallelism,
  startThread(source, { message, failure }) {
    const { Worker }: typeof import("node:worker_threads") = load("node:worker_threads");
    // Flags such as --input-type would change how the source is read.
    const worker = new Worker(AS_IN_BROWSERS + source, { eval: true, execArgv: [] });
    worker.on("message", message).on("error", failure);
    worker.on("exit", (code) => failure(new Error(`It ended with code ${code}.`)));
    return {
      post: (data) => worker.postMessage(data),
      keepAlive: (isKept) => (isKept ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
  openFile,
  checkWritable,
  writeFile: writeWhole,
};
