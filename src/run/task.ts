import type { Job, Ratio } from "../kernel/job.js";

export type BackendName = "wasm" | "js";

/** A piece of work that gives the same digits wherever it runs. */
export type Task = { backend: BackendName; job: Job } & (
  | { kind: "analyse" }
  | {
      kind: "simulate";
      ratios: Ratio[];
      seed: number;
      firstBatch: number;
      batchSize: number;
      /** Only the last batch of a run may be short. */
      trials: number;
    }
  | { kind: "draw"; seed: number; radius: number }
  | { kind: "serve"; users: Float64Array }
);

/** A way to run tasks: inline, on threads, or on a queue. */
export interface Runner {
  /** How many tasks to keep under way at once. It may change during a run. */
  readonly width: number;
  run(task: Task): Promise<Float64Array>;
  /** Frees every handle. Tasks still under way may reject, or never settle. */
  close(isFinished: boolean): Promise<void>;
}
