// Every reported number is a ratio of sums of a backend's result. Batches are independent, so the
// spread of those sums between batches gives the standard error, whatever goes on inside one.
import type { Ratio } from "../kernel/job.js";

export interface Estimate {
  /** Null for the mean over a group that has no users. */
  value: number | null;
  /** A standard error, or the analysis's estimate of its error. */
  error: number | null;
}

export const UNKNOWN: Estimate = { value: null, error: null };

/** For each ratio y/x: Σy, Σx, Σy², Σxy, Σx². */
const SUMS = 5;
/** What float32 arithmetic and the far field can shift a simulated value by. */
const ROUNDING = 1e-7;
/** A smaller group is beyond the reach of the analysis. */
const LEAST_SHARE = 1e-14;

function total(values: Float64Array, places: number[]): number {
  let sum = 0;
  for (const place of places) sum += values[place];
  return sum;
}

export function emptyTally(ratios: Ratio[]): Float64Array {
  return new Float64Array(SUMS * ratios.length);
}

export function addBatch(
  tally: Float64Array,
  ratios: Ratio[],
  sums: Float64Array,
  trials: number,
): void {
  for (let i = 0; i < ratios.length; i++) {
    const { of, over } = ratios[i];
    const y = total(sums, of);
    const x = over ? total(sums, over) : trials;
    tally[SUMS * i] += y;
    tally[SUMS * i + 1] += x;
    tally[SUMS * i + 2] += y * y;
    tally[SUMS * i + 3] += x * y;
    tally[SUMS * i + 4] += x * x;
  }
}

/** `losses` holds, for each ratio, the most by which a trial that was not drawn may fall short. */
export function simulatedEstimates(
  tally: Float64Array,
  ratios: Ratio[],
  batches: number,
  losses: number[],
): Estimate[] {
  return ratios.map((ratio, i) => {
    const [y, x, yy, xy, xx] = tally.subarray(SUMS * i, SUMS * (i + 1));
    if (x === 0) return UNKNOWN;
    if (ratio.of.length === 0) return { value: 0, error: 0 };
    const value = y / x;
    const spread =
      Math.max(0, yy - 2 * value * xy + value * value * xx) * (batches / Math.max(1, batches - 1));
    // An event too rare to have been drawn leaves no spread. Allow for two (Agresti and Coull).
    const unseen = Math.max(losses[i], Math.min(1, 1 - value));
    return { value, error: Math.hypot(Math.sqrt(spread + 2 * unseen * unseen) / x, ROUNDING) };
  });
}

/** `isRelative` says whether the result's error shrinks with a group's share. */
export function analyticEstimates(
  result: Float64Array,
  ratios: Ratio[],
  isRelative: boolean,
): Estimate[] {
  const error = result[result.length - 1];
  return ratios.map(({ of, over, isAside }) => {
    const share = over ? total(result, over) : 1;
    if (share < LEAST_SHARE) return UNKNOWN;
    // But for those aside, these are probabilities, which rounding may leave just out of range.
    const value = Math.min(isAside ? Infinity : 1, Math.max(0, total(result, of) / share));
    return { value, error: isRelative ? error : Math.min(1, error / share) };
  });
}
