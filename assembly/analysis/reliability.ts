// The meta distribution (Haenggi 2016). With Y = -ln P, the moments E[P^b] are the Laplace
// transform of Y, which Abate and Whitt's Euler algorithm (1995) inverts.
import { clear, pairs } from "../math/f64";
import { Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Field } from "./field";
import { Moments } from "./moments";
import { ServerIntegral } from "./server-integral";

/** The inversion's aliasing error is e^-DAMPING; other errors grow by e^(DAMPING/2). */
const DAMPING: f64 = 14;
/** Partial sums that Euler summation averages. */
const AVERAGED = 12;
/** The terms are doubled until halving them changes the share by less than this. */
const SETTLED = 2e-5;
const FEWEST_TERMS = 32;
const MOST_TERMS = 512;
/** Of the outer integral: for the first two moments, and for the inversion, which is rougher. */
const MOMENT_TOLERANCE: f64 = 1e-8;
const INVERSION_TOLERANCE: f64 = 2e-6;
/** A term this small is not worth its sine and cosine. */
const NEGLIGIBLE: f64 = 1e-12;

/** Measures the share, then two numbers made from the moments at one threshold. */
abstract class MomentIntegral extends ServerIntegral {
  protected exponent: Float64Array = pairs(0);
  protected totals: Float64Array;
  private moments: Moments[] = [];

  constructor(
    job: Job,
    fields: Field[],
    private threshold: f64,
    tolerance: f64,
  ) {
    super(job, fields, 3, tolerance);
    this.totals = pairs(3 * job.groups);
  }

  protected useOrders(orders: i32, first: f64, stepRe: f64, stepIm: f64, fatal: f64): void {
    this.exponent = pairs(2 * orders);
    for (let j = 0; j < this.fields.length; j++) {
      this.moments.push(new Moments(this.fields[j], orders, first, stepRe, stepIm, fatal));
    }
  }

  /** One of the two numbers, from `exponent`. */
  protected abstract combine(which: i32): f64;

  protected measure(density: f64, _w: f64): void {
    const unit = this.server.level - Math.log(this.threshold);
    const noise = this.job.noise == 0 ? 0 : this.job.noise * Math.exp(-unit);
    clear(this.exponent);
    for (let j = 0; j < this.moments.length; j++) {
      this.moments[j].add(unit, j == 0 ? noise : 0, this.exponent);
    }
    this.value[0] = density;
    for (let i = 0; i < 2; i++) this.value[1 + i] = density * this.combine(i);
  }

  protected collect(tier: i32, slope: i32): f64 {
    const group = this.fields[tier].offset(this.job, tier, slope) / this.job.stride;
    for (let i = 0; i < 3; i++) this.totals[3 * group + i] += this.sum[i];
    return this.sum[0];
  }

  /** Copies one of the three totals of each group to its place in the result. */
  copy(which: i32, result: Float64Array, at: i32): void {
    for (let g = 0; g < this.job.groups; g++) {
      result[g * this.job.stride + at] = this.totals[3 * g + which];
    }
  }
}

/** E[P] and E[P²]. */
class FirstMoments extends MomentIntegral {
  constructor(job: Job, fields: Field[], threshold: f64) {
    super(job, fields, threshold, MOMENT_TOLERANCE);
    this.useOrders(2, 1, 1, 0, Infinity);
  }

  protected combine(which: i32): f64 {
    return Math.exp(-this.exponent[2 * which]);
  }
}

/** P(Y < y), by `terms` terms and by half as many. */
class Inversion extends MomentIntegral {
  constructor(
    job: Job,
    fields: Field[],
    threshold: f64,
    y: f64,
    private terms: i32,
  ) {
    super(job, fields, threshold, INVERSION_TOLERANCE);
    // One jump above y already decides, so merging those above 2y changes nothing at y.
    this.useOrders(terms + AVERAGED, DAMPING / (2 * y), 0, Math.PI / y, 2 * y);
  }

  protected combine(which: i32): f64 {
    const terms = this.terms >> which;
    let sum = 0.0;
    let binomial = 1.0 / <f64>(1 << AVERAGED);
    for (let k = 0, weight = 1.0; k < terms + AVERAGED; k++) {
      if (k >= terms) {
        weight -= binomial;
        binomial *= <f64>(AVERAGED - (k - terms)) / <f64>(k - terms + 1);
      }
      const size = Math.exp(0.5 * DAMPING - this.exponent[2 * k]);
      if (size < NEGLIGIBLE) continue;
      const phase = this.exponent[2 * k + 1];
      const re = 0.5 * DAMPING;
      const im = Math.PI * k;
      const term = (size * (re * Math.cos(phase) - im * Math.sin(phase))) / (re * re + im * im);
      sum += (k == 0 ? 0.5 : k & 1 ? -weight : weight) * term;
    }
    return sum;
  }

  get change(): f64 {
    let change = 0.0;
    for (let g = 0; g < this.job.groups; g++) {
      change += abs(this.totals[3 * g + 1] - this.totals[3 * g + 2]);
    }
    return change;
  }
}

/** Writes the share of users whose chance is above `reliability`, and returns its error. */
function invert(
  job: Job,
  fields: Field[],
  threshold: f64,
  reliability: f64,
  result: Float64Array,
  at: i32,
): f64 {
  for (let terms = FEWEST_TERMS; ; terms *= 2) {
    const inversion = new Inversion(job, fields, threshold, -Math.log(reliability), terms);
    const quadrature = inversion.run(false);
    if (inversion.change > SETTLED && terms < MOST_TERMS) continue;
    inversion.copy(1, result, at);
    return quadrature + inversion.change + Math.exp(-DAMPING);
  }
}

export function analyseReliability(job: Job, fields: Field[], result: Float64Array): f64 {
  const reliabilities = job.cutoffs;
  let error = 0.0;
  for (let t = 0; t < job.thresholds.length; t++) {
    const threshold = job.thresholds[t];
    const at = 1 + t * (reliabilities.length + 2);
    const moments = new FirstMoments(job, fields, threshold);
    error = max(error, moments.run(false));
    moments.copy(0, result, 0);
    moments.copy(1, result, at);
    moments.copy(2, result, at + 1);
    for (let i = 0; i < reliabilities.length; i++) {
      reportProgress((t + <f64>i / reliabilities.length) / job.thresholds.length);
      // Every user's chance is above 0, and nobody's is above 1.
      if (reliabilities[i] == 0) moments.copy(0, result, at + 2 + i);
      else if (reliabilities[i] < 1)
        error = max(error, invert(job, fields, threshold, reliabilities[i], result, at + 2 + i));
    }
  }
  return error;
}
