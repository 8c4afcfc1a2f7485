import { Grouping, Job } from "../model/job";
import { PathGain } from "./path-gain";

/** Association of four users, one a lane: the greatest rank wins, and among equals the nearest. */
@final
export class CellSelection {
  rank: v128;
  v: v128;
  level: v128;
  tier: v128;
  slope: v128;
  region: v128;

  constructor(private job: Job) {}

  @inline reset(): void {
    this.rank = f32x4.splat(-Infinity);
    this.v = f32x4.splat(Infinity);
    this.region = i32x4.splat(0);
  }

  /** Enters each user's nearest station of a tier, in the lanes where it is `allowed` to serve. */
  enter(tier: i32, gain: PathGain, v: v128, allowed: v128): void {
    const rank = gain.rank(v);
    const wins = v128.and(allowed, CellSelection.beats(rank, v, this.rank, this.v));
    this.rank = v128.bitselect(rank, this.rank, wins);
    this.v = v128.bitselect(v, this.v, wins);
    this.level = v128.bitselect(gain.level(v), this.level, wins);
    this.tier = v128.bitselect(i32x4.splat(tier), this.tier, wins);
    if (this.job.grouping == Grouping.Total) return;
    const slope = gain.slopeAt(v);
    this.slope = v128.bitselect(slope, this.slope, wins);
    const stride = i32x4.splat(this.job.tiers[tier].regionStride);
    this.region = i32x4.add(this.region, i32x4.mul(slope, stride));
  }

  @inline static beats(rank: v128, v: v128, otherRank: v128, otherV: v128): v128 {
    const nearerEqual = v128.and(f32x4.eq(rank, otherRank), f32x4.lt(v, otherV));
    return v128.or(f32x4.gt(rank, otherRank), nearerEqual);
  }

  @inline tierOf(lane: i32): i32 {
    return load<i32>(changetype<usize>(this) + 4 * lane, offsetof<CellSelection>("tier"));
  }

  /** Where a lane's group starts in the result. */
  offset(lane: i32): i32 {
    const at = changetype<usize>(this) + 4 * lane;
    const slope = load<i32>(at, offsetof<CellSelection>("slope"));
    return this.job.offset(
      this.tierOf(lane),
      slope,
      load<i32>(at, offsetof<CellSelection>("region")),
    );
  }
}
