import { InputError, show } from "../common/errors.js";
import { suggest } from "../common/suggest.js";
import { check, pathText } from "../common/checks.js";
import { placesOf } from "./outline.js";
import { scenarioSchema } from "./schema.js";
import type { Scenario, Tier } from "./types.js";

/** Below this a density's distances leave the range of float32. */
const LEAST_DENSITY = 1e-9;

/** A key in a message: its path, and the name of the tier that it is in. */
function keyName(input: unknown, path: PropertyKey[]): string {
  if (path.length === 0) return "The scenario";
  const name =
    path[0] === "tiers" ? (input as Scenario).tiers?.[path[1] as number]?.name : undefined;
  return (
    pathText(path) + (typeof name === "string" && path[2] !== "name" ? ` (tier ${show(name)})` : "")
  );
}

/** For a real key in the wrong block, which a slip of indentation makes. */
function homeOf(key: string): string | undefined {
  const [place] = placesOf(key);
  if (place === undefined) return undefined;
  if (place === "") return "It belongs at the top, beside tiers.";
  return `It belongs in ${place.replace("TIER.", "a tier's ").replace("TIER", "a tier")}.`;
}

type Refuse = (key: string, value: unknown, why: string) => never;

function checkPathLoss({ pathLoss: { exponents, breakpointsM } }: Tier, refuse: Refuse): void {
  const breakpoints = breakpointsM ?? [];
  if (exponents[exponents.length - 1] <= 2) {
    refuse(
      "pathLoss.exponents",
      exponents,
      "the last exponent must be above 2: at 2 or less, interference is infinite.",
    );
  }
  if (breakpoints.length !== exponents.length - 1) {
    refuse(
      "pathLoss.breakpointsM",
      breakpointsM,
      exponents.length === 1
        ? "a single exponent has no breakpoints. Remove the key: with --set, give it null."
        : `must list one distance fewer than there are exponents: ${exponents.length - 1}.`,
    );
  }
  if (breakpoints.some((distance, i) => i > 0 && distance <= breakpoints[i - 1])) {
    refuse("pathLoss.breakpointsM", breakpoints, "must be in increasing order, with no repeats.");
  }
}

function checkPositions({ densityPerKm2: density, sites, layout }: Tier, refuse: Refuse): void {
  if (sites) {
    if (density !== undefined)
      refuse("densityPerKm2", density, "the tier also has sites. Remove one of the two.");
    if (layout)
      refuse(
        "layout",
        layout,
        "the tier's sites already say where its stations are. Remove the layout.",
      );
    if (sites.points ? Object.keys(sites).length > 1 : !sites.file) {
      refuse("sites", sites, "must have either points alone, or a file with its options.");
    }
    return;
  }
  if (density === undefined) refuse("densityPerKm2", density, "a tier needs that, or sites.");
  if (density > 0 && density < LEAST_DENSITY)
    refuse("densityPerKm2", density, `must be 0 or at least ${LEAST_DENSITY}.`);
  const distance = layout?.minDistanceM;
  if ((layout?.kind === "hard-core") !== (distance !== undefined)) {
    refuse(
      "layout.minDistanceM",
      distance,
      "a hard-core layout needs it, and no other kind takes it.",
    );
  }
  const most = 1e6 / (Math.PI * (distance ?? 0) ** 2);
  if (density >= most) {
    const why = `a hard-core layout with minDistanceM ${distance} stays below ${most.toPrecision(4)} per km². Lower either.`;
    refuse("densityPerKm2", density, why);
  }
}

function checkMuting(tier: Tier, tiers: Tier[], refuse: Refuse): void {
  if (!tier.mutedNear) return;
  const parent = tier.mutedNear.tier;
  const others = tiers.filter((other) => other !== tier).map(({ name }) => name);
  if (parent === tier.name)
    refuse("mutedNear.tier", parent, "a tier cannot mute itself. Name another tier.");
  if (!others.includes(parent))
    refuse("mutedNear.tier", parent, `no tier has that name. ${suggest(parent, others)}`);
  const chain = [tier.name];
  for (let next: string | undefined = parent; next !== undefined && chain.length <= tiers.length;) {
    chain.push(next);
    if (next === tier.name)
      refuse(
        "mutedNear.tier",
        parent,
        `that makes a cycle: ${chain.join(" → ")}. Remove one mutedNear.`,
      );
    next = tiers.find(({ name }) => name === next)?.mutedNear?.tier;
  }
}

/** A checked copy of a scenario. Throws an InputError that names the key, the value and the fix. */
export function validateScenario(input: unknown): Scenario {
  const scenario = check(scenarioSchema, input, (path) => keyName(input, path), homeOf);
  const { tiers, users } = scenario;
  const refuser =
    (...path: PropertyKey[]): Refuse =>
    (key, value, why) => {
      throw new InputError(
        `${keyName(input, [...path, key])} is ${value === undefined ? "missing" : show(value)}, but ${why}`,
      );
    };
  const names = tiers.map(({ name }) => name);
  for (const [i, tier] of tiers.entries()) {
    const refuse = refuser("tiers", i);
    if (names.indexOf(tier.name) < i)
      refuse("name", tier.name, "that is a duplicate. Give each tier a name of its own.");
    checkPathLoss(tier, refuse);
    checkPositions(tier, refuse);
    checkMuting(tier, tiers, refuse);
    if (scenario.association === "max-sinr" && tier.biasDb) {
      refuse("biasDb", tier.biasDb, "association max-sinr has no bias. Remove one of the two.");
    }
  }
  if (tiers.every((tier) => tier.densityPerKm2 === 0)) {
    refuser("tiers", 0)(
      "densityPerKm2",
      0,
      "at least one tier must have stations. Give it a density above 0.",
    );
  }
  if (users?.cluster) {
    const { tier, share } = users.cluster;
    const refuse = refuser("users", "cluster");
    if (!names.includes(tier))
      refuse("tier", tier, `no tier has that name. ${suggest(tier, names)}`);
    if (share > 0 && tiers[names.indexOf(tier)].densityPerKm2 === 0) {
      refuse("tier", tier, "that tier has no stations to gather at. Give it a density above 0.");
    }
  }
  return scenario;
}
