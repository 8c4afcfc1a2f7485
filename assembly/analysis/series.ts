// An antiderivative of x/(1 + x) over u, where x = τ·gain falls as u^-β.
//
// Its closed form is a Gauss hypergeometric function, singular at exponents 0 and 2. Instead,
// 1/(1 + x) is replaced on [0, 1] by the polynomial of Cohen, Rodriguez Villegas and Zagier
// (2000), in x where x ≤ 1 and in 1/x elsewhere. Each power then integrates exactly.
import { F64, pairs } from "../math/f64";

/** The relative error is 2/5.83^TERMS, about 1e-12. */
const TERMS = 16;
/** A power x^m with |1 - m·β| below this integrates to nearly a logarithm, and is kept apart. */
const RESONANCE = 0.01;
/** Below this x, four terms are as good as all. */
const FAINT = 3e-4;

/** Along one slope: u·x·weak(x) where x ≤ 1, u·strong(1/x) elsewhere. */
@final
export class Series {
  private weak: Float64Array = pairs(TERMS);
  private strong: Float64Array = pairs(TERMS);
  /** What the two forms differ by at x = 1, over u. */
  jump: f64 = 0;
  resonantPower: i32 = 0;
  resonantWeight: f64 = 0;

  constructor(beta: f64, bounded: bool) {
    const n = <f64>TERMS;
    const root = Math.pow(3 + Math.sqrt(8), n);
    const d = 0.5 * (root + 1 / root);
    for (let i = 0, b = -1.0, c = -d; i < TERMS; i++) {
      const k = <f64>i;
      c = b - c;
      b *= ((k + n) * (k - n)) / ((k + 0.5) * (k + 1));
      let weak = c / d / (1 - (k + 1) * beta);
      if (bounded && abs(1 - (k + 1) * beta) < RESONANCE) {
        this.resonantPower = i + 1;
        this.resonantWeight = c / d;
        weak = 0;
      }
      const strong = c / d / (1 + k * beta);
      this.weak[i] = weak;
      this.strong[i] = strong;
      this.jump += strong - weak;
    }
  }

  subtract(other: Series): void {
    for (let i = 0; i < TERMS; i++) {
      this.weak[i] -= other.weak[i];
      this.strong[i] -= other.strong[i];
    }
  }

  /** Adds scale times the antiderivative over u, at one gain, to each threshold's total. */
  addAt(thresholds: Float64Array, gain: f64, scale: f64, total: Float64Array): void {
    const one = f64x2.splat(1);
    const faint = f64x2.splat(FAINT);
    const weak = this.weak.dataStart;
    const strong = this.strong.dataStart;
    const from = thresholds.dataStart;
    const to = total.dataStart;
    for (let at: usize = 0, end = <usize>thresholds.byteLength; at < end; at += 16) {
      const x = f64x2.mul(v128.load(from + at), f64x2.splat(gain));
      let value = x;
      if (!v128.any_true(f64x2.gt(x, faint))) {
        value = f64x2.mul(x, F64.cubic(weak, x, f64x2.mul(x, x)));
      } else {
        const isStrong = f64x2.gt(x, one);
        const lanes = i64x2.bitmask(isStrong);
        if (lanes != 3) value = f64x2.mul(x, Series.polynomial(weak, x));
        if (lanes != 0) {
          value = v128.bitselect(Series.polynomial(strong, f64x2.div(one, x)), value, isStrong);
        }
      }
      v128.store(to + at, F64.mulAdd(value, f64x2.splat(scale), v128.load(to + at)));
    }
  }

  /** Estrin's scheme: short chains, where Horner's rule would wait on each step. */
  @inline private static polynomial(c: usize, x: v128): v128 {
    const x2 = f64x2.mul(x, x);
    const x4 = f64x2.mul(x2, x2);
    const low = F64.mulAdd(x4, F64.cubic(c + 32, x, x2), F64.cubic(c, x, x2));
    const high = F64.mulAdd(x4, F64.cubic(c + 96, x, x2), F64.cubic(c + 64, x, x2));
    return F64.mulAdd(f64x2.mul(x4, x4), high, low);
  }
}
