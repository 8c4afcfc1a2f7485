// The chance of success under Rayleigh fading, given where the stations are:
// Π 1/(1 + τ·gain) over the drawn interferers, times a factor for the far field and the noise.
// Products are kept less 1, as their excess, so that small outages keep their digits.
import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";
import { Quartic } from "./quartic";

/** Not 0, which times an overflowed factor would be NaN. */
const NOTHING: f32 = 1e-30;

@final
export class Success {
  /** A vector a threshold: Π (1 + τ·gain) - 1. */
  private excess: usize;
  /** Gains of interferers that are always on the channel. */
  private certain: Floats = new Floats();
  private certainCount: i32 = 0;
  /** Of the others, a pair of vectors each: the gain times its chance of being on, and off. */
  private occasional: Floats = new Floats();
  private occasionalCount: i32 = 0;
  /** One vector a threshold, and one float32 a threshold. The last is repeated to fill four. */
  private thresholds: usize;
  private packedThresholds: usize;
  private count: i32;
  private chances: usize;
  /** The far field takes τ·(steady + fading/(1 + τ·typical)) from log2 of the chance. */
  private steady: v128;
  private fading: v128;
  private typical: v128;

  constructor(thresholds: Float64Array) {
    const count = thresholds.length;
    this.count = count;
    this.thresholds = vectors(count + 3);
    this.packedThresholds = vectors(count / 4 + 1);
    this.excess = vectors(count + 3);
    this.chances = vectors(count);
    for (let t = 0; t < count + 3; t++) {
      const threshold = thresholds[max(0, min(t, count - 1))];
      v128.store(this.thresholds + 16 * t, F32.of(threshold));
      store<f32>(this.packedThresholds + 4 * t, <f32>threshold);
    }
  }

  @inline threshold(t: i32): v128 {
    return v128.load(this.thresholds + 16 * t);
  }

  @inline reset(): void {
    this.certainCount = this.occasionalCount = 0;
  }

  /** Where to write the gains of more interferers, for `add` to take them. */
  @inline roomFor(vectors: i32): usize {
    this.certain.reserve(4 * (this.certainCount + vectors));
    return this.certain.data + 16 * this.certainCount;
  }

  /** Each of the interferers is on the user's channel with this chance. */
  @inline add(vectors: i32, chance: f64): void {
    if (chance < 1) this.addOccasional(this.certain.data + 16 * this.certainCount, vectors, chance);
    else this.certainCount += vectors;
  }

  private addOccasional(gains: usize, count: i32, chance: f64): void {
    this.occasional.reserve(8 * (this.occasionalCount + count));
    for (let i = 0; i < count; i++, this.occasionalCount++) {
      const gain = v128.load(gains + 16 * i);
      const on = f32x4.mul(gain, F32.of(chance));
      this.occasional.store(8 * this.occasionalCount, on);
      this.occasional.store(8 * this.occasionalCount + 4, f32x4.sub(gain, on));
    }
  }

  /** Uses up the gains. Comes before `product` and the chances. */
  multiply(): void {
    const first = this.certain.data;
    for (let i = this.certainCount; i & 3; i++) v128.store(first + 16 * i, f32x4.splat(0));
    const end = first + 16 * this.certainCount;
    for (let at = first; at < end; at += Quartic.BYTES) Quartic.fromGains(at);
    let t = 0;
    for (; t + 1 < this.count; t += 4) this.multiplyAtFour(t, first, end);
    if (t < this.count) this.multiplyAtOne(t, first, end);
  }

  /** The near interferers divide the chance at a threshold by this. */
  @inline product(t: i32): v128 {
    return f32x4.add(v128.load(this.excess + 16 * t), f32x4.splat(1));
  }

