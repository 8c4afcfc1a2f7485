import { jsBackend } from "../kernel/js/index.js";
import { WasmBackend } from "../kernel/wasm.js";
import { addBatch, emptyTally } from "./tally.js";
import type { Task } from "./task.js";

let instance: Promise<WasmBackend> | undefined;

/** Runs a task on this thread. The module is the same on every call, and may be absent for "js". */
export async function execute(
  task: Task,
  module: WebAssembly.Module | undefined,
): Promise<Float64Array> {
  const wasm =
    task.backend === "wasm" ? await (instance ??= WasmBackend.create(module!)) : undefined;
  // Nothing below awaits, so tasks cannot interleave in the one WASM memory.
  if (task.kind === "draw") return wasm!.draw(task.job, task.seed, task.radius);
  if (task.kind === "serve") return wasm!.serve(task.job, task.users);
  const backend = wasm ?? jsBackend;
  if (task.kind === "analyse") return backend.analyse(task.job);

  const simulate = backend.simulator(task.job);
  const tally = emptyTally(task.ratios);
  for (let done = 0, batch = task.firstBatch; done < task.trials; done += task.batchSize, batch++) {
    const trials = Math.min(task.batchSize, task.trials - done);
    addBatch(tally, task.ratios, simulate(task.seed, batch, trials), trials);
  }
  return tally;
}
