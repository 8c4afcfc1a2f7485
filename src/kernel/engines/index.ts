// Which engine takes a job, or else what keeps every one from it. docs/methods.md is made from this.
import { featuresOf, type Feature } from "../features.js";
import type { Job } from "../job.js";
import type { Engine, Purpose, Support } from "./engine.js";
import { holes } from "./holes.js";
import { levelEngines } from "./levels.js";
import { nineteenSites } from "./nineteen-sites.js";
import { area, places, placesByLink } from "./places.js";
import { radialEngines } from "./radial.js";
import { series } from "./series.js";
import { spatialEngines } from "./spatial.js";
import { twin } from "./twin.js";
import { userEngines } from "./whole-network.js";

/** Of those for a purpose, the first that takes a job gets it. So fast paths come first. */
export const ENGINES: Engine[] = [
  series,
  holes,
  area,
  places,
  placesByLink,
  ...radialEngines,
  ...levelEngines,
  nineteenSites,
  ...spatialEngines,
  ...userEngines,
];

export function takes({ supports, except = [] }: Support, used: Feature[]): boolean {
  return (
    used.every((feature) => supports.includes(feature)) &&
    !except.some(
      ([feature, ...others]) => used.includes(feature) && others.some((one) => used.includes(one)),
    )
  );
}

/** Throws for a job that `obstacle` has not let through. */
export function engineFor(job: Job, purpose: Purpose): Engine {
  const used = featuresOf(job);
  const engine = ENGINES.find(
    (engine) => engine.purpose === purpose && takes(engine, used) && (engine.suits?.(job) ?? true),
  );
  if (engine) return engine;
  throw new Error(`No engine can do ${obstacle(job, purpose)}.`);
}

export function candidatesFor(by: Purpose | "js"): Support[] {
  return by === "js" ? [twin] : ENGINES.filter(({ purpose }) => purpose === by);
}

/** The fewest of a job's features that nothing for a purpose takes together, by name. */
export function obstacle(job: Job, by: Purpose | "js"): string | undefined {
  const candidates = candidatesFor(by);
  const isRefused = (used: Feature[]): boolean => !candidates.some((one) => takes(one, used));
  const used = featuresOf(job);
  if (!isRefused(used)) return undefined;
  const pairs = used.flatMap((first, i) => used.slice(i + 1).map((second) => [first, second]));
  const [first, ...others] =
    [...used.map((feature) => [feature]), ...pairs].find(isRefused) ??
    used.reduceRight((kept, feature) => {
      const without = kept.filter((other) => other !== feature);
      return isRefused(without) ? without : kept;
    }, used);
  return others.length === 0 ? first : `${first} together with ${others.join(" and ")}`;
}
