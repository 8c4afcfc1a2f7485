// Far stations vary smoothly over a small rectangle, so their sums are taken at Chebyshev nodes
// and interpolated, as in the black-box multipole method (Fong and Darve 2009).
import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { Tier } from "../model/tier";
import { PathGain } from "./path-gain";
import { Stations } from "./stations";

/** Nodes along a side, and the vectors and bytes that hold one value for each node. */
const ORDER = 6;
const GRID = (ORDER * ORDER) / 4;
const BYTES = 16 * GRID;
/** Adding in blocks of this many stations keeps float32 from losing the weak ones. */
const BLOCK = 256;

const NODES = memory.data<f32>([
  -0.96592583, -0.70710678, -0.25881905, 0.25881905, 0.70710678, 0.96592583,
]);
/** For each node, 1/Π (its distance to each other node). */
const WEIGHTS = memory.data<f32>([
  -1.38036824, 3.77123617, -5.15160441, 5.15160441, -3.77123617, 1.38036824,
]);
const GRID_X = memory.data(BYTES, 16);
const GRID_Y = memory.data(BYTES, 16);
const BASIS = memory.data(32 * ORDER, 16);
const GAINS = memory.data(BYTES, 16);
const SUMS = memory.data(3 * BYTES, 16);

/** Writes the Lagrange polynomial of each node, at t. */
function lagrange(t: v128, out: usize): void {
  let before = f32x4.splat(1);
  for (let i = 0; i < ORDER; i++) {
    v128.store(out + 16 * i, f32x4.mul(before, v128.load32_splat(WEIGHTS + 4 * i)));
    before = f32x4.mul(before, f32x4.sub(t, v128.load32_splat(NODES + 4 * i)));
  }
  let after = f32x4.splat(1);
  for (let i = ORDER - 1; i >= 0; i--) {
    v128.store(out + 16 * i, f32x4.mul(after, v128.load(out + 16 * i)));
    after = f32x4.mul(after, f32x4.sub(t, v128.load32_splat(NODES + 4 * i)));
  }
}

/** A rectangle of users, the stations that are near it, and the sums over all the others. */
@final
export class Patch {
  x: f64 = 0;
  y: f64 = 0;
  halfWidth: f64 = 1;
  halfHeight: f64 = 1;
  /** For each tier, how many of its first stations are near. */
  near: Int32Array;
  /** The level that far gains are relative to: about the strongest. -Infinity if there are none. */
  unit: f64 = -Infinity;
  /** At each node, the weighted sums of gain, then those of gain², then of gain³. */
  private moments: usize = vectors(3 * GRID);

  /** Starts as the whole plane, to which every station is near. */
  constructor(private tiers: Stations[]) {
    this.near = new Int32Array(tiers.length);
    for (let k = 0; k < tiers.length; k++) this.near[k] = tiers[k].count;
    for (let i = 0; i < ORDER * ORDER; i++) {
      store<f32>(GRID_X + 4 * i, load<f32>(NODES + 4 * (i % ORDER)));
      store<f32>(GRID_Y + 4 * i, load<f32>(NODES + 4 * (i / ORDER)));
    }
  }

  /** Once the rectangle is set, within its parent's: takes over that one's stations and sums. */
  inherit(parent: Patch): void {
    this.unit = parent.unit;
    for (let k = 0; k < this.tiers.length; k++)
      this.near[k] = this.sortOut(this.tiers[k], parent.near[k]);
    memory.fill(this.moments, 0, 3 * BYTES);
    if (parent.unit > -Infinity) this.resample(parent);
    for (let k = 0; k < this.tiers.length; k++) {
      for (let i = this.near[k]; i < parent.near[k]; i += BLOCK)
        this.addFar(this.tiers[k], i, min(i + BLOCK, parent.near[k]));
    }
  }

  /** Moves the near stations to the front, and counts them. Raises `unit` for the far ones. */
  private sortOut(stations: Stations, count: i32): i32 {
    const tier = stations.tier;
    const radius = Math.SQRT2 * max(this.halfWidth, this.halfHeight);
    let steepest = 0.0;
    for (let i = 0; i < tier.loss.slopes; i++) steepest = max(steepest, tier.loss.betas[i]);
    let leastU: f64 = Infinity;
    for (let i = 0; i < count; i++) leastU = min(leastU, this.squaredDistance(stations, i));
    // The first keeps everybody's nearest station. The second is empirical: it holds the
    // interpolation of a gain to a relative 1e-4.
    const reach = max(1.0001 * sqrt(leastU) + 2 * radius, (2 + 1.5 * steepest) * radius);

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
      this.unit = max(this.unit, F32.first(level));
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

  private resample(parent: Patch): void {
    const scale = F32.exp2(F32.of(parent.unit - this.unit));
    const x = F32.of((this.x - parent.x) / parent.halfWidth);
    const y = F32.of((this.y - parent.y) / parent.halfHeight);
    const width = F32.of(this.halfWidth / parent.halfWidth);
    const height = F32.of(this.halfHeight / parent.halfHeight);
    for (let at: usize = 0; at < <usize>BYTES; at += 16) {
      parent.interpolate(
        F32.mulAdd(v128.load(GRID_X + at), width, x),
        F32.mulAdd(v128.load(GRID_Y + at), height, y),
        scale,
        SUMS,
      );
      for (let n = 0; n < 3; n++)
        v128.store(this.moments + n * BYTES + at, v128.load(SUMS + 16 * n));
    }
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
      PathGain.gains(GAINS, GAINS, GRID, F32.of(this.unit));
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
        const sum = F32.mulAdd(v128.load(SUMS + at), weight, v128.load(this.moments + at));
        v128.store(this.moments + at, sum);
      }
    }
  }

  /** Writes three vectors: the moments at x and y, from -1 to 1, with each gain times `scale`. */
  interpolate(x: v128, y: v128, scale: v128, out: usize): void {
    lagrange(x, BASIS);
    lagrange(y, BASIS + 16 * ORDER);
    let power = scale;
    for (let n = 0, at = this.moments; n < 3; n++) {
      let sum = f32x4.splat(0);
      for (let j = 0; j < ORDER; j++, at += 4 * ORDER) {
        let row = f32x4.mul(v128.load32_splat(at), v128.load(BASIS));
        row = F32.mulAdd(v128.load32_splat(at, 4), v128.load(BASIS, 16), row);
        row = F32.mulAdd(v128.load32_splat(at, 8), v128.load(BASIS, 32), row);
        row = F32.mulAdd(v128.load32_splat(at, 12), v128.load(BASIS, 48), row);
        row = F32.mulAdd(v128.load32_splat(at, 16), v128.load(BASIS, 64), row);
        row = F32.mulAdd(v128.load32_splat(at, 20), v128.load(BASIS, 80), row);
        sum = F32.mulAdd(row, v128.load(BASIS + 16 * (ORDER + j)), sum);
      }
      v128.store(out + 16 * n, f32x4.mul(f32x4.pmax(sum, f32x4.splat(0)), power));
      power = f32x4.mul(power, scale);
    }
  }
}

/** An interferer on the channel with chance p takes -ln(1 - p·x/(1 + x)). This is |term n + 1|. */
function seriesTerm(tier: Tier, n: i32): f64 {
  const p = tier.interfering;
  return p * (n == 0 ? 1 : n == 1 ? 1 - p / 2 : 1 - p + (p * p) / 3);
}
