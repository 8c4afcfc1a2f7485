// Adaptive Gauss–Kronrod quadrature of a vector-valued function.
import { clear, F64, pairs } from "../math/f64";
import { stillWorking } from "../model/progress";
import { HALF_POINTS, NODES, NULL_RULES, SHORT_POINTS, SHORT_RULE, WEIGHTS } from "./kronrod";

/** After this many halvings the error is reported as it stands. */
const MAX_SPLITS = 400;
/** Empirical: from this ratio of neighbouring null rules on, they promise no further fall. */
const SLOWEST_FALL: f64 = 0.6;
/** About that ratio in a panel that is just good enough. */
const USUAL_FALL: f64 = 0.2;
/** Empirical: on a panel within this share of the range, the short rule mostly does. */
const SLIVER: f64 = 0.01;

export abstract class Integral {
  /** The integrand at the last point. */
  protected value: Float64Array;
  protected sum: Float64Array;
  /** The estimated absolute error of `sum`. */
  protected error: f64 = 0;
  /** The tolerance is relative to the size of the whole, which is sought unless it is given here. */
  protected size: f64 = 0;
  /**
   * The gap between the two rules is the error of Gauss's, and far above that of Kronrod's. Where
   * the integrand is known to be smooth between the cuts, the error is extrapolated instead.
   */
  protected isSmooth: bool = false;
  /** A row for each node, with the sum of the values there and at its mirror image. */
  private rows: Float64Array;
  private panel: Float64Array;
  private errors: Float64Array;
  private cuts: f64[] = [];
  private splits: i32 = 0;

  constructor(
    width: i32,
    private tolerance: f64,
  ) {
    this.value = pairs(width);
    this.sum = pairs(width);
    this.panel = pairs(width);
    this.errors = pairs(width);
    this.rows = pairs(HALF_POINTS * (width + 1));
  }

  protected abstract evaluate(x: f64): void;

  /** Makes the next integration start a panel at x, where the integrand has a kink. */
  protected cutAt(x: f64): void {
    if (isFinite(x)) this.addCut(x);
  }

  private addCut(x: f64): void {
    const cuts = this.cuts;
    let i = cuts.push(x) - 1;
    for (; i > 0 && cuts[i - 1] > x; i--) cuts[i] = cuts[i - 1];
    cuts[i] = x;
  }

  /** Integrates into `sum`, each panel to the tolerance times the size of the whole. */
  protected integrate(from: f64, to: f64): void {
    const cuts = this.cuts;
    this.addCut(from);
    this.addCut(to);
    clear(this.sum);
    this.error = 0;
    this.splits = 0;
    let size = this.size;
    for (let i = 1; i < cuts.length && this.size == 0; i++) {
      if (cuts[i - 1] < from || cuts[i] > to || cuts[i - 1] == cuts[i]) continue;
      this.evaluate(0.5 * (cuts[i - 1] + cuts[i]));
      size = max(size, min(1, cuts[i] - cuts[i - 1]) * largest(this.value));
    }
    for (let i = 1; i < cuts.length; i++) {
      if (cuts[i - 1] < from || cuts[i] > to || cuts[i - 1] == cuts[i]) continue;
      const isSliver = this.isSmooth && cuts[i] - cuts[i - 1] < SLIVER * (to - from);
      if (!isSliver || !this.addSliver(cuts[i - 1], cuts[i], size))
        this.refine(cuts[i - 1], cuts[i], size);
    }
    cuts.length = 0;
  }

  /** Adds a panel by the short rule, and says whether that was good enough to be added. */
  private addSliver(from: f64, to: f64, size: f64): bool {
    const half = 0.5 * (to - from);
    stillWorking();
    clear(this.panel);
    clear(this.errors);
    for (let n = 0, at = SHORT_RULE; n < SHORT_POINTS; n++, at += 24) {
      this.evaluate(from + half * (1 + load<f64>(at)));
      F64.addScaled(this.panel, load<f64>(at, 8), this.value);
      F64.addScaled(this.errors, load<f64>(at, 8) - load<f64>(at, 16), this.value);
    }
    // The gap between so few nodes may be small by chance, so a sliver gets only its share.
    const error = half * largest(this.errors);
    if (!(error <= SLIVER * this.tolerance * size)) return false;
    this.error += error;
    F64.addScaled(this.sum, half, this.panel);
    return true;
  }

