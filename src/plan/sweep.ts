import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { keyAt } from "../scenario/outline.js";
import { numberKeys, resolvePath, split, tierNames, withValues } from "../scenario/paths.js";
import type { Scenario } from "../scenario/types.js";
import { validateScenario } from "../scenario/validate.js";
import { densityInArea, type Geography } from "./geography.js";
import { byPath, numberList } from "./lists.js";
import { LINKS, withoutOtherKinds, wordList, wordsFor } from "./words.js";

export type Value = number | string | boolean;
/** A point of a sweep: a value for each varied path, and perhaps for `link`. */
export type Point = Record<string, Value>;

const WORDS = ["enum", "string", "boolean"];

/** A word of a tier, such as pathLoss.model, is every tier's when its path names none. */
function fullPaths(scenario: Scenario, path: string): string[] {
  const names = tierNames(scenario);
  const isOfTiers =
    WORDS.includes(keyAt(["tiers", ...split(path)])?.type ?? "") &&
    !names.some((name) => path.startsWith(`${name}.`));
  return isOfTiers ? names.map((_, i) => `tiers[${i}].${path}`) : [path];
}

function refuseReadOnce(path: string, keys: (string | number)[]): void {
  const what = keys[2] === "sites" ? "is in a tier's sites, which are" : "names a file, which is";
  if (keys[2] === "sites" || keys.at(-1) === "file")
    throw new InputError(
      `The path ${show(path)} ${what} read only once. Use --set, a run for each value.`,
    );
}

/** Refuses a path that leads to no number. Gives a text that is the same for all its spellings. */
export function checkSweepable(scenario: Scenario, path: string): string {
  const keys = numberKeys(scenario, path);
  refuseReadOnce(path, keys);
  return keys.join();
}

/** The places in the scenario that a path stands for, and its values. */
function valuesOf(scenario: Scenario, path: string, given: unknown): [string[], Value[]] {
  const name = `--vary ${path}`;
  if (path === "link") return [[path], wordList(name, given, LINKS)];
  const targets = fullPaths(scenario, path).map((full) => resolvePath(scenario, full));
  const [{ keys, type }] = targets;
  // Another name would change no number.
  if (!WORDS.includes(type) || keys.at(-1) === "name") {
    const place = checkSweepable(scenario, path);
    return [[place], numberList(name, given, undefined, LIMITS.sweepPoints)];
  }
  refuseReadOnce(path, keys);
  return [targets.map(({ keys }) => keys.join()), wordsFor(name, given, keys)];
}

/** Every combination of the varied values, with the first path changing slowest. */
export function sweepPoints(scenario: Scenario, vary: unknown): Point[] {
  let points: Point[] = [{}];
  const paths = new Map<string, string>();
  for (const [path, given] of Object.entries(byPath("--vary", vary))) {
    const [places, values] = valuesOf(scenario, path, given);
    for (const place of places) {
      if (paths.has(place)) {
        throw new InputError(
          `--vary names one ${typeof values[0] === "number" ? "number" : "key"} twice, as ${show(paths.get(place))} and ${show(path)}. Keep one.`,
        );
      }
      paths.set(place, path);
    }
    if (points.length * values.length > LIMITS.sweepPoints) {
      throw new InputError(
        `--vary makes a grid of at least ${points.length * values.length} points, and the limit is ${LIMITS.sweepPoints}. Take fewer values.`,
      );
    }
    points = points.flatMap((point) => values.map((value) => ({ ...point, [path]: value })));
  }
  return points;
}

/** Not yet validated. With `isWhole`, no key of the scenario's own is dropped to suit a kind. */
function withPoint(scenario: Scenario, { link: _, ...point }: Point, isWhole?: boolean): Scenario {
  const entries = Object.entries(point).flatMap(([path, value]) =>
    (typeof value === "number" ? [path] : fullPaths(scenario, path)).map((full) => ({
      full,
      value,
    })),
  );
  const keysOf = (path: string): (string | number)[] => resolvePath(scenario, path).keys;
  const mayDrop = (keys: unknown[]): boolean =>
    !isWhole || entries.some(({ full }) => keysOf(full).join() === keys.join());
  return entries
    .filter(({ value }) => typeof value === "string")
    .reduce(
      (varied, { full }) => withoutOtherKinds(varied, keysOf(full), mayDrop),
      withValues(scenario, Object.fromEntries(entries.map(({ full, value }) => [full, value]))),
    );
}

/** The checked scenario. A point of the sweep may give what it lacks, such as a muting radius. */
export function startingScenario(input: Scenario, vary: unknown): Scenario {
  try {
    return validateScenario(input);
  } catch (error) {
    if (vary === undefined || !Array.isArray(input?.tiers)) throw error;
  }
  // Its keys may suit only a later kind, so the first point with each choice of words is tried.
  const wordsOf = (point: Point): string =>
    Object.values(point)
      .filter((value) => typeof value !== "number")
      .join();
  const tried = new Set<string>();
  let first: unknown;
  for (const point of sweepPoints(input, vary)) {
    if (tried.has(wordsOf(point))) continue;
    tried.add(wordsOf(point));
    try {
      return validateScenario(withPoint(input, point, true));
    } catch (error) {
      first ??= error;
    }
  }
  throw first;
}

/** The checked scenario at a point. Sites are already read, so they are not checked again. */
export function scenarioAt(scenario: Scenario, point: Point): Scenario {
  if (Object.keys(point).every((path) => path === "link")) return scenario;
  const tiers = scenario.tiers.map((tier) =>
    tier.sites ? { ...tier, sites: { file: "already read" } } : tier,
  );
  try {
    return validateScenario(withPoint({ ...scenario, tiers }, point));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const values = Object.entries(point).map(([path, value]) => `${path}=${value}`);
    throw new InputError(`At ${values.join(" and ")}: ${error.message}`);
  }
}

/** The scenario with each tier of sites as a Poisson tier of the same density in the area. */
export function poissonTwin(scenario: Scenario, geography: Geography | undefined): Scenario {
  if (!geography) throw new InputError("--compare-poisson needs a tier with sites. Leave it out.");
  const tiers = scenario.tiers.map(({ sites, ...tier }, i) => {
    if (!sites) return tier;
    const densityPerKm2 = densityInArea(geography, geography.positions[i]!);
    if (densityPerKm2 === 0)
      throw new InputError(
        `--compare-poisson needs a density, but no site of tier ${show(tier.name)} is in the area. Widen --area.`,
      );
    return { ...tier, densityPerKm2 };
  });
  return { ...scenario, tiers };
}
