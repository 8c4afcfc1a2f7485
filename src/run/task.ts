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
  | { kind: "serve" | "predict"; users: Float64Array }
);

export interface Watch {
  /** Hears the fraction of a long task that is done. */
  onProgress?(fraction: number): void;
  /** Gives up this task alone. */
  signal?: AbortSignal;
}

/** What a thread says of its task. */
export type Reply =
  { fraction: number } | { result: Float64Array } | { error: { name: string; message: string } };

export const STOPPED = "The run has been stopped.";

/** A way to run tasks: inline, on threads, or on a queue. */
export interface Runner {
  /** How many tasks to keep under way at once. It may change during a run. */
  readonly width: number;
  /** Settles when the width grows, so that a long first task does not hold back the others. */
  readonly widening?: Promise<void>;
  run(task: Task, watch?: Watch): Promise<Float64Array>;
  /** Stops all work, and leaves nothing that keeps the process alive. Tasks still under way may reject, or never settle. */
  close(isFinished: boolean): Promise<void>;
}
