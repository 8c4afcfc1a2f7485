// Whether the points of a line are close enough to give its shape.
import type { Axis, Point } from "./chart.js";
import { extent } from "./numbers.js";

/** A step from one point to the next, in parts of the panel's width and height. */
export interface Gap {
  from: number;
  to: number;
  width: number;
  /** How far the curve may stray from the straight stroke. */
  sag: number;
}

/** Empirical: no stroke this short misleads, even across a corner or a jump of the curve. */
const SHORT = 1 / 40;
/** Empirical: a longer stroke can hide a bend from its neighbours. */
const LONG = 1 / 7.5;
/** About the width of the line. */
const MOST_SAG = 0.008;

/** From values to even steps along the axis, and back. */
export function warpOf({ isLog, linearBelow = 0 }: Axis, low: number): [Warp, Warp] {
  if (!isLog) return [(value) => value, (place) => place];
  const shift = low > 0 ? 0 : linearBelow;
  return [(value) => Math.log(value + shift), (place) => Math.exp(place) - shift];
}

type Warp = (value: number) => number;

function fractions(axis: Axis, values: number[]): number[] {
  const places = values.map(warpOf(axis, extent(values)[0])[0]);
  const [low, high] = extent(places);
  // A line that is flat but for rounding has no shape to miss.
  const span = Math.max(high - low, 1e-4 * Math.abs(high)) || 1;
  return places.map((place) => (place - low) / span);
}

/** A chord of width h lies within h²·|f″|/8 of its curve. The points beside it give f″. */
export function gapsOf(line: Point[], across: Axis, up: Axis): Gap[] {
  const known = line.filter(({ x, y }, i) => y !== null && x !== line[i - 1]?.x);
  const xs = fractions(
    across,
    known.map(({ x }) => x),
  );
  const ys = fractions(
    up,
    known.map(({ y }) => y!),
  );
  const slope = (i: number): number => (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]);
  const bend = (i: number): number =>
    Math.abs((2 * (slope(i) - slope(i - 1))) / (xs[i + 1] - xs[i - 1])) || 0;
  return known.slice(1).map(({ x }, i) => {
    const width = xs[i + 1] - xs[i];
    const sag = (width ** 2 * Math.max(bend(i), bend(i + 1))) / 8;
    return { from: known[i].x, to: x, width, sag };
  });
}

export function isSparse(line: Point[], across: Axis, up: Axis): boolean {
  // Between whole numbers there is no curve at all.
  if (across.isWhole) return true;
  const gaps = gapsOf(line, across, up);
  const misleads = ({ width, sag }: Gap): boolean =>
    width > LONG || (width > SHORT && sag > MOST_SAG);
  return gaps.length === 0 || gaps.some(misleads);
}
