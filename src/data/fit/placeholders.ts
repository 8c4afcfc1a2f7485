// Numbers in a column of levels that are no measurement: placeholders, and a receiver's limits.
import { add, none, squaredError, valueAt } from "./moments.js";

/** What loggers write for "no reading". The smaller ones could be real distances. */
export const distanceSentinels = new Set([
  2147483647, 2147483648, 4294967295, 9999999, 999999, 99999,
]);
const sentinels = new Set([...distanceSentinels, 65535, 32768, 32767, 9999, 999, 255]);
export const isSentinel = (level: number): boolean => sentinels.has(Math.abs(level));

/** Also written for "no reading", but a reading could have these values too. */
export const usualPlaceholders = new Set([0, 1, -1, -200]);

/** Empirical: the readings of a drive test leave no such gap between one value and the next. */
const GAP_DB = 10;

export interface Pile {
  value: number;
  count: number;
}

/** The distinct values, rising. */
export function pilesOf(levels: ArrayLike<number>): Pile[] {
  const piles: Pile[] = [];
  const sorted = new Float64Array(levels).sort();
  // NaN sorts last.
  for (let from = 0, to = 0; from < sorted.length && !Number.isNaN(sorted[from]); from = to) {
    while (to < sorted.length && sorted[to] === sorted[from]) to++;
    piles.push({ value: sorted[from], count: to - from });
  }
  return piles;
}

/** Whether a pile is higher than those beside it by a factor, and by more than chance. */
function standsOut(pile: Pile, beside: Pile[], factor: number, total: number): boolean {
  const usual = beside.reduce((sum, { count }) => sum + count, 0) / beside.length;
  return pile.count >= Math.max(factor * usual, usual + 3 * Math.sqrt(usual - 1) + 2, total / 200);
}

/** The repeated or usual values that a gap cuts off from the rest. `piles` start at one end. */
function detached(piles: Pile[]): number[] {
  const isSuspect = ({ value, count }: Pile): boolean => count > 1 || usualPlaceholders.has(value);
  let end = 0;
  for (let i = 0; i < Math.min(3, piles.length - 3) && isSuspect(piles[i]); i++)
    if (Math.abs(piles[i + 1].value - piles[i].value) >= GAP_DB) end = i + 1;
  return piles.slice(0, end).map(({ value }) => value);
}

/**
 * For each of some values, how its rows lie about the line through all other rows: the root mean
 * square and the mean of their residuals, in the others' standard deviations.
 */
function departures(
  values: number[],
  levels: ArrayLike<number>,
  distanceM: ArrayLike<number>,
): Map<number, { rms: number; mean: number }> {
  if (values.length === 0) return new Map();
  const runs = new Map(values.map((value) => [value, { ...none }]));
  const rest = { ...none };
  for (let i = 0; i < levels.length; i++)
    add(runs.get(levels[i]) ?? rest, Math.log10(distanceM[i]), levels[i]);
  if (rest.n < 3 || !(rest.xx > 0)) return new Map();
  // Levels are rounded, and one line is only a sketch, so no spread counts as less than 1 dB.
  const sd = Math.sqrt(1 + squaredError(rest) / (rest.n - 2));
  return new Map(
    [...runs].map(([value, { n, x, xx }]) => {
      const mean = (value - valueAt(rest, x)) / sd;
      return [value, { mean, rms: Math.hypot(mean, ((rest.xy / rest.xx) * (xx / n) ** 0.5) / sd) }];
    }),
  );
}

/**
 * The values that stand for "no reading". With distances, a suspect is cleared if its rows lie
 * where the others lead one to expect them, and a spike amid real values can be convicted.
 */
export function placeholdersIn(
  piles: Pile[],
  levels: ArrayLike<number>,
  distanceM?: ArrayLike<number>,
): number[] {
  const apart = [...detached(piles), ...detached(piles.toReversed())];
  const usual = piles.map(({ value }) => value).filter((value) => usualPlaceholders.has(value));
  if (!distanceM) return [...new Set([...usual, ...apart])];
  const beside = (i: number): Pile[] => [piles[i - 1], piles[i + 1]].filter(Boolean);
  const spikes = piles
    .filter((pile, i) => pile.count > 2 && standsOut(pile, beside(i), 4, levels.length))
    .map(({ value }) => value);
  const suspects = departures([...new Set([...usual, ...apart, ...spikes])], levels, distanceM);
  const [lowest, highest] = [piles[0], piles.at(-1)].map((pile) => pile?.value);
  return [...suspects]
    .filter(([value, { rms, mean }]) => {
      const isApart = apart.includes(value) || usual.includes(value);
      // At a receiver's limit, the true levels lie beyond the value. That is no placeholder.
      const outward = value === lowest ? -mean : value === highest ? mean : rms;
      return isApart ? rms > 3 : outward > 2.5;
    })
    .map(([value]) => value);
}

/** The lowest and the highest value, each only if readings pile up there as at a receiver's limit. */
export function limitsIn(
  rising: Pile[],
  levels: ArrayLike<number>,
  distanceM?: ArrayLike<number>,
): [low?: number, high?: number] {
  const limit = (piles: Pile[], outward: number): number | undefined => {
    if (piles.length < 4 || piles[0].count < 2) return undefined;
    const { value } = piles[0];
    const isHigh = standsOut(piles[0], piles.slice(1, 4), 1.5, levels.length);
    if (!distanceM) return isHigh ? value : undefined;
    // Many readings at one spot may well agree.
    const first = distanceM[Array.prototype.indexOf.call(levels, value)];
    const isSpread = Array.from(levels).some((v, i) => v === value && distanceM[i] !== first);
    const beyond = -outward * (departures([value], levels, distanceM).get(value)?.mean ?? 0);
    return isSpread && (isHigh || beyond > 3) ? value : undefined;
  };
  return [limit(rising, -1), limit(rising.toReversed(), 1)];
}
