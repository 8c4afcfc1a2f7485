// Far stations vary smoothly over a small rectangle, so their sums are taken at Chebyshev nodes
// and interpolated, as in the black-box multipole method (Fong and Darve 2009).
import { F32 } from "../math/f32";
import { vectors } from "../math/floats";

/** Nodes along a side, and the vectors and bytes that hold one value for each node. */
const ORDER = 6;
export const GRID = (ORDER * ORDER) / 4;
export const BYTES = 16 * GRID;

const NODES = memory.data<f32>([
  -0.96592583, -0.70710678, -0.25881905, 0.25881905, 0.70710678, 0.96592583,
]);
/** For each node, 1/Π (its distance to each other node). */
const WEIGHTS = memory.data<f32>([
  -1.38036824, 3.77123617, -5.15160441, 5.15160441, -3.77123617, 1.38036824,
]);
/** Where the nodes are, from -1 to 1. */
export const GRID_X = memory.data(BYTES, 16);
export const GRID_Y = memory.data(BYTES, 16);
const BASIS = memory.data(32 * ORDER, 16);
const RESAMPLED = memory.data(48, 16);
for (let i = 0; i < ORDER * ORDER; i++) {
  store<f32>(GRID_X + 4 * i, load<f32>(NODES + 4 * (i % ORDER)));
  store<f32>(GRID_Y + 4 * i, load<f32>(NODES + 4 * (i / ORDER)));
}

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

/** A rectangle needs some width, though all its users stand at one place. */
export const LEAST_HALF_M = 1e-3;

export class Rectangle {
  x: f64 = 0;
  y: f64 = 0;
  halfWidth: f64 = 1;
  halfHeight: f64 = 1;

  /** Each corner is an x, y pair of float64. */
  span(low: v128, high: v128): void {
    const half = f64x2.mul(f64x2.sub(high, low), f64x2.splat(0.5));
    this.x = f64x2.extract_lane(f64x2.add(low, half), 0);
    this.y = f64x2.extract_lane(f64x2.add(low, half), 1);
    this.halfWidth = max(LEAST_HALF_M, f64x2.extract_lane(half, 0));
    this.halfHeight = max(LEAST_HALF_M, f64x2.extract_lane(half, 1));
  }

  /** Of a circle about the middle that holds it. */
  get radius(): f64 {
    return Math.SQRT2 * max(this.halfWidth, this.halfHeight);
  }

  /** Empirical: beyond this, the interpolation of a gain that falls as u^-β is good to 1e-4. */
  smoothBeyond(beta: f64): f64 {
    return (2 + 1.5 * beta) * this.radius;
  }
}

/** At each node of a rectangle, a weighted sum of far gains, then one of their squares, and so on. */
@final
export class FarSums {
  /** The level that the gains are relative to: about the strongest. -Infinity if there are none. */
  unit: f64 = -Infinity;
  moments: usize;

  constructor(
    private box: Rectangle,
    private powers: i32,
  ) {
    this.moments = vectors(powers * GRID);
  }

  /** Once `unit` is set: starts from the sums of a rectangle that holds this one. */
  resample(parent: FarSums): void {
    if (parent.unit == -Infinity) return memory.fill(this.moments, 0, this.powers * BYTES);
    const box = this.box;
    const outer = parent.box;
    const scale = F32.exp2(F32.of(parent.unit - this.unit));
    const x = F32.of((box.x - outer.x) / outer.halfWidth);
    const y = F32.of((box.y - outer.y) / outer.halfHeight);
    const width = F32.of(box.halfWidth / outer.halfWidth);
    const height = F32.of(box.halfHeight / outer.halfHeight);
    for (let at: usize = 0; at < <usize>BYTES; at += 16) {
      parent.interpolate(
        F32.mulAdd(v128.load(GRID_X + at), width, x),
        F32.mulAdd(v128.load(GRID_Y + at), height, y),
        scale,
        RESAMPLED,
      );
      for (let n = 0; n < this.powers; n++)
        v128.store(this.moments + n * BYTES + at, v128.load(RESAMPLED + 16 * n));
    }
  }

  /** Writes a vector a power: the sums at x and y, from -1 to 1, with each gain times `scale`. */
  interpolate(x: v128, y: v128, scale: v128, out: usize): void {
    lagrange(x, BASIS);
    lagrange(y, BASIS + 16 * ORDER);
    let power = scale;
    for (let n = 0, at = this.moments; n < this.powers; n++) {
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
