import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { numberKeys, withValues } from "../scenario/paths.js";
import type { Scenario } from "../scenario/types.js";
import { validateScenario } from "../scenario/validate.js";
import { densityInArea, type Ground } from "./ground.js";
import { byPath, numberList } from "./lists.js";

/** Every combination of the varied values, with the first path changing slowest. */
export function sweepPoints(scenario: Scenario, vary: unknown): Record<string, number>[] {
  let points: Record<string, number>[] = [{}];
  const paths = new Map<string, string>();
  for (const [path, given] of Object.entries(byPath("--vary", vary))) {
    const place = checkSweepable(scenario, path);
    if (paths.has(place)) {
      throw new InputError(
        `--vary names one number twice, as ${show(paths.get(place))} and ${show(path)}. Keep one.`,
      );
    }
    paths.set(place, path);
    const values = numberList(`--vary ${path}`, given, undefined, LIMITS.sweepPoints);
    if (points.length * values.length > LIMITS.sweepPoints) {
      throw new InputError(
        `--vary makes a grid of at least ${points.length * values.length} points, and the limit is ${LIMITS.sweepPoints}. Take fewer values.`,
      );
    }
    points = points.flatMap((point) => values.map((value) => ({ ...point, [path]: value })));
  }
  return points;
}

/** Gives a text that is the same for all spellings of the path. */
export function checkSweepable(scenario: Scenario, path: string): string {
  const keys = numberKeys(scenario, path);
  if (keys[2] === "sites")
    throw new InputError(
      `The path ${show(path)} is in a tier's sites, which are read only once. Use --set, a run for each value.`,
    );
  return keys.join();
}

/** The checked scenario. A sweep's first point may give what it lacks, such as a muting radius. */
export function startingScenario(input: Scenario, vary: unknown): Scenario {
  try {
    return validateScenario(input);
  } catch (error) {
    if (vary === undefined || !Array.isArray(input?.tiers)) throw error;
    return validateScenario(withValues(input, sweepPoints(input, vary)[0]));
  }
}

/** The checked scenario at a point. Sites are already read, so they are not checked again. */
export function scenarioAt(scenario: Scenario, point: Record<string, number>): Scenario {
  if (Object.keys(point).length === 0) return scenario;
  const tiers = scenario.tiers.map((tier) =>
    tier.sites ? { ...tier, sites: { file: "already read" } } : tier,
  );
  try {
    return validateScenario(withValues({ ...scenario, tiers }, point));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const values = Object.entries(point).map(([path, value]) => `${path}=${value}`);
    throw new InputError(`At ${values.join(" and ")}: ${error.message}`);
  }
}

/** The scenario with each tier of sites as a Poisson tier of the same density in the area. */
export function poissonTwin(scenario: Scenario, ground: Ground | undefined): Scenario {
  if (!ground) throw new InputError("--compare-poisson needs a tier with sites. Leave it out.");
  const tiers = scenario.tiers.map(({ sites, ...tier }, i) => {
    if (!sites) return tier;
    const densityPerKm2 = densityInArea(ground, ground.positions[i]!);
    if (densityPerKm2 === 0)
      throw new InputError(
        `--compare-poisson needs a density, but no site of tier ${show(tier.name)} is in the area. Widen --area.`,
      );
    return { ...tier, densityPerKm2 };
  });
  return { ...scenario, tiers };
}
