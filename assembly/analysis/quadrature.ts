// Adaptive 21-point Gauss–Kronrod quadrature of a vector-valued function
// (Piessens et al., QUADPACK, 1983). The error estimate is the plain Gauss–Kronrod gap.
import { clear, F64, pairs } from "../math/f64";
import { stillWorking } from "../model/progress";

const NODES = memory.data<f64>([
  0.9956571630258081, 0.9739065285171717, 0.9301574913557082, 0.8650633666889845,
  0.7808177265864169, 0.6794095682990244, 0.5627571346686047, 0.4333953941292472,
  0.2943928627014602, 0.14887433898163122, 0,
]);
const KRONROD = memory.data<f64>([
  0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996,
  0.0931254545836976, 0.10938715880229764, 0.12349197626206584, 0.13470921731147334,
  0.14277593857706009, 0.14773910490133849, 0.1494455540029169,
]);
const GAUSS = memory.data<f64>([
  0, 0.06667134430868814, 0, 0.1494513491505806, 0, 0.21908636251598204, 0, 0.26926671930999635, 0,
  0.29552422471475287, 0,
]);

/** After this many halvings the error is reported as it stands. */
const MAX_SPLITS = 400;

export abstract class Integral {
  /** The integrand at the last point. */
  protected value: Float64Array;
  protected sum: Float64Array;
  /** The estimated absolute error of `sum`. */
  protected error: f64 = 0;
  private kronrod: Float64Array;
  private gauss: Float64Array;
  private cuts: f64[] = [];
  private splits: i32 = 0;

  /** The tolerance is relative to the integral's size, or to `leastSize` if that is more. */
  constructor(
    width: i32,
    private tolerance: f64,
    private leastSize: f64 = 0,
  ) {
    this.value = pairs(width);
    this.sum = pairs(width);
    this.kronrod = pairs(width);
    this.gauss = pairs(width);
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
    let size = this.leastSize;
    for (let i = 1; i < cuts.length; i++) {
      if (cuts[i - 1] < from || cuts[i] > to || cuts[i - 1] == cuts[i]) continue;
      this.evaluate(0.5 * (cuts[i - 1] + cuts[i]));
      size = max(size, min(1, cuts[i] - cuts[i - 1]) * largest(this.value));
    }
    for (let i = 1; i < cuts.length; i++) {
      if (cuts[i - 1] < from || cuts[i] > to || cuts[i - 1] == cuts[i]) continue;
      this.refine(cuts[i - 1], cuts[i], size);
    }
    cuts.length = 0;
  }

  private refine(from: f64, to: f64, size: f64): void {
    const value = this.value;
    const kronrod = this.kronrod;
    const gauss = this.gauss;
    const width = value.length;
    const half = 0.5 * (to - from);
    stillWorking();
    clear(kronrod);
    clear(gauss);
    for (let n = 0; n < 21; n++) {
      const at = <usize>(n >> 1) * 8;
      this.evaluate(from + half + (n & 1 ? half : -half) * load<f64>(NODES + at));
      F64.addScaled(kronrod, half * load<f64>(KRONROD + at), value);
      if (n & 2) F64.addScaled(gauss, half * load<f64>(GAUSS + at), value);
    }
    for (let i = 0; i < width; i++) gauss[i] -= kronrod[i];
    const error = largest(gauss);
    size = max(size, largest(kronrod));
    if (error > this.tolerance * size && this.splits++ < MAX_SPLITS) {
      this.refine(from, from + half, size);
      this.refine(from + half, to, size);
      return;
    }
    this.error += error;
    for (let i = 0; i < width; i++) this.sum[i] += kronrod[i];
  }
}

function largest(values: Float64Array): f64 {
  let most = 0.0;
  for (let i = 0; i < values.length; i++) if (abs(values[i]) > most) most = abs(values[i]);
  return most;
}
