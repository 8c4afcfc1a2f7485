// The best two breakpoints, by branch and bound over pairs of gaps between distances.
import { bend, joinThree, type Gap, type Knots } from "./joints.js";
import { join, none, slope, squaredError, valueAt, type Moments } from "./moments.js";
import type { Series } from "./series.js";
import { bestKnot } from "./two-slopes.js";

/** The gaps before distances `first` to `last`. The distances between them are its inside. */
interface Span extends Gap {
  first: number;
  last: number;
  inside: Moments;
  /** The largest product of a hinge in the span with the residuals from the inside's own line. */
  pull: number;
  halves?: [Span, Moments, Span];
}

/** Larger spans keep their halves. Smaller ones are too many to keep, and cheap to make again. */
const keptSize = 32;

export function bestKnotPair(series: Series): Knots {
  const { length, x } = series;
  // With one distance alone on the first or last slope, the rest is a fit of two slopes.
  const [head, tail] = [bestKnot(series, 1, length), bestKnot(series, 0, length - 1)];
  let best: Knots =
    head.error <= tail.error
      ? { knots: [x[1], head.knots[0]], error: head.error }
      : { knots: [tail.knots[0], x[length - 2]], error: tail.error };
  // Differences below this are rounding. Chasing them would visit every pair on noiseless data.
  const tolerance = 1e-13 * series.moments(0, length).yy;

  /** One breakpoint in `a` and one in `b`, with the points before, between and after them. */
  const apart = (left: Moments, a: Span, middle: Moments, b: Span, right: Moments): void => {
    const outside = squaredError(left) + squaredError(middle) + squaredError(right);
    if (outside >= best.error - tolerance || b.last - a.first < 2) return;
    let splitA = a.last - a.first >= b.last - b.first;
    if (b.first - a.last >= 2) {
      const [wideLeft, wideRight] = [join(left, a.inside), join(b.inside, right)];
      const fit = joinThree(wideLeft, a, middle, b, wideRight);
      if (a.first === a.last && b.first === b.last) {
        if (fit.error < best.error) best = fit;
        return;
      }
      const lines = squaredError(wideLeft) + squaredError(middle) + squaredError(wideRight);
      const gainA = mostGain(wideLeft, a, middle, a.low);
      const gainB = mostGain(wideRight, b, middle, b.high);
      const moved = Math.sqrt(Math.max(fit.error - lines, 0));
      if (lines + leastExcess(gainA, gainB, moved) >= best.error - tolerance) return;
      splitA = b.first === b.last || (a.first < a.last && at(gainA, moved) >= at(gainB, moved));
    }
    const [low, between, high] = halve(series, splitA ? a : b);
    const [lower, upper] = [join(low.inside, between), join(between, high.inside)];
    if (splitA) {
      apart(left, low, join(upper, middle), b, right);
      apart(join(left, lower), high, middle, b, right);
    } else {
      apart(left, a, join(middle, lower), high, right);
      apart(left, a, middle, low, join(upper, right));
    }
  };

  /** Both breakpoints in one span. */
  const together = (left: Moments, span: Span, right: Moments): void => {
    if (span.last - span.first < 2) return;
    if (squaredError(left) + squaredError(right) >= best.error - tolerance) return;
    const [low, between, high] = halve(series, span);
    apart(left, low, between, high, right);
    together(left, low, join(join(between, high.inside), right));
    together(join(left, join(low.inside, between)), high, right);
  };

  const start = goodStart(series);
  if (start.error < best.error) best = start;
  together(series.moments(0, 2), spanOf(series, 2, length - 2), series.moments(length - 2, length));
  return best;
}

