// The source of every worker thread, in Node and in browsers. The build embeds it as text.
import { execute } from "./execute.js";
import type { Reply, Task } from "./task.js";

const REPORT_EVERY_MS = 100;

const reply = (message: Reply): void => postMessage(message);

globalThis.onmessage = ({ data }: MessageEvent<[Task, WebAssembly.Module | undefined]>) => {
  let reportedAt = performance.now();
  const hear = (fraction: number): void => {
    const now = performance.now();
    if (now - reportedAt < REPORT_EVERY_MS) return;
    reportedAt = now;
    reply({ fraction });
  };
  execute(...data, hear).then(
    (result) => reply({ result }),
    ({ name, message }: Error) => reply({ error: { name, message } }),
  );
};
