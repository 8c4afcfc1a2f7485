// A scan, then a local search from its best point. The scan matters: coverage, for one, can rise,
// fall and rise again with density.
import { tidy } from "../../plan/lists.js";

export interface Axis {
  path: string;
  low: number;
  high: number;
  scale: "linear" | "log" | "whole";
}

export type Point = Record<string, number>;
export type Score = (point: Point) => Promise<number>;

/** Scan points along each axis, by the number of axes. */
const SCAN = [1, 25, 9, 6];
/** The search ends at this fraction of each range. */
const RESOLUTION = 1e-4;

/** The value at a fraction of an axis's range. */
function along({ low, high, scale }: Axis, t: number): number {
  if (t <= 0 || t >= 1) return t <= 0 ? low : high;
  const value = scale === "log" ? low * (high / low) ** t : low + t * (high - low);
  return scale === "whole" ? Math.round(value) : tidy(value);
}

/** About how many points a search will score, for its progress. */
export function expectedScores(axes: number): number {
  return SCAN[axes] ** axes + 22 * axes;
}

export async function maximise(axes: Axis[], score: Score): Promise<Point> {
  const pointAt = (place: number[]): Point =>
    Object.fromEntries(axes.map((axis, i) => [axis.path, along(axis, place[i])]));
  let best = { place: axes.map(() => 0), score: -Infinity };
  const tryAll = async (places: number[][]): Promise<boolean> => {
    const before = best;
    const scores = await Promise.all(places.map((place) => score(pointAt(place))));
    scores.forEach((value, i) => value > best.score && (best = { place: places[i], score: value }));
    return best !== before;
  };
  const count = SCAN[axes.length];
  const marks = Array.from({ length: count }, (_, i) => i / (count - 1));
  await tryAll(
    axes.reduce<number[][]>(
      (places) => places.flatMap((place) => marks.map((t) => [...place, t])),
      [[]],
    ),
  );

  for (let step = 0.5 / (count - 1); step > RESOLUTION && axes.length > 0;) {
    const moves = axes.flatMap(({ scale, low, high }, i) => {
      const size = scale === "whole" ? Math.max(step, 1 / (high - low)) : step;
      return [-size, size].map((move) =>
        best.place.with(i, Math.min(1, Math.max(0, best.place[i] + move))),
      );
    });
    if (!(await tryAll(moves))) step /= 2;
  }
  return pointAt(best.place);
}

/** The least value of the first axis at which the others can bring the score up to a target. */
export async function leastToMeet(
  [axis, ...others]: Axis[],
  score: Score,
  target: number,
): Promise<Point> {
  const bestAt = async (t: number): Promise<Point> => {
    const fixed = { [axis.path]: along(axis, t) };
    return { ...fixed, ...(await maximise(others, (point) => score({ ...fixed, ...point }))) };
  };
  const meets = async (t: number): Promise<boolean> => (await score(await bestAt(t))) >= target;
  const step = 1 / (SCAN[1] - 1);
  let first = 0;
  while (first < SCAN[1] && !(await meets(first * step))) first++;
  let high = first * step;
  if (first === SCAN[1]) {
    // A peak between two scan points may still reach the target.
    const peak = await maximise([axis, ...others], score);
    if ((await score(peak)) < target) return peak;
    const { low, high: top, scale } = axis;
    high =
      scale === "log"
        ? Math.log(peak[axis.path] / low) / Math.log(top / low)
        : (peak[axis.path] - low) / (top - low);
  }
  for (let low = Math.max(0, high - step); high - low > RESOLUTION / 10;) {
    const middle = (low + high) / 2;
    if (await meets(middle)) high = middle;
    else low = middle;
  }
  return bestAt(high);
}
