import { Job } from "./job";

/** A result's extras, which are means over all users. src/commands/user-figures.ts reads them. */
export enum Figure {
  /** The share of users whose two servers differ. */
  Decoupled,
  /** Transmit power over the uplink's target. */
  Power,
  /** How far a user's log rate is, at most, from the best assignment's. */
  Gap,
  /** From here on, two numbers a tier. Their ratio is its share of cells that have users. */
  Busy,
}

export function addBusyCells(job: Job, result: Float64Array, tier: i32, busy: f64, all: f64): void {
  if (job.extras == 0) return;
  const at = job.groups * job.stride + Figure.Busy + 2 * tier;
  result[at] += busy;
  result[at + 1] += all;
}
