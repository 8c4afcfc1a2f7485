import { CellSelection } from "../links/cell-selection";
import { pairs } from "../math/f64";
import { Grouping, Job } from "../model/job";

/** Adds four trials at a time, one a lane, to a simulator's sums. */
@final
export class LaneSums {
  /** Two running sums a threshold, for when there is one group. */
  private totals: Float64Array;

  constructor(
    private job: Job,
    private sums: Float64Array,
  ) {
    this.totals = pairs(2 * job.thresholds.length);
  }

  /** Before a batch, also if the last was given up. */
  reset(): void {
    this.totals.fill(0);
  }

  /** `chances` holds a vector a threshold. Only the first `lanes` count. */
  @inline add(selection: CellSelection, chances: usize, lanes: i32): void {
    if (this.job.grouping == Grouping.Total && lanes >= 4) this.addToTotals(chances);
    else this.addToGroups(selection, chances, min(4, lanes));
  }

  finish(): void {
    for (let t = 0; t < this.job.thresholds.length; t++)
      this.sums[1 + t] += this.totals[2 * t] + this.totals[2 * t + 1];
  }

  private addToTotals(chances: usize): void {
    this.sums[0] += 4;
    const totals = this.totals.dataStart;
    for (let at = 0, end = 16 * this.job.thresholds.length; at < end; at += 16) {
      const low = f64x2.promote_low_f32x4(v128.load64_zero(chances + at));
      const high = f64x2.promote_low_f32x4(v128.load64_zero(chances + at, 8));
      v128.store(totals + at, f64x2.add(v128.load(totals + at), f64x2.add(low, high)));
    }
  }

  private addToGroups(selection: CellSelection, chances: usize, lanes: i32): void {
    const sums = this.sums;
    for (let lane = 0; lane < lanes; lane++, chances += 4) {
      const at = selection.offset(lane);
      sums[at] += 1;
      for (let t = 0, n = this.job.thresholds.length; t < n; t++) {
        sums[at + 1 + t] += load<f32>(chances + 16 * t);
      }
    }
  }
}