  /** Four thresholds at a time hide the latency of each chain. */
  @inline private multiplyAtFour(t: i32, first: usize, end: usize): void {
    const t0 = this.threshold(t);
    const t1 = this.threshold(t + 1);
    const t2 = this.threshold(t + 2);
    const t3 = this.threshold(t + 3);
    let d0 = f32x4.splat(NOTHING);
    let d1 = d0;
    let d2 = d0;
    let d3 = d0;
    for (let at = first; at < end; at += Quartic.BYTES) {
      d0 = Success.compound(d0, Quartic.excess(at, t0));
      d1 = Success.compound(d1, Quartic.excess(at, t1));
      d2 = Success.compound(d2, Quartic.excess(at, t2));
      d3 = Success.compound(d3, Quartic.excess(at, t3));
    }
    for (let at = this.occasional.data, i = this.occasionalCount; i > 0; i--, at += 32) {
      d0 = Success.compound(d0, Success.occasionalExcess(at, t0));
      d1 = Success.compound(d1, Success.occasionalExcess(at, t1));
      d2 = Success.compound(d2, Success.occasionalExcess(at, t2));
      d3 = Success.compound(d3, Success.occasionalExcess(at, t3));
    }
    const out = this.excess + 16 * t;
    v128.store(out, d0);
    v128.store(out, d1, 16);
    v128.store(out, d2, 32);
    v128.store(out, d3, 48);
  }

  @inline private multiplyAtOne(t: i32, first: usize, end: usize): void {
    const threshold = this.threshold(t);
    let d = f32x4.splat(NOTHING);
    for (let at = first; at < end; at += Quartic.BYTES)
      d = Success.compound(d, Quartic.excess(at, threshold));
    for (let at = this.occasional.data, i = this.occasionalCount; i > 0; i--, at += 32)
      d = Success.compound(d, Success.occasionalExcess(at, threshold));
    v128.store(this.excess + 16 * t, d);
  }

  /** On the channel with chance p, an interferer's factor is 1 + p·x/(1 + (1 - p)·x). */
  @inline private static occasionalExcess(at: usize, threshold: v128): v128 {
    const off = F32.mulAdd(threshold, v128.load(at, 16), f32x4.splat(1));
    return f32x4.div(f32x4.mul(threshold, v128.load(at)), off);
  }

  /** (1 + a)(1 + b) - 1. */
  @inline private static compound(a: v128, b: v128): v128 {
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

  /** For a user a lane: the address of a vector of chances for each threshold. */
  chancesOfFourUsers(): usize {
    return this.chancesAt(this.thresholds, this.count);
  }

  /** For lanes that hold links of one user: the address of a float32 chance for each threshold. */
  chancesOfOneUser(): usize {
    const count = (this.count + 3) >> 2;
    for (let i = 0; i < count; i++) {
      const at = this.excess + 64 * i;
      const low = Success.joinPairs(v128.load(at), v128.load(at, 16));
      const high = Success.joinPairs(v128.load(at, 32), v128.load(at, 48));
      v128.store(this.excess + 16 * i, Success.joinPairs(low, high));
    }
    return this.chancesAt(this.packedThresholds, count);
  }

  @inline private static joinPairs(a: v128, b: v128): v128 {
    return Success.compound(
      v128.shuffle<f32>(a, b, 0, 2, 4, 6),
      v128.shuffle<f32>(a, b, 1, 3, 5, 7),
    );
  }

  private chancesAt(thresholds: usize, count: i32): usize {
    const one = f32x4.splat(1);
    const steady = this.steady;
    const fading = this.fading;
    const typical = this.typical;
    const excess = this.excess;
    const chances = this.chances;
    const end = (<usize>count) << 4;
    // Two short passes overlap better in the processor than one long one. The first leaves exponents.
    for (let at: usize = 0; at < end; at += 16) {
      const threshold = v128.load(thresholds + at);
      const far = f32x4.add(steady, f32x4.div(fading, F32.mulAdd(threshold, typical, one)));
      v128.store(chances + at, f32x4.mul(threshold, far));
    }
    for (let at: usize = 0; at < end; at += 16) {
      const product = f32x4.add(v128.load(excess + at), one);
      v128.store(chances + at, f32x4.div(F32.exp2(v128.load(chances + at)), product));
    }
    return chances;
  }
}
