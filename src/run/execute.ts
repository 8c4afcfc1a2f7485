import type { Backend } from "../kernel/backend.js";
import { watching } from "../kernel/progress.js";
import { WasmBackend } from "../kernel/wasm.js";
import { addBatch, emptyTally } from "./tally.js";
import type { Task } from "./task.js";

type Hear = (fraction: number) => void;

let instance: WasmBackend | undefined;
/** Kept, since even a repeated import can take longer than an analysis. */
let twin: Backend | undefined;

function simulate(backend: Backend, task: Task & { kind: "simulate" }, hear: Hear): Float64Array {
  const simulateBatch = watching(
    () => hear(0),
    () => backend.simulator(task.job),
  );
  const tally = emptyTally(task.ratios);
  let [done, trials] = [0, 0];
  const hearBatch: Hear = (fraction) => hear((done + fraction * trials) / task.trials);
  return watching(hearBatch, () => {
    for (let batch = task.firstBatch; done < task.trials; done += trials, batch++) {
      trials = Math.min(task.batchSize, task.trials - done);
      hearBatch(0);
      addBatch(tally, task.ratios, simulateBatch(task.seed, batch, trials), trials);
    }
    return tally;
  });
}

function perform(backend: Backend, task: Task, hear: Hear): Float64Array {
  if (task.kind === "simulate") return simulate(backend, task, hear);
  return watching(hear, () => {
    if (task.kind === "analyse") return backend.analyse(task.job);
    const wasm = backend as WasmBackend;
    if (task.kind === "draw") return wasm.draw(task.job, task.seed, task.radius);
    return wasm[task.kind](task.job, task.users);
  });
}

/**
 * Runs a task on this thread. The module is the same on every call, and may be absent for "js".
 * `hear` gets the fraction that is done, very often, and may throw to give the task up.
 */
export async function execute(
  task: Task,
  module: WebAssembly.Module | undefined,
  hear: Hear,
): Promise<Float64Array> {
  const backend =
    task.backend === "wasm"
      ? (instance ??= WasmBackend.create(module!))
      : (twin ??= (await import("../kernel/js/index.js")).jsBackend);
  // Nothing below awaits, so tasks cannot interleave in the one WASM memory.
  try {
    return perform(backend, task, hear);
  } catch (error) {
    // A kernel that was left midway may hold much memory, or half of a table.
    instance = undefined;
    throw error;
  }
}
