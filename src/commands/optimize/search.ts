// A scan, then a climb from each of its best peaks. The scan matters: coverage, for one, can rise,
// fall and rise again with density.
import { along, marks, roundestIn, type Axis, type Point } from "./axes.js";

/** A value, and the least difference from it that means anything. */
export type Score = (point: Point) => Promise<{ value: number; doubt: number }>;

/** A point with its score, and with its fraction of each axis's range. */
interface Probe {
  place: number[];
  point: Point;
  value: number;
  doubt: number;
}

/** Scan points along each axis, by the number of axes. */
const SCAN = [1, 25, 9, 6];
const MOST_PEAKS = 4;
/** A search ends at this fraction of each range. */
const RESOLUTION = 1e-5;

/** About how many points a search will score, for its progress. */
export function expectedScores(axes: Axis[]): number {
  const scanned = axes.reduce((all, axis) => all * marks(axis, SCAN[axes.length]).length, 1);
  return scanned + 25 * axes.length ** 2;
}

async function probe(axes: Axis[], score: Score, place: number[]): Promise<Probe> {
  const point = Object.fromEntries(axes.map((axis, i) => [axis.path, along(axis, place[i])]));
  return { place, point, ...(await score(point)) };
}

/** Among equals, the first. */
function highest(probes: Probe[]): Probe {
  return probes.reduce((best, next) => (next.value > best.value + best.doubt ? next : best));
}

/** A pattern search (Hooke and Jeeves), which needs no derivative and so passes kinks. */
async function climb(axes: Axis[], score: Score, start: Probe, step: number): Promise<Probe> {
  const trail = [start, start];
  while (step > RESOLUTION) {
    const best = trail[0];
    const moves = axes.flatMap(({ scale, low, high }, i) => {
      const size = scale === "whole" ? Math.max(step, 1 / (high - low)) : step;
      return [-size, size].map((move) => best.place.with(i, best.place[i] + move));
    });
    // Going on as the last two moves went follows a ridge that lies across the axes.
    if (axes.length > 1 && trail[2])
      moves.push(best.place.map((t, i) => 2 * t - trail[2].place[i]));
    const within = moves.map((place) => place.map((t) => Math.min(1, Math.max(0, t))));
    const near = await Promise.all(within.map((place) => probe(axes, score, place)));
    const next = highest([best, ...near]);
    if (next !== best) trail.unshift(next);
    else if (near.every(({ value }) => value >= best.value - best.doubt)) break;
    else step /= 2;
  }
  return trail[0];
}

/** Drops the digits that the score cannot tell apart, so that an optimum at 0 reads 0. */
async function rounded(axes: Axis[], score: Score, best: Probe): Promise<Point> {
  let { point } = best;
  for (const [i, axis] of axes.entries()) {
    const t = best.place[i];
    if (axis.scale === "whole" || t === 0 || t === 1) continue;
    for (let width = 1e3 * RESOLUTION; width >= RESOLUTION / 2; width /= 10) {
      const value = roundestIn(along(axis, t - width), along(axis, t + width));
      const candidate = { ...point, [axis.path]: value };
      if ((await score(candidate)).value < best.value - best.doubt) continue;
      point = candidate;
      break;
    }
  }
  return point;
}

export async function maximise(axes: Axis[], score: Score): Promise<Point> {
  const count = SCAN[axes.length];
  const lines = axes.map((axis) => marks(axis, count));
  const places = lines.reduce<number[][]>(
    (all, line) => all.flatMap((place) => line.map((t) => [...place, t])),
    [[]],
  );
  const scan = await Promise.all(places.map((place) => probe(axes, score, place)));
  // Each whole number has its own peaks: the best bias at one reuse says little of the next.
  const isBeside = (a: Probe, b: Probe): boolean =>
    axes.every(({ scale }, i) => {
      const isAlone = scale === "whole" && axes.length > 1;
      return Math.abs(a.place[i] - b.place[i]) <= (isAlone ? 0 : 1.5 * lines[i][1]);
    });
  let peaks = scan.filter(
    (peak) => highest(scan.filter((other) => isBeside(peak, other))) === peak,
  );
  peaks = [highest(scan), ...peaks.sort((a, b) => b.value - a.value)];
  const starts = [...new Set(peaks)].slice(0, MOST_PEAKS);
  const step = 0.5 / Math.max(1, count - 1);
  const tops = await Promise.all(starts.map((start) => climb(axes, score, start, step)));
  return rounded(axes, score, highest(tops));
}

/**
 * The least value of the first axis at which the others can bring the score up to a target.
 * If there is none, the point that comes closest.
 */
export async function leastToMeet(
  [axis, ...others]: Axis[],
  score: Score,
  target: number,
): Promise<Point> {
  const known = new Map<number, Promise<Point>>();
  const completed = (fixed: Point): Promise<Point> => {
    const best = (): Promise<Point> => maximise(others, (point) => score({ ...fixed, ...point }));
    if (!known.has(fixed[axis.path])) known.set(fixed[axis.path], best());
    return known.get(fixed[axis.path])!.then((point) => ({ ...fixed, ...point }));
  };
  const outer: Score = async (fixed) => score(await completed(fixed));

  async function bisect(low: number, high: number): Promise<Point> {
    if (high === 0) return completed({ [axis.path]: axis.low });
    while (high - low > RESOLUTION / 10) {
      const middle = (low + high) / 2;
      const { value, doubt } = await probe([axis], outer, [middle]);
      if (value < target) low = middle;
      else high = middle;
      if (value >= target && value <= target + doubt && high - low < 100 * RESOLUTION) break;
    }
    const least = along(axis, high);
    const round = {
      [axis.path]: roundestIn(least, along(axis, high + Math.max(RESOLUTION, high - low))),
    };
    const isRoundEnough = axis.scale !== "whole" && (await outer(round)).value >= target;
    return completed(isRoundEnough ? round : { [axis.path]: least });
  }

  const places = marks(axis, SCAN[1]);
  const at = (i: number): Promise<Probe> =>
    probe([axis], outer, [places[Math.min(places.length - 1, Math.max(0, i))]]);
  const tops: Probe[] = [];
  for (let i = 0; i < places.length; i++) {
    const [before, here] = [await at(i - 1), await at(i)];
    if (here.value >= target) return bisect(before.place[0], here.place[0]);
    const rises = i === 0 || here.value > before.value + before.doubt;
    if (!rises || (await at(i + 1)).value > here.value + here.doubt) continue;
    // A peak between two marks may reach the target, long before the next rise does.
    const top = await climb([axis], outer, here, places[1] / 2);
    if (top.value >= target) return bisect(before.place[0], top.place[0]);
    tops.push(top);
  }
  return completed(await rounded([axis], outer, highest(tops)));
}
