import { Reader } from "./reader";

export enum LayoutKind {
  Poisson,
  Hexagonal,
  HardCore,
  Fixed,
}

/**
 * One tier; src/kernel/job.ts describes the fields. With u the squared distance and v = ln u,
 * the level (log of mean received power) on slope i is intercepts[i] - betas[i]·v.
 */
@final
export class Tier {
  intensity: f64;
  heightSquared: f64;
  shadowing: f64;
  interfering: f64;
  activity: f64;
  layout: LayoutKind;
  minDistance: f64;
  dispersion: f64;
  mutedBy: i32;
  muteRadius: f64;
  forced: bool;
  liveShare: f64;
  regionStride: i32;
  betas: Float64Array;
  ends: Float64Array;
  intercepts: Float64Array;
  ranks: Float64Array;
  sites: Float64Array;

  constructor(reader: Reader) {
    this.intensity = reader.number();
    this.heightSquared = reader.number();
    this.shadowing = reader.number();
    this.interfering = reader.number();
    this.activity = reader.number();
    this.layout = reader.integer();
    this.minDistance = reader.number();
    this.dispersion = reader.number();
    this.mutedBy = reader.integer();
    this.muteRadius = reader.number();
    this.forced = reader.integer() != 0;
    this.liveShare = reader.number();
    this.regionStride = reader.integer();
    this.betas = reader.list();
    this.ends = reader.list();
    this.intercepts = reader.list();
    this.ranks = reader.list();
    this.sites = reader.list();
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
   * The v within which this tier beats a station of rank `rank - beta·v`. The parts come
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

  /** The v within which this tier beats a station of `other` at v. */
  matchTier(other: Tier, v: f64): f64 {
    const slope = other.slopeAt(v);
    return this.match(other.ranks[slope], other.betas[slope], v);
  }

  /** The v at which the level falls to `level`. */
  reachOf(level: f64): f64 {
    return this.match(level + this.bias, 0, 0);
  }
}
