import { F64, pairs } from "../math/f64";
import { GAUSS_POINTS, gaussNode, gaussWeight } from "../math/gauss";
import { Field } from "./field";

/** Below this ln(b·x), 1 - e^(-b·y) is b·p·x to eight digits. */
const LINEAR: f64 = -18;
/** Beyond this ln x, y grows no further, or P is as good as 0. */
const SATURATED: f64 = 60;
/** One Gauss panel spans no more than this range of ln x, and so many radians of the highest order. */
const WIDEST: f64 = 2;
const MOST_TURN: f64 = 5;

/**
 * One tier's part of -ln E[P^b], where P is the chance of success given the stations, for the
 * complex orders b = first + k·step. An interferer at x = τ·gain multiplies P by e^-y, with
 * y = -ln(1 - p·x/(1 + x)), so the part is the sum over interferers of 1 - e^(-b·y).
 */
@final
export class Moments {
  /** Panels in ln x, ascending, and 1 - e^(-b·y) at their nodes: the same for every server. */
  private edges: f64[] = [];
  private table: Float64Array;
  private row: Float64Array;

  /** Interferers with y above `fatal` count as certain failure. */
  constructor(
    private field: Field,
    private orders: i32,
    private first: f64,
    private stepRe: f64,
    private stepIm: f64,
    fatal: f64,
  ) {
    this.row = pairs(2 * orders);
    this.table = pairs(0);
    const p = field.tier.interfering;
    const greatest = first + (stepRe + stepIm) * orders;
    for (let logX = LINEAR - Math.log(max(1, greatest)); ;) {
      this.edges.push(logX);
      const x = Math.exp(logX);
      if (logX > SATURATED || this.jump(x) > fatal) break;
      const turning = (greatest * p * x) / ((1 + x) * (1 + (1 - p) * x));
      logX += min(WIDEST, Math.log1p(MOST_TURN / turning));
    }
    this.table = pairs(2 * orders * GAUSS_POINTS * this.edges.length);
    for (let i = 0; i < GAUSS_POINTS * (this.edges.length - 1); i++) {
      this.fill(this.node(i), this.table, 2 * orders * i);
    }
  }

  private node(i: i32): f64 {
    const low = this.edges[i / GAUSS_POINTS];
    return low + (this.edges[i / GAUSS_POINTS + 1] - low) * gaussNode(i % GAUSS_POINTS);
  }

  private jump(x: f64): f64 {
    const p = this.field.tier.interfering;
    return Math.log1p((p * x) / (1 + (1 - p) * x));
  }

  private fill(logX: f64, out: Float64Array, at: i32): void {
    const y = this.jump(Math.exp(logX));
    // Stepping d = 1 - e^(-b·y) itself keeps its digits when y is tiny.
    const sine = Math.sin(0.5 * this.stepIm * y);
    const shrink = Math.exp(-this.stepRe * y);
    const stepRe = 2 * shrink * sine * sine - Math.expm1(-this.stepRe * y);
    const stepIm = shrink * Math.sin(this.stepIm * y);
    for (let k = 0, re = -Math.expm1(-this.first * y), im = 0.0; k < this.orders; k++) {
      out[at + 2 * k] = re;
      out[at + 2 * k + 1] = im;
      const next = re + stepRe * (1 - re) + stepIm * im;
      im += stepIm * (1 - re) - stepRe * im;
      re = next;
    }
  }

  private addRow(rows: Float64Array, at: i32, weight: f64, total: Float64Array): void {
    const weights = f64x2.splat(weight);
    for (let i = 0, n = 2 * this.orders; i < n; i += 2) {
      F64.add(total, i, f64x2.mul(weights, F64.load(rows, at + i)));
    }
  }

  /** Adds to `total`, as pairs of real and imaginary parts. `unit` is the level with x = 1. */
  add(unit: f64, noise: f64, total: Float64Array): void {
    const field = this.field;
    const edges = this.edges;
    const linear = noise + field.tier.interfering * field.meanBelow(unit + edges[0], unit);
    const fatal = field.tier.interfering > 0 ? field.countAbove(unit + edges[edges.length - 1]) : 0;
    for (let k = 0; k < this.orders; k++) {
      total[2 * k] += fatal + linear * (this.first + this.stepRe * k);
      total[2 * k + 1] += linear * this.stepIm * k;
    }
    for (let panel = 0; panel < edges.length - 1; panel++) {
      const low = unit + edges[panel];
      const high = unit + edges[panel + 1];
      if (low > field.top) break;
      if (field.isSmooth(high, low)) {
        for (let i = panel * GAUSS_POINTS; i < (panel + 1) * GAUSS_POINTS; i++) {
          const width = (high - low) * gaussWeight(i % GAUSS_POINTS);
          const weight = width * field.density(unit + this.node(i));
          this.addRow(this.table, 2 * this.orders * i, weight, total);
        }
        continue;
      }
      field.sample(high, low);
      for (let i = 0; i < field.levels.length; i++) {
        this.fill(field.levels[i] - unit, this.row, 0);
        this.addRow(this.row, 0, field.weights[i], total);
      }
    }
  }
}
