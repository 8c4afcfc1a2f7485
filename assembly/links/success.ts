// The chance of success under Rayleigh fading, given where the stations are:
// Π 1/(1 + τ·gain) over the drawn interferers, times a factor for the far field and the noise.
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";

/** Not 0, which times an overflowed factor would be NaN. */
const NOTHING: f32 = 1e-30;

@final
export class Success {
  /** One vector a threshold: the product less 1, which keeps small outages accurate. */
  excess: usize;
  /** Gains of interferers that are always on the channel. The caller sets `certainCount` vectors. */
  certain: Floats = new Floats();
  certainCount: i32 = 0;
  /** Gains of the others, each vector followed by its chance of being on the channel. */
  private occasional: Floats = new Floats();
  private occasionalCount: i32 = 0;
  /** One vector a threshold, then copies of the last up to a multiple of 4. */
  private thresholds: usize;
  private powers: usize;
  private count: i32;
  private steady: v128;
  private fading: v128;
  private typical: v128;

  constructor(thresholds: Float64Array) {
    this.count = thresholds.length;
    this.thresholds = vectors(this.count + 3);
    this.excess = vectors(this.count + 3);
    this.powers = vectors(this.count);
    for (let t = 0; t < this.count + 3; t++) {
      v128.store(this.thresholds + 16 * t, F32.of(thresholds[max(0, min(t, this.count - 1))]));
    }
  }

  @inline threshold(t: i32): v128 {
    return v128.load(this.thresholds + 16 * t);
  }

  @inline reset(): void {
    this.certainCount = this.occasionalCount = 0;
  }

  /** Makes room for more vectors of certain interferers, and returns their address. */
  @inline addCertain(count: i32): usize {
    this.certainCount += count;
    this.certain.reserve(4 * this.certainCount);
    return this.certain.data + 16 * (this.certainCount - count);
  }

  addOccasional(gains: usize, count: i32, chance: f64): void {
    this.occasional.reserve(8 * (this.occasionalCount + count));
    for (let i = 0; i < count; i++, this.occasionalCount++) {
      this.occasional.store(8 * this.occasionalCount, v128.load(gains + 16 * i));
      this.occasional.store(8 * this.occasionalCount + 4, F32.of(chance));
    }
  }

  /** Fills `excess`, and uses up the certain gains. */
  multiply(): void {
    const first = this.certain.data;
    for (let i = this.certainCount; i & 3; i++) v128.store(first + 16 * i, f32x4.splat(0));
    const end = first + 16 * this.certainCount;
    for (let at = first; at < end; at += 64) Success.expand(at);

    // Four thresholds at a time hide the latency of each chain.
    let t = 0;
    for (; t + 1 < this.count; t += 4) {
      const t0 = this.threshold(t);
      const t1 = this.threshold(t + 1);
      const t2 = this.threshold(t + 2);
      const t3 = this.threshold(t + 3);
      let d0 = f32x4.splat(NOTHING);
      let d1 = d0;
      let d2 = d0;
      let d3 = d0;
      for (let at = first; at < end; at += 64) {
        const e1 = v128.load(at);
        const e2 = v128.load(at, 16);
        const e3 = v128.load(at, 32);
        const e4 = v128.load(at, 48);
        d0 = Success.compound(d0, Success.quartic(t0, e1, e2, e3, e4));
        d1 = Success.compound(d1, Success.quartic(t1, e1, e2, e3, e4));
        d2 = Success.compound(d2, Success.quartic(t2, e1, e2, e3, e4));
        d3 = Success.compound(d3, Success.quartic(t3, e1, e2, e3, e4));
      }
      const out = this.excess + 16 * t;
      v128.store(out, d0);
      v128.store(out, d1, 16);
      v128.store(out, d2, 32);
      v128.store(out, d3, 48);
    }
    if (t < this.count) {
      const threshold = this.threshold(t);
      let d = f32x4.splat(NOTHING);
      for (let at = first; at < end; at += 64) {
        const term = Success.quartic(
          threshold,
          v128.load(at),
          v128.load(at, 16),
          v128.load(at, 32),
          v128.load(at, 48),
        );
        d = Success.compound(d, term);
      }
      v128.store(this.excess + 16 * t, d);
    }
    for (let i = 0; i < this.occasionalCount; i++) this.multiplyOccasional(i);
  }