  private refine(from: f64, to: f64, size: f64): void {
    const half = 0.5 * (to - from);
    stillWorking();
    this.sample(from + half, half);
    const error = half * this.sumPanel();
    size = max(size, half * largest(this.panel));
    if (error > this.tolerance * size && this.splits++ < MAX_SPLITS) {
      this.refine(from, from + half, size);
      this.refine(from + half, to, size);
      return;
    }
    this.error += error;
    F64.addScaled(this.sum, half, this.panel);
  }

  private sample(middle: f64, half: f64): void {
    const value = this.value;
    const rows = this.rows;
    for (let n = 0; n < HALF_POINTS; n++) {
      const offset = half * load<f64>(NODES + 8 * n);
      this.evaluate(middle - offset);
      // A column of pairs lies together, as `apply` reads it.
      for (let i = 0; i < value.length; i += 2)
        F64.store(rows, i * HALF_POINTS + 2 * n, F64.load(value, i));
      if (n == HALF_POINTS - 1) break;
      this.evaluate(middle + offset);
      for (let i = 0; i < value.length; i += 2)
        F64.add(rows, i * HALF_POINTS + 2 * n, F64.load(value, i));
    }
  }

  /** A rule's sums for a pair of components. */
  @inline private apply(rule: usize, i: i32): v128 {
    const rows = this.rows.dataStart + 8 * HALF_POINTS * i;
    let sum = f64x2.splat(0);
    for (let n = 0; n < HALF_POINTS; n++) {
      sum = F64.mulAdd(v128.load64_splat(rule + 8 * n), v128.load(rows + 16 * n), sum);
    }
    return sum;
  }

  /** The size of the integrand's part of degree 20 - 2·step. */
  @inline private part(step: i32, i: i32): v128 {
    return f64x2.abs(this.apply(NULL_RULES + 8 * HALF_POINTS * step, i));
  }

  /** Fills `panel`, and returns the greatest error of a component. */
  private sumPanel(): f64 {
    for (let i = 0; i < this.panel.length; i += 2) {
      F64.store(this.panel, i, this.apply(WEIGHTS, i));
      F64.store(this.errors, i, this.isSmooth ? this.extrapolate(i) : this.part(0, i));
    }
    return largest(this.errors);
  }

  /**
   * Kronrod's rule misses degree 32, six steps beyond the gap's, and five are counted on. Parts are
   * taken in twos, since any one may pass through 0.
   */
  private extrapolate(i: i32): v128 {
    const gap = this.part(0, i);
    const slowest = f64x2.splat(SLOWEST_FALL);
    const usual = f64x2.splat(USUAL_FALL);
    const of18 = this.part(1, i);
    const of16 = this.part(2, i);
    const high = f64x2.pmax(gap, f64x2.mul(of18, usual));
    const low = f64x2.pmax(of16, f64x2.mul(this.part(3, i), usual));
    const lastFall = f64x2.div(gap, f64x2.pmax(of18, f64x2.mul(of16, usual)));
    const fall = f64x2.div(f64x2.pmax(f64x2.sqrt(f64x2.div(high, low)), lastFall), slowest);
    const square = f64x2.mul(fall, fall);
    const promise = f64x2.mul(high, f64x2.mul(fall, f64x2.mul(square, square)));
    // Parts that do not fall show a feature between the nodes, of which the gap sees only some.
    const unresolved = f64x2.mul(high, f64x2.splat(4));
    return v128.bitselect(promise, unresolved, f64x2.lt(fall, f64x2.splat(1)));
  }
}

function largest(values: Float64Array): f64 {
  let most = 0.0;
  for (let i = 0; i < values.length; i++) if (abs(values[i]) > most) most = abs(values[i]);
  return most;
}
