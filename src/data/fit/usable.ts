import { LIMITS } from "../../common/limits.js";
import { rounded } from "../words.js";
import { curveThrough, type Bounds, type Curve } from "./curve.js";
import type { Series } from "./series.js";

const { exponent: highestExponent, referenceLossDb: highestReferenceDb } = LIMITS;
/** A scenario needs more than 2, and no best value exists on an open bound. */
export const leastLastExponent = 2.01;

/** Why a scenario would refuse a curve. Without a transmit power, its level is not judged. */
export function objections({ reference, exponents }: Curve, hasReference: boolean): string[] {
  const reasons = exponents.flatMap((exponent, k) => {
    const name = `exponent ${k + 1} (${rounded(exponent)})`;
    if (exponent < 0) return `${name} is negative`;
    if (exponent > highestExponent) return `${name} is above ${highestExponent}`;
    // The margin keeps free-space data, whose exponent is 2 but for rounding, on one side.
    if (k < exponents.length - 1 || exponent > 2 + 1e-6) return [];
    return `the last exponent (${rounded(exponent)}) is not above 2, so interference would be infinite`;
  });
  if (hasReference && (reference < 0 || reference > highestReferenceDb)) {
    reasons.push(
      `the loss at 1 m (${rounded(reference)} dB) is outside 0 to ${highestReferenceDb}`,
    );
  }
  return reasons;
}

/**
 * The best curve within a scenario's limits. It is exact for given breakpoints. These come from a
 * grid, from the `free` fits and from the fit with one slope fewer, and the best few are refined.
 */
export function bestUsable(series: Series, free: Curve[], hasReference: boolean): Curve {
  const slopes = free.length;
  const bounds: Bounds = [
    hasReference ? [0, highestReferenceDb] : [-Infinity, Infinity],
    ...free.map((_, k): Bounds[0] => [k === slopes - 1 ? leastLastExponent : 0, highestExponent]),
  ];
  if (slopes === 1) return curveThrough(series, [], bounds);

  const [low, high] = [series.x[1], series.x[series.length - 2]];
  const through = (knots: number[]): Curve[] =>
    knots.every((knot, i) => knot >= low && knot <= high && !(knot < knots[i - 1] + 1e-6))
      ? [curveThrough(series, knots, bounds)]
      : [];
  const grid = (size: number): number[] => {
    const shares = Array.from({ length: size + 1 }, (_, i) => i / size);
    const byRank = shares.map((share) => series.x[1 + Math.round(share * (series.length - 3))]);
    return [...new Set([...byRank, ...shares.map((share) => low + share * (high - low))])];
  };
  let starts = grid(1000).map((knot) => [knot]);
  if (slopes === 3) {
    const fewer = bestUsable(series, free.slice(0, 2), hasReference);
    const anchors = [...fewer.knots, ...free.flatMap(({ knots }) => knots)];
    const coarse = grid(40);
    starts = [
      ...coarse.flatMap((a) => coarse.map((b) => [a, b])),
      ...anchors.flatMap((a) => grid(300).map((b) => [Math.min(a, b), Math.max(a, b)])),
    ];
  }

  const byError = (a: Curve, b: Curve): number => a.error - b.error;
  const moves = [-1, 0, 1].flatMap((a) => (slopes === 2 ? [[a]] : [-1, 0, 1].map((b) => [a, b])));
  const refine = (start: Curve): Curve => {
    let best = start;
    for (let step = (high - low) / 40, tries = 0; step > 1e-9 && tries < 300; tries++) {
      const { knots } = best;
      const near = moves.flatMap((move) => through(knots.map((x, i) => x + move[i] * step)));
      const [next] = near.sort(byError);
      if (next.error < best.error) best = next;
      else step /= 2;
    }
    return best;
  };
  const tried = [free[slopes - 1].knots, ...starts].flatMap(through).sort(byError);
  if (tried.length === 0) return curveThrough(series, free[slopes - 1].knots, bounds);
  return tried.slice(0, 8).map(refine).sort(byError)[0];
}
