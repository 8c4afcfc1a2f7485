import { needsNode, NO_EXTRAS, type Host } from "./host.js";

const BLOCKED = "A page's content security policy must allow blob: in worker-src.";

let workerUrl: string | undefined;
const cannotWrite = needsNode("Writing a file", "Use what the function returns.");

export const host: Host = {
  ...NO_EXTRAS,
  cores: () => navigator.hardwareConcurrency || 1,
  startThread(source, { message, failure }) {
    workerUrl ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }) => message(data);
    // A browser gives no reason when it blocks a worker.
    worker.onerror = (event) => failure(new Error(event.message ?? BLOCKED));
    return {
      post: (data) => worker.postMessage(data),
      keepAlive() {},
      terminate: () => worker.terminate(),
    };
  },
  openFile: needsNode("Reading a path", "Pass a File, a Blob or bytes."),
  checkWritable: cannotWrite,
  writeFile: cannotWrite,
};