/** A good fit from a coarse grid and a local search, so that the bounds bite from the outset. */
function goodStart(series: Series): Knots {
  const { length, x } = series;
  let best: Knots = { knots: [], error: Infinity };
  let [bestI, bestJ] = [0, 0];
  const improves = (i: number, j: number): boolean => {
    if (i < 2 || j < i + 2 || j > length - 2) return false;
    const [a, b] = [i, j].map((gap) => ({ low: x[gap - 1], high: x[gap] }));
    const fit = joinThree(
      series.moments(0, i),
      a,
      series.moments(i, j),
      b,
      series.moments(j, length),
    );
    if (!(fit.error < best.error)) return false;
    [best, bestI, bestJ] = [fit, i, j];
    return true;
  };
  const coarse = Math.ceil(length / 40);
  for (let i = 2; i < length; i += coarse)
    for (let j = i + 2; j < length; j += coarse) improves(i, j);
  for (let step = coarse, tries = 0; step >= 1 && tries < 2000; tries++) {
    const moves = [-step, 0, step];
    if (!moves.some((di) => moves.some((dj) => improves(bestI + di, bestJ + dj)))) step >>= 1;
  }
  return best;
}

function spanOf(series: Series, first: number, last: number): Span {
  const { x, count, mean } = series;
  const inside = first < last ? series.moments(first, last) : none;
  // The product is linear between distances and zero at both ends, so its peak is at a distance.
  let pull = 0;
  for (let i = first, sum = 0, product = 0; i < last - 1; i++) {
    sum += count[i] * (mean[i] - valueAt(inside, x[i]));
    product += sum * (x[i + 1] - x[i]);
    pull = Math.max(pull, Math.abs(product));
  }
  return { first, last, low: x[first - 1], high: x[last], inside, pull };
}

function halve(series: Series, span: Span): [Span, Moments, Span] {
  if (span.halves !== undefined) return span.halves;
  const { first, last } = span;
  const middle = (first + last) >> 1;
  const halves: [Span, Moments, Span] = [
    spanOf(series, first, middle),
    series.moments(middle, middle + 1),
    spanOf(series, middle + 1, last),
  ];
  if (last - first > keptSize) span.halves = halves;
  return halves;
}

/** c0 + c1·μ + c2·μ². */
interface Quadratic {
  c0: number;
  c1: number;
  c2: number;
}

const at = ({ c0, c1, c2 }: Quadratic, mu: number): number => c0 + mu * (c1 + mu * c2);

/**
 * The bound gives a span's inside to the outer line L, though the true curve is L + β·h there, for
 * a hinge h. That overstates the error by at most 2|β|·|⟨y − L, h⟩|. For lines whose error is μ²
 * above that of the three free lines, Cauchy-Schwarz limits both factors to linear terms in μ.
 */
function mostGain(
  outer: Moments,
  { inside, pull }: Span,
  middle: Moments,
  edge: number,
): Quadratic {
  const hinge = Math.sqrt(inside.xx + inside.n * (inside.x - edge) ** 2);
  const tilt = inside.xx > 0 ? inside.xx * (slope(inside) - slope(outer)) ** 2 : 0;
  const misfit = Math.sqrt(tilt + inside.n * (inside.y - valueAt(outer, inside.x)) ** 2);
  const leverage =
    inside.n / outer.n + (inside.xx + inside.n * (inside.x - outer.x) ** 2) / outer.xx;
  const product = pull + hinge * misfit;
  const productRate = hinge * Math.sqrt(Math.min(leverage, 1));
  const beta = Math.abs(bend(outer, middle));
  const betaRate = Math.sqrt(1 / outer.xx + 1 / middle.xx);
  return {
    c0: 2 * beta * product,
    c1: 2 * (beta * productRate + betaRate * product),
    c2: 2 * betaRate * productRate,
  };
}

/** The least of μ² less both gains, where lines that meet in their spans need μ ≥ `least`. */
function leastExcess(a: Quadratic, b: Quadratic, least: number): number {
  const curvature = 1 - a.c2 - b.c2;
  if (!(curvature > 0)) return -Infinity;
  const mu = Math.max(least, (a.c1 + b.c1) / (2 * curvature));
  return mu * mu - at(a, mu) - at(b, mu);
}
