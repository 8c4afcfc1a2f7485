import { F32 } from "../math/f32";

/** Π (1 + τ·gain) over four interferers as a polynomial in τ, which all thresholds then share. */
export class Quartic {
  @inline static readonly BYTES: usize = 64;

  /** Replaces four vectors of gains by the coefficients of τ, τ², τ³ and τ⁴. */
  @inline static fromGains(at: usize): void {
    const a = v128.load(at);
    const b = v128.load(at, 16);
    const c = v128.load(at, 32);
    const d = v128.load(at, 48);
    const ab = f32x4.mul(a, b);
    const cd = f32x4.mul(c, d);
    const left = f32x4.add(a, b);
    const right = f32x4.add(c, d);
    v128.store(at, f32x4.add(left, right));
    v128.store(at, F32.mulAdd(left, right, f32x4.add(ab, cd)), 16);
    v128.store(at, F32.mulAdd(ab, right, f32x4.mul(cd, left)), 32);
    v128.store(at, f32x4.mul(ab, cd), 48);
  }

  /** The product less 1. */
  @inline static excess(at: usize, threshold: v128): v128 {
    const high = F32.mulAdd(threshold, v128.load(at, 48), v128.load(at, 32));
    const middle = F32.mulAdd(threshold, high, v128.load(at, 16));
    return f32x4.mul(threshold, F32.mulAdd(threshold, middle, v128.load(at)));
  }
}
