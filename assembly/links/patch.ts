import { F32 } from "../math/f32";
import { Tier } from "../model/tier";
import { BYTES, FarSums, GRID, GRID_X, GRID_Y, Rectangle } from "./far-sums";
import { Relative } from "./relative";
import { Stations } from "./stations";

/** Adding in blocks of this many stations keeps float32 from losing the weak ones. */
const BLOCK = 256;
const GAINS = memory.data(BYTES, 16);
const SUMS = memory.data(3 * BYTES, 16);

/** A rectangle of users, the stations that are near it, and the sums over all the others. */
@final
export class Patch extends Rectangle {
  /** For each tier, how many of its first stations are near. */
  near: Int32Array;
  far!: FarSums;

  /** Starts as the whole plane, to which every station is near. */
  constructor(private tiers: Stations[]) {
    super();
    this.near = new Int32Array(tiers.length);
    this.far = new FarSums(this, 3);
    for (let k = 0; k < tiers.length; k++) this.near[k] = tiers[k].count;
  }

  /** Once the rectangle is set, within its parent's: takes over that one's stations and sums. */
  inherit(parent: Patch): void {
    this.far.unit = parent.far.unit;
    for (let k = 0; k < this.tiers.length; k++)
      this.near[k] = this.sortOut(this.tiers[k], parent.near[k]);
    this.far.resample(parent.far);
    for (let k = 0; k < this.tiers.length; k++) {
      for (let i = this.near[k]; i < parent.near[k]; i += BLOCK)
        this.addFar(this.tiers[k], i, min(i + BLOCK, parent.near[k]));
    }
  }

  /** Moves the near stations to the front, and counts them. Raises `unit` for the far ones. */
  private sortOut(stations: Stations, count: i32): i32 {
    const tier = stations.tier;
    const radius = this.radius;
    let steepest = 0.0;
    for (let i = 0; i < tier.loss.slopes; i++) steepest = max(steepest, tier.loss.betas[i]);
    let leastU: f64 = Infinity;
    for (let i = 0; i < count; i++) leastU = min(leastU, this.squaredDistance(stations, i));
    // The first keeps everybody's nearest station.
    const reach = max(1.0001 * sqrt(leastU) + 2 * radius, this.smoothBeyond(steepest));

    let near = this.gather(stations, 0, count, 0, reach);
    // A gain has a kink at each breakpoint, which no polynomial follows.
    for (let i = 1; i < tier.loss.slopes; i++) {
      const kink = sqrt(max(0, Math.exp(tier.loss.start(i)) - tier.heightSquared));
      if (kink + radius > reach)
        near = this.gather(stations, near, count, max(0, kink - radius), kink + radius);
    }
    if (near < count && tier.interfering > 0) {
      leastU = Infinity;
      for (let i = near; i < count; i++) leastU = min(leastU, this.squaredDistance(stations, i));
      const level = stations.gain.level(stations.gain.logDistance(F32.of(leastU)));
      this.far.unit = max(this.far.unit, F32.first(level));
    }
    return near;
  }

  /** Moves a range's stations that are in a ring about the middle to its front. Gives their end. */
  private gather(stations: Stations, from: i32, to: i32, inner: f64, outer: f64): i32 {
    for (let i = from; i < to; i++) {
      const u = this.squaredDistance(stations, i);
      if (u >= inner * inner && u <= outer * outer) stations.swap(i, from++);
    }
    return from;
  }

  @inline private squaredDistance(stations: Stations, i: i32): f64 {
    const dx = stations.x(i) - this.x;
    const dy = stations.y(i) - this.y;
    return dx * dx + dy * dy;
  }

  private addFar(stations: Stations, from: i32, to: i32): void {
    if (stations.tier.interfering == 0) return;
    const width = F32.of(this.halfWidth);
    const height = F32.of(this.halfHeight);
    memory.fill(SUMS, 0, 3 * BYTES);
    for (let i = from; i < to; i++) {
      const x = F32.of(this.x - stations.x(i));
      const y = F32.of(this.y - stations.y(i));
      for (let at: usize = 0; at < <usize>BYTES; at += 16) {
        const dx = F32.mulAdd(v128.load(GRID_X + at), width, x);
        const dy = F32.mulAdd(v128.load(GRID_Y + at), height, y);
        v128.store(GAINS + at, F32.squaredLength(dx, dy));
      }
      stations.gain.levels(GAINS, GAINS, GRID);
      Relative.gains(GAINS, GAINS, GRID, F32.of(this.far.unit));
      for (let at = SUMS; at < SUMS + BYTES; at += 16) {
        const gain = v128.load(GAINS + at - SUMS);
        const square = f32x4.mul(gain, gain);
        v128.store(at, f32x4.add(v128.load(at), gain));
        v128.store(at, f32x4.add(v128.load(at, BYTES), square), BYTES);
        v128.store(at, F32.mulAdd(square, gain, v128.load(at, 2 * BYTES)), 2 * BYTES);
      }
    }
    for (let n = 0; n < 3; n++) {
      const weight = F32.of(seriesTerm(stations.tier, n));
      for (let at = n * BYTES; at < (n + 1) * BYTES; at += 16) {
        const sum = F32.mulAdd(v128.load(SUMS + at), weight, v128.load(this.far.moments + at));
        v128.store(this.far.moments + at, sum);
      }
    }
  }
}

/** An interferer on the channel with chance p takes -ln(1 - p·x/(1 + x)). This is |term n + 1|. */
function seriesTerm(tier: Tier, n: i32): f64 {
  const p = tier.interfering;
  return p * (n == 0 ? 1 : n == 1 ? 1 - p / 2 : 1 - p + (p * p) / 3);
}