  /** On the channel with chance p, an interferer's factor is 1 + p·x/(1 + (1 - p)·x). */
  private multiplyOccasional(i: i32): void {
    const gain = this.occasional.load(8 * i);
    const on = f32x4.mul(gain, this.occasional.load(8 * i + 4));
    const off = f32x4.sub(gain, on);
    const thresholds = this.thresholds;
    const excess = this.excess;
    for (let at: usize = 0, end = (<usize>this.count) << 4; at < end; at += 16) {
      const threshold = v128.load(thresholds + at);
      const term = f32x4.div(f32x4.mul(threshold, on), F32.mulAdd(threshold, off, f32x4.splat(1)));
      v128.store(excess + at, Success.compound(v128.load(excess + at), term));
    }
  }

  /** Replaces four gains by the coefficients of their product as a polynomial in τ. */
  @inline private static expand(at: usize): void {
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

  @inline private static quartic(x: v128, e1: v128, e2: v128, e3: v128, e4: v128): v128 {
    return f32x4.mul(x, F32.mulAdd(x, F32.mulAdd(x, F32.mulAdd(x, e4, e3), e2), e1));
  }

  /** (1 + a)(1 + b) - 1. */
  @inline static compound(a: v128, b: v128): v128 {
    return F32.mulAdd(a, f32x4.add(b, f32x4.splat(1)), b);
  }

  /**
   * Takes the far field's sums of gain, gain² and gain³. It stands in as a steady part and a
   * Poisson number of equal fading stations, which matches all three (Gauss–Radau).
   */
  setFarField(m1: v128, m2: v128, m3: v128, noise: v128): void {
    const tiny = f32x4.splat(NOTHING);
    const least = f32x4.div(m2, f32x4.pmax(m1, tiny));
    this.typical = f32x4.pmax(f32x4.pmax(f32x4.div(m3, f32x4.pmax(m2, tiny)), least), tiny);
    const fading = f32x4.pmin(f32x4.div(m2, this.typical), m1);
    this.fading = f32x4.mul(fading, F32.of(-Math.LOG2E));
    this.steady = f32x4.mul(f32x4.add(f32x4.sub(m1, fading), noise), F32.of(-Math.LOG2E));
  }

  /** Replaces each threshold's excess by the chance of success, lane by lane. */
  finish(): void {
    this.finishVectors(this.thresholds, this.count);
  }

  private finishVectors(thresholds: usize, count: i32): void {
    const one = f32x4.splat(1);
    const steady = this.steady;
    const fading = this.fading;
    const typical = this.typical;
    const excess = this.excess;
    const powers = this.powers;
    const end = (<usize>count) << 4;
    // Two short passes overlap better in the processor than one long one.
    for (let at: usize = 0; at < end; at += 16) {
      const threshold = v128.load(thresholds + at);
      const far = f32x4.add(steady, f32x4.div(fading, F32.mulAdd(threshold, typical, one)));
      v128.store(powers + at, f32x4.mul(threshold, far));
    }
    for (let at: usize = 0; at < end; at += 16) {
      const product = f32x4.add(v128.load(excess + at), one);
      v128.store(excess + at, f32x4.div(F32.exp2(v128.load(powers + at)), product));
    }
  }

  /** For lanes that hold links of one user: leaves one float32 chance a threshold in `excess`. */
  finishAcrossLanes(packedThresholds: usize): void {
    const count = (this.count + 3) >> 2;
    for (let i = 0; i < count; i++) {
      const at = this.excess + 64 * i;
      const low = Success.joinPairs(v128.load(at), v128.load(at, 16));
      const high = Success.joinPairs(v128.load(at, 32), v128.load(at, 48));
      v128.store(this.excess + 16 * i, Success.joinPairs(low, high));
    }
    this.finishVectors(packedThresholds, count);
  }

  @inline private static joinPairs(a: v128, b: v128): v128 {
    return Success.compound(
      v128.shuffle<f32>(a, b, 0, 2, 4, 6),
      v128.shuffle<f32>(a, b, 1, 3, 5, 7),
    );
  }
}
