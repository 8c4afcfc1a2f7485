// Maximum likelihood where some readings sit at a receiver's limit, and so only bound the loss
// (Tobin, 1958). Least squares would take them at their word, and flatten the slope.
import { pause } from "../../common/pause.js";
import { factor, solve, variances } from "./cholesky.js";
import { basis, curveThrough, lossAt, type Curve } from "./curve.js";
import type { Measurements } from "./measurements.js";
import { Series } from "./series.js";

export interface Fit {
  /** Its `error` is the number of points times the estimated variance. */
  curve: Curve;
  /** With each censored loss at its expected value, so that least squares on it gives `curve`. */
  series: Series;
  /** Minus twice the log-likelihood, but for a constant. */
  deviance: number;
  errors: Omit<Curve, "error">;
}

/** Below this, a closer fit is only following the rounding. */
const LEAST_SD_DB = 1e-3;

/** The normal density over the chance of exceeding z, and the logarithm of that chance. */
export function normalTail(z: number): { hazard: number; logChance: number } {
  const logDensity = -(z * z + Math.log(2 * Math.PI)) / 2;
  const t = Math.abs(z);
  let mills = 0;
  if (t > 2.5) {
    // Laplace's continued fraction, good to 1e-9 from here on.
    for (let k = 30; k > 0; k--) mills = k / (t + mills);
    mills = 1 / (t + mills);
  } else {
    for (let k = 1, term = t; term > 1e-13; term *= (t * t) / (k += 2)) mills -= term;
    mills += 0.5 * Math.exp(-logDensity);
  }
  const logChance =
    z > 0 ? logDensity + Math.log(mills) : Math.log1p(-Math.exp(logDensity) * mills);
  return { hazard: Math.exp(logDensity - logChance), logChance };
}

/** 1 if the true loss is at least this one, -1 if it is at most this one, and else 0. */
export function sideOf({ limitsDb: [least, most] }: Measurements, lossDb: number): number {
  return lossDb >= most ? 1 : lossDb <= least ? -1 : 0;
}

/** The parameters are the reference loss, the exponents, the knots, and the log of the spread. */
function curveOf(values: Float64Array, points: number): Curve {
  const [reference, ...rest] = values;
  const slopes = rest.length / 2;
  const error = points * Math.exp(2 * rest.pop()!);
  return { reference, exponents: rest.slice(0, slopes), knots: rest.slice(slopes), error };
}

/** The deviance at some values, with the gradient and Gauss-Newton Hessian of half of it. */
interface Likelihood {
  values: Float64Array;
  deviance: number;
  gradient: Float64Array;
  hessian: Float64Array;
}

function likelihood(data: Measurements, logs: number[], values: Float64Array): Likelihood {
  const size = values.length;
  const curve = curveOf(values, 1);
  const sd = Math.sqrt(curve.error);
  const [gradient, hessian] = [new Float64Array(size), new Float64Array(size * size)];
  let deviance = 0;
  logs.forEach((x, i) => {
    const side = sideOf(data, data.lossDb[i]);
    const z = (data.lossDb[i] - lossAt(curve, x)) / sd;
    let [pull, weight] = [z, 1];
    if (side === 0) {
      deviance += z * z + 2 * values[size - 1];
      gradient[size - 1] += 1;
      hessian[size * size - 1] += 1;
    } else {
      const { hazard, logChance } = normalTail(side * z);
      deviance -= 2 * logChance;
      [pull, weight] = [side * hazard, hazard * (hazard - side * z)];
    }
    // Each term is minus sd times the derivative of z by a parameter.
    const terms = basis(curve.knots, x);
    curve.knots.forEach((knot, k) =>
      terms.push(x > knot ? 10 * (curve.exponents[k] - curve.exponents[k + 1]) : 0),
    );
    terms.push(z * sd);
    for (let a = 0; a < size; a++) {
      gradient[a] -= (pull * terms[a]) / sd;
      for (let b = 0; b <= a; b++)
        hessian[a * size + b] += (weight * terms[a] * terms[b]) / curve.error;
    }
  });
  return { values, deviance, gradient, hessian };
}

/** Levenberg-Marquardt from a least-squares curve, with the knots kept in order within `range`. */
async function maximise(
  data: Measurements,
  logs: number[],
  start: Curve,
  range: number[],
  signal?: AbortSignal,
): Promise<Likelihood> {
  const sd = Math.max(Math.sqrt(start.error / logs.length), 0.1);
  const first = Float64Array.of(start.reference, ...start.exponents, ...start.knots, Math.log(sd));
  const size = first.length;
  let best = likelihood(data, logs, first);
  for (let damping = 1e-6, tries = 0; tries < 100 && damping < 1e3; tries++) {
    await pause(signal);
    const damped = best.hessian.map((h, at) => (at % (size + 1) ? h : h * (1 + damping) + 1e-9));
    const step = solve(factor(damped, size), size, best.gradient.slice());
    const values = best.values.map((value, k) => value - step[k]);
    values[size - 1] = Math.max(values[size - 1], Math.log(LEAST_SD_DB));
    const stops = [range[0], ...curveOf(values, 1).knots, range[1]];
    const next = stops.every((x, k) => !(x < stops[k - 1])) && likelihood(data, logs, values);
    if (!next || !(next.deviance <= best.deviance)) damping *= 30;
    else {
      const gain = best.deviance - next.deviance;
      [best, damping] = [next, damping / 10];
      if (gain < 1e-6) break;
    }
  }
  return best;
}

/** The censored losses at their expected values under a curve, with the variance that is left. */
function completed(data: Measurements, logs: number[], curve: Curve): Series {
  const sd = Math.sqrt(curve.error / logs.length);
  let variance = 0;
  const lossDb = data.lossDb.map((loss, i) => {
    const side = sideOf(data, loss);
    if (side === 0) return loss;
    const mean = lossAt(curve, logs[i]);
    const z = (side * (loss - mean)) / sd;
    const { hazard } = normalTail(z);
    variance += sd * sd * Math.max(0, 1 - hazard * (hazard - z));
    return mean + side * sd * hazard;
  });
  return new Series(data.distanceM, lossDb, variance);
}

/**
 * `exact` holds the readings that are not censored. The search starts from the knots that
 * `findKnots` gives for them, and again from those for the series that the first fit completes.
 */
export async function censoredFit(
  data: Measurements,
  exact: Series,
  findKnots: (series: Series) => number[],
  signal?: AbortSignal,
): Promise<Fit> {
  const logs = data.distanceM.map(Math.log10);
  const range = [exact.x[1], exact.x[exact.length - 2]];
  if (exact.length < 4) range.sort((a, b) => a - b);
  const from = (series: Series): Promise<Likelihood> =>
    maximise(data, logs, curveThrough(series, findKnots(series)), range, signal);
  const first = await from(exact);
  const second = await from(completed(data, logs, curveOf(first.values, logs.length)));
  const { values, deviance, hessian } = second.deviance < first.deviance ? second : first;
  const curve = curveOf(values, logs.length);
  const errors = variances(factor(hessian, values.length), values.length).map(Math.sqrt);
  const series = completed(data, logs, curve);
  return { curve, series, deviance, errors: curveOf(Float64Array.from(errors), 0) };
}
