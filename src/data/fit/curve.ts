import { covariance, slope, squaredError, type Moments } from "./moments.js";
import type { Series } from "./series.js";

/** A continuous fit: the loss at 1 m, the exponents, and the breakpoints as log10 of metres. */
export interface Curve {
  reference: number;
  exponents: number[];
  knots: number[];
  /** The sum of squared residuals. */
  error: number;
}

/** The lowest and highest value of the reference loss, and then of each exponent. */
export type Bounds = [low: number, high: number][];

/** What the reference loss and each exponent are multiplied by to give the loss at x. */
export function basis(knots: number[], x: number): number[] {
  const terms = [1, 10 * Math.min(x, knots[0] ?? x)];
  knots.forEach((knot, i) => terms.push(10 * Math.max(0, Math.min(x, knots[i + 1] ?? x) - knot)));
  return terms;
}

export function lossAt({ reference, exponents, knots }: Curve, x: number): number {
  let loss = reference + 10 * exponents[0] * x;
  for (let i = 0; i < knots.length && x > knots[i]; i++) {
    loss += 10 * (exponents[i + 1] - exponents[i]) * (x - knots[i]);
  }
  return loss;
}

/** The least-squares curve through given breakpoints, within bounds if there are any. */
export function curveThrough(series: Series, knots: number[], bounds?: Bounds): Curve {
  // Each slope's points act as two equations: one for their mean, and one for their own slope.
  const size = knots.length + 2;
  const equations: number[][] = [];
  let floor = series.scatter;
  const ends = [0, ...knots.map((knot) => series.countUpTo(knot)), series.length];
  for (let k = 1; k < size; k++) {
    const m = series.moments(ends[k - 1], ends[k]);
    floor += squaredError(m);
    equations.push([...basis(knots, m.x), m.y].map((term) => term * Math.sqrt(m.n)));
    const tilt = Array<number>(size + 1).fill(0);
    if (m.xx > 0) [tilt[k], tilt[size]] = [10 * Math.sqrt(m.xx), slope(m) * Math.sqrt(m.xx)];
    equations.push(tilt);
  }

  // A search over which values sit on a bound.
  let best = { values: [] as number[], error: Infinity };
  const choose = (fixed: (number | undefined)[]): void => {
    const fit = solve(equations, fixed);
    // Fixing more values can only raise the error.
    if (fit.error >= best.error) return;
    const isWithin = fit.values.every(
      (v, i) => !bounds || (v >= bounds[i][0] && v <= bounds[i][1]),
    );
    if (isWithin) best = fit;
    else if (bounds) {
      // At the optimum, one of the bounds that this fit breaks holds with equality.
      fit.values.forEach((value, i) => {
        if (value < bounds[i][0]) choose(fixed.with(i, bounds[i][0]));
        if (value > bounds[i][1]) choose(fixed.with(i, bounds[i][1]));
      });
    }
  };
  choose(Array(size).fill(undefined));
  const [reference, ...exponents] = best.values;
  return { reference, exponents, knots, error: Math.max(0, floor + best.error) };
}

/** Least squares by modified Gram-Schmidt. The last column is the right-hand side. */
function solve(
  equations: number[][],
  fixed: (number | undefined)[],
): { values: number[]; error: number } {
  const dot = (a: number[], b: number[]): number => a.reduce((sum, v, i) => sum + v * b[i], 0);
  const free = [...fixed.keys()].filter((i) => fixed[i] === undefined);
  const values = fixed.map((value) => value ?? 0);
  const target = equations.map((row) => row[fixed.length] - dot(values, row));
  const columns = [...free.map((i) => equations.map((row) => row[i])), target];
  const shares = free.map((_, i) => {
    const norm = dot(columns[i], columns[i]);
    return columns.map((column, j) => {
      if (j <= i || norm === 0) return 0;
      const share = dot(columns[i], column) / norm;
      columns[i].forEach((v, row) => (column[row] -= share * v));
      return share;
    });
  });
  for (let i = free.length - 1; i >= 0; i--) {
    values[free[i]] =
      shares[i][free.length] -
      dot(
        free.map((at) => values[at]),
        shares[i],
      );
  }
  return { values, error: dot(target, target) };
}

/**
 * Standard errors by linearising in all the parameters, breakpoints too. That comes to treating
 * each slope as a free line, and each breakpoint as the crossing of two of them.
 */
export function standardErrors(series: Series, curve: Curve, sd: number): Omit<Curve, "error"> {
  const { knots, exponents } = curve;
  const lines: Moments[] = exponents.map((_, k) => {
    const to = series.countUpTo(knots[k] ?? Infinity);
    const from = series.countUpTo(knots[k - 1] ?? -Infinity);
    // A slope that starts on a distance shares it with the slope before.
    return series.moments(Math.max(0, Math.min(from, to - 2)), to);
  });
  return {
    reference: sd * Math.sqrt(covariance(lines[0], 0, 0)),
    exponents: lines.map(({ xx }) => sd / (10 * Math.sqrt(xx))),
    knots: knots.map((x, k) => {
      const variance = covariance(lines[k], x, x) + covariance(lines[k + 1], x, x);
      return (sd * Math.sqrt(variance)) / (10 * Math.abs(exponents[k + 1] - exponents[k]));
    }),
  };
}
