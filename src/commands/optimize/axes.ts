// The numbers that a search may choose. It moves along each as a fraction of its range.
import { InputError, show } from "../../common/errors.js";
import { byPath, parseNumber, tidy } from "../../plan/lists.js";
import { checkSweepable } from "../../plan/sweep.js";
import { densityPerKm2 } from "../../scenario/defaults.js";
import { keyAt } from "../../scenario/outline.js";
import { numberKeys, withValues } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/types.js";
import { validateScenario } from "../../scenario/validate.js";

export interface Axis {
  path: string;
  low: number;
  high: number;
  scale: "linear" | "log" | "whole";
  /** A logarithmic range from 0 is that of the value plus this, so below it the steps are even. */
  shift?: number;
}

export type Point = Record<string, number>;

const MOST_AXES = 3;
/** A logarithmic range from 0 turns linear below this fraction of its top, or lower still. */
const LINEAR_BELOW = 1e-4;
/** Empirical: a tier this much sparser than all others acts in proportion to its density. */
const SPARSE = 0.01;
/** Empirical: a peak in density is about a decade wide. */
const MARKS_PER_DECADE = 2;

/** Low densities matter on the scale of the network, however high the upper bound is. */
function shiftFromZero({ tiers }: Scenario, high: number): number {
  const densities = tiers.map((tier) => densityPerKm2(tier) || 1);
  return Math.min(LINEAR_BELOW * high, SPARSE * Math.min(...densities));
}

function boundsOf(path: string, given: unknown): [number, number] {
  const bounds: unknown[] =
    typeof given === "string" ? given.split(":").map(parseNumber) : [given].flat();
  const [low, high] = bounds as number[];
  if (bounds.length !== 2 || !bounds.every(Number.isFinite) || low >= high) {
    throw new InputError(
      `--over ${path} is ${show(given)}, but must be LOW:HIGH, with the lower bound first.`,
    );
  }
  return [low, high];
}

export function axesOf(scenario: Scenario, over: unknown, vary: unknown): Axis[] {
  const entries = Object.entries(byPath("--over", over));
  if (entries.length === 0 || entries.length > MOST_AXES) {
    throw new InputError(
      `--over names ${entries.length} paths, but must name 1 to ${MOST_AXES}, as in --over small.biasDb=0:20.`,
    );
  }
  return entries.map(([path, given]) => {
    checkSweepable(scenario, path);
    if (path in byPath("--vary", vary))
      throw new InputError(`${show(path)} is in both --over and --vary. Keep one.`);
    const [low, high] = boundsOf(path, given);
    const { isWhole } = keyAt(numberKeys(scenario, path))!;
    if (!path.endsWith("PerKm2")) return { path, low, high, scale: isWhole ? "whole" : "linear" };
    return { path, low, high, scale: "log", shift: low > 0 ? 0 : shiftFromZero(scenario, high) };
  });
}

/** The bounds may give what a scenario lacks, such as the share of a blanking that names its tier. */
export function withLowerBounds(input: Scenario, over: unknown): Scenario {
  const isMissing = (path: string): boolean =>
    numberKeys(input, path).reduce<unknown>((node, key) => (node as Point)?.[key], input) ===
    undefined;
  try {
    validateScenario(input);
    return input;
  } catch (error) {
    if (!Array.isArray(input?.tiers)) throw error;
    const missing = Object.entries(byPath("--over", over)).filter(([path]) => isMissing(path));
    const lows = missing.map(([path, given]) => [path, boundsOf(path, given)[0]]);
    return withValues(input, Object.fromEntries(lows));
  }
}

/** The value at a fraction of the range. */
export function along({ low, high, scale, shift = 0 }: Axis, t: number): number {
  if (t <= 0 || t >= 1) return t <= 0 ? low : high;
  if (scale === "whole") return Math.round(low + t * (high - low));
  if (scale === "linear") return tidy(low + t * (high - low));
  return tidy((low + shift) * ((high + shift) / (low + shift)) ** t - shift);
}

/** Fractions of the range to scan: `count`, more over many decades, or each of a few whole numbers. */
export function marks({ low, high, scale, shift = 0 }: Axis, count: number): number[] {
  const decades = scale === "log" ? Math.log10((high + shift) / (low + shift)) : 0;
  const least = Math.max(count - 1, Math.ceil(MARKS_PER_DECADE * decades));
  const steps = scale === "whole" && high - low < 2 * count ? high - low : least;
  return Array.from({ length: steps + 1 }, (_, i) => i / steps);
}

/** The roundest number from `low` to `high`: the one with the most trailing zeros. */
export function roundestIn(low: number, high: number): number {
  if (low <= 0 && high >= 0) return 0;
  const largest = Math.max(Math.abs(low), Math.abs(high));
  for (let power = Math.ceil(Math.log10(largest)); 10 ** power > 1e-12 * largest; power--) {
    const value = tidy(Math.floor(high / 10 ** power + 1e-9) * 10 ** power);
    if (value >= low && value <= high) return value;
  }
  return high;
}
