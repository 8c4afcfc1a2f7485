import { PowerLawRecord } from "../../build/records/power-law";
import { pairs } from "../math/f64";
import { Reader } from "./reader";

/**
 * With u the squared distance and v = ln u, the level (log of mean received power) on slope i is
 * intercepts[i] - betas[i]·v.
 */
@final
export class PowerLaw extends PowerLawRecord {
  /** The v at which each slope ends. */
  ends: Float64Array = pairs(0);

  constructor(reader: Reader) {
    super(reader);
    this.ends = pairs(this.slopes).fill(Infinity);
    this.ends.set(this.breaks);
  }

  get lastBeta(): f64 {
    return this.betas[this.slopes - 1];
  }

  get slopes(): i32 {
    return this.betas.length;
  }

  /** What turns a level into a rank. Only its differences between tiers mean anything. */
  get bias(): f64 {
    return this.ranks[0] - this.intercepts[0];
  }

  /** The v at which a slope starts. */
  start(slope: i32): f64 {
    return slope == 0 ? -Infinity : this.ends[slope - 1];
  }

  slopeAt(v: f64): i32 {
    let slope = 0;
    while (slope < this.slopes - 1 && v > this.ends[slope]) slope++;
    return slope;
  }

  levelAt(v: f64): f64 {
    const slope = this.slopeAt(v);
    return this.intercepts[slope] - this.betas[slope] * v;
  }

  /**
   * The v within which a station beats one of rank `rank - beta·v`. The parts come
   * separately so that nearly flat slopes keep their digits. Among equals the nearer wins.
   */
  match(rank: f64, beta: f64, v: f64): f64 {
    for (let slope = 0; slope < this.slopes; slope++) {
      const equal = this.matchOn(slope, rank, beta, v);
      // At a breakpoint the flatter line decides, because rounding in the other would break ties.
      const isNextFlatter = slope + 1 < this.slopes && this.betas[slope + 1] < this.betas[slope];
      const end = this.ends[slope];
      if ((isNextFlatter ? this.matchOn(slope + 1, rank, beta, v) : equal) < end)
        return min(max(equal, this.start(slope)), end);
    }
    return Infinity;
  }

  @inline private matchOn(slope: i32, rank: f64, beta: f64, v: f64): f64 {
    const lead = this.ranks[slope] - rank + beta * v;
    return lead == 0 && this.betas[slope] == 0 ? v : lead / this.betas[slope];
  }

  /** The v within which a station of this law beats one of `other` at v. */
  matchLaw(other: PowerLaw, v: f64): f64 {
    const slope = other.slopeAt(v);
    return this.match(other.ranks[slope], other.betas[slope], v);
  }

  /** The v at which the level falls to `level`. */
  reachOf(level: f64): f64 {
    return this.match(level + this.bias, 0, 0);
  }
}
