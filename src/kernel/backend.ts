import type { Job } from "./job.js";

/** Gives each group's number of trials and sums of values. The array is reused between calls. */
export type BatchSimulator = (seed: number, batch: number, trials: number) => Float64Array;

export interface Backend {
  /** Each group's share and joint values, and last an estimate of their error. */
  analyse(job: Job): Float64Array;
  /** Good until the backend is next used. A batch depends only on the job, seed and index. */
  simulator(job: Job): BatchSimulator;
}

/** A seed as its low and high 32 bits. */
export function seedWords(seed: number): [number, number] {
  return [seed >>> 0, Math.floor(seed / 2 ** 32)];
}
