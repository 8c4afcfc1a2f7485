// The inner integral of the analysis, ∫ x/(1 + x) du with x = τ·gain(u), for all thresholds.
//
// Its closed form is a Gauss hypergeometric function, singular at exponents 0 and 2. Instead,
// 1/(1 + x) is replaced on [0, 1] by the polynomial of Cohen, Rodriguez Villegas and Zagier
// (2000), in x where x ≤ 1 and in 1/x elsewhere. Each power then integrates exactly.
import { exprel, F64, pairs } from "../math/f64";
import { Tier } from "../model/tier";

/** The relative error is 2/5.83^TERMS, about 1e-12. */
const TERMS = 16;
/** A power x^m with |1 - m·β| below this integrates to nearly a logarithm, and is kept apart. */
const RESONANCE = 0.01;
/** From this β up, a power 1/β of a threshold or a gain cannot overflow. */
const STEEP = 0.5;

/** The antiderivative along one slope: u·x·weak(x) where x ≤ 1, u·strong(1/x) elsewhere. */
@final
class Series {
  /** Coefficients, each stored twice to load as a vector. */
  private weak: Float64Array = pairs(2 * TERMS);
  private strong: Float64Array = pairs(2 * TERMS);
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
      F64.store(this.weak, 2 * i, f64x2.splat(weak));
      F64.store(this.strong, 2 * i, f64x2.splat(strong));
      this.jump += strong - weak;
    }
  }

  /** Adds scale times the antiderivative over u, at one gain, to each threshold's total. */
  addAt(thresholds: Float64Array, gain: f64, scale: f64, total: Float64Array): void {
    const one = f64x2.splat(1);
    const weak = this.weak.dataStart;
    const strong = this.strong.dataStart;
    for (let t = 0, n = thresholds.length; t < n; t += 2) {
      const x = f64x2.mul(F64.load(thresholds, t), f64x2.splat(gain));
      const isStrong = f64x2.gt(x, one);
      const lanes = i64x2.bitmask(isStrong);
      let value = x;
      if (lanes != 3) value = f64x2.mul(x, Series.polynomial(weak, x));
      if (lanes != 0) {
        value = v128.bitselect(Series.polynomial(strong, f64x2.div(one, x)), value, isStrong);
      }
      F64.add(total, t, f64x2.mul(value, f64x2.splat(scale)));
    }
  }

  /** Estrin's scheme: short chains, where Horner's rule would wait on each step. */
  @inline private static polynomial(c: usize, x: v128): v128 {
    const x2 = f64x2.mul(x, x);
    const x4 = f64x2.mul(x2, x2);
    const low = F64.mulAdd(x4, Series.cubic(c + 64, x, x2), Series.cubic(c, x, x2));
    const high = F64.mulAdd(x4, Series.cubic(c + 192, x, x2), Series.cubic(c + 128, x, x2));
    return F64.mulAdd(f64x2.mul(x4, x4), high, low);
  }

  @inline private static cubic(c: usize, x: v128, x2: v128): v128 {
    const high = F64.mulAdd(x, v128.load(c, 48), v128.load(c, 32));
    return F64.mulAdd(x2, high, F64.mulAdd(x, v128.load(c, 16), v128.load(c)));
  }
}

@final
export class Interference {
  private series: Series[] = [];
  private logThresholds: Float64Array;
  /** τ^(1/β) on each slope. */
  private roots: Float64Array[] = [];

  constructor(
    private tier: Tier,
    private thresholds: Float64Array,
  ) {
    this.logThresholds = pairs(thresholds.length);
    for (let t = 0; t < thresholds.length; t++) this.logThresholds[t] = Math.log(thresholds[t]);
    for (let i = 0; i < tier.slopes; i++) {
      this.series.push(new Series(tier.betas[i], i < tier.slopes - 1));
      const roots = pairs(thresholds.length);
      for (let t = 0; t < roots.length; t++)
        roots[t] = Math.exp(this.logThresholds[t] / tier.betas[i]);
      this.roots.push(roots);
    }
  }

  /** Adds scale·∫ x/(1 + x) du, from v = from to v = to, for a server at level `server`. */
  add(from: f64, to: f64, server: f64, scale: f64, total: Float64Array): void {
    const tier = this.tier;
    if (scale == 0) return;
    for (let i = 0; i < tier.slopes; i++) {
      // Nothing within e^-40 m counts, and a finite start keeps flat slopes finite.
      const near = max(max(from, -80), tier.start(i));
      const far = min(to, tier.ends[i]);
      if (near < far) this.addSlope(i, near, far, tier.intercepts[i] - server, scale, total);
    }
  }

  private addSlope(i: i32, near: f64, far: f64, lead: f64, scale: f64, total: Float64Array): void {
    const series = this.series[i];
    const thresholds = this.thresholds;
    const beta = this.tier.betas[i];
    const nearGain = Math.exp(lead - beta * near);
    const farGain = far < Infinity ? Math.exp(lead - beta * far) : 0;
    series.addAt(thresholds, nearGain, -scale * Math.exp(near), total);
    if (far < Infinity) series.addAt(thresholds, farGain, scale * Math.exp(far), total);

    // Where x passes 1 on the way, join the two forms.
    const one = f64x2.splat(1);
    const root = f64x2.splat(Math.exp(lead / beta));
    for (let t = 0, n = thresholds.length; t < n; t += 2) {
      const threshold = F64.load(thresholds, t);
      const passes = v128.and(
        f64x2.gt(f64x2.mul(threshold, f64x2.splat(nearGain)), one),
        f64x2.le(f64x2.mul(threshold, f64x2.splat(farGain)), one),
      );
      if (!v128.any_true(passes)) continue;
      let u = f64x2.mul(F64.load(this.roots[i], t), root);
      if (beta < STEEP) {
        const logX = f64x2.add(F64.load(this.logThresholds, t), f64x2.splat(lead));
        const v = f64x2.div(logX, f64x2.splat(beta));
        u = F64.exp(f64x2.pmin(f64x2.pmax(v, f64x2.splat(near)), f64x2.splat(far)));
      }
      F64.add(total, t, v128.and(passes, f64x2.mul(u, f64x2.splat(scale * series.jump))));
    }

    if (series.resonantPower == 0) return;
    const m = <f64>series.resonantPower;
    for (let t = 0; t < thresholds.length; t++) {
      if (thresholds[t] * farGain > 1) continue;
      const logX = this.logThresholds[t] + lead;
      const v = min(max(near, logX / beta), far);
      const integral = Math.exp(v + m * (logX - beta * v)) * (far - v);
      total[t] += scale * series.resonantWeight * integral * exprel((1 - m * beta) * (far - v));
    }
  }
}

/** Adds count·x/(1 + x), with x = τ·gain, to each threshold's total. */
export function addStations(
  thresholds: Float64Array,
  gain: f64,
  count: f64,
  total: Float64Array,
): void {
  for (let t = 0, n = thresholds.length; t < n; t += 2) {
    const x = f64x2.mul(F64.load(thresholds, t), f64x2.splat(gain));
    F64.add(total, t, f64x2.div(f64x2.mul(f64x2.splat(count), x), f64x2.add(x, f64x2.splat(1))));
  }
}
