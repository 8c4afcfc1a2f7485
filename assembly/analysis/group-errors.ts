import { Grouping, Job } from "../model/job";

/** A rarer group counts as this common. src/commands/measure.ts widens its error to match. */
const RARE: f64 = 1e-8;

/** The shares of a job's groups, and the absolute errors of their integrals. */
@final
export class GroupErrors {
  private shares: f64[] = [0];
  private errors: f64[] = [0];

  constructor(private job: Job) {}

  /** `offset` is where the group starts in the result. */
  add(offset: i32, share: f64, error: f64): void {
    const group = offset / this.job.stride;
    while (this.shares.length <= group) {
      this.shares.push(0);
      this.errors.push(0);
    }
    this.shares[group] += share;
    this.errors[group] += error;
  }

  addAll(other: GroupErrors): void {
    for (let g = 0; g < other.shares.length; g++)
      this.add(g * this.job.stride, other.shares[g], other.errors[g]);
  }

  /** The greatest error over its group's share. */
  get relative(): f64 {
    // A lone group is everybody, even if only some of its servers were added.
    if (this.job.grouping == Grouping.Total) return this.errors[0];
    let worst = 0.0;
    for (let g = 0; g < this.shares.length; g++)
      worst = max(worst, this.errors[g] / max(this.shares[g], RARE));
    return worst;
  }
}
