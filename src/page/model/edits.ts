// Changes to a scenario. Each gives a copy, which shares what it left alone.
import type { Scenario, Tier } from "../../index.js";
import { parseNumber } from "../../plan/lists.js";

type Node = Record<string, unknown> | undefined;

function keysOf(id: string): string[] {
  return id.split(/[.[\]]+/).filter((key) => key !== "");
}

export function valueAt(scenario: Scenario, id: string): unknown {
  return keysOf(id).reduce((node: unknown, key) => (node as Node)?.[key], scenario);
}

function replaced(node: unknown, [key, ...rest]: string[], value: unknown): unknown {
  if (key === undefined) return value;
  const item = replaced((node as Node)?.[key], rest, value);
  if (Array.isArray(node)) return node.with(Number(key), item);
  const entries = Object.entries({ ...(node as Node), [key]: item });
  const kept = entries.filter(([, each]) => each !== undefined);
  return kept.length > 0 ? Object.fromEntries(kept) : undefined;
}

/** Undefined removes the key, and any set of keys that this leaves empty. */
export function withValue(scenario: Scenario, id: string, value: unknown): Scenario {
  return replaced(scenario, keysOf(id), value) as Scenario;
}

/** What is not a number stays text, so that the library's message can show it. */
export function numberOrText(text: string): number | string | undefined {
  if (text.trim() === "") return undefined;
  const number = parseNumber(text);
  return Number.isFinite(number) ? number : text;
}

/** Points what names one tier at another name, or removes it. */
function repointed(scenario: Scenario, from: string, to: string | undefined): Scenario {
  const ids = [...scenario.tiers.map((_, i) => `tiers[${i}].mutedNear`), "users.cluster"];
  return ids
    .filter((id) => valueAt(scenario, `${id}.tier`) === from)
    .reduce((next, id) => withValue(next, to === undefined ? id : `${id}.tier`, to), scenario);
}

export function withTierName(scenario: Scenario, index: number, name: string): Scenario {
  const old = scenario.tiers[index].name;
  const isTaken = scenario.tiers.some((tier, i) => i !== index && [old, name].includes(tier.name));
  const renamed = withValue(scenario, `tiers[${index}].name`, name);
  return isTaken ? renamed : repointed(renamed, old, name);
}

export function withNewTier(scenario: Scenario): Scenario {
  const { tiers } = scenario;
  let number = tiers.length + 1;
  while (tiers.some(({ name }) => name === `tier${number}`)) number++;
  const { pathLoss } = tiers.at(-1)!;
  const tier = { name: `tier${number}`, densityPerKm2: 100, powerDbm: 23, pathLoss };
  return { ...scenario, tiers: [...tiers, tier] };
}

export function withoutTier(scenario: Scenario, index: number): Scenario {
  const { name } = scenario.tiers[index];
  const tiers = scenario.tiers.toSpliced(index, 1);
  const isStillThere = tiers.some((tier) => tier.name === name);
  return isStillThere ? { ...scenario, tiers } : repointed({ ...scenario, tiers }, name, undefined);
}

/** A new slope goes nearest, so that the far exponent, which must be above 2, stays. */
export function withNearSlope({ pathLoss, ...tier }: Tier): Tier {
  const { exponents = [], breakpointsM = [] } = pathLoss;
  const breakpoint = Number((breakpointsM[0] / 4).toPrecision(2)) || 100;
  return {
    ...tier,
    pathLoss: {
      ...pathLoss,
      exponents: [exponents[0] > 2.7 ? 2.7 : 2, ...exponents],
      breakpointsM: [breakpoint, ...breakpointsM],
    },
  };
}

export function withoutNearSlope({ pathLoss, ...tier }: Tier): Tier {
  const { referenceLossDb, exponents = [], breakpointsM = [] } = pathLoss;
  const rest = breakpointsM.length > 1 && { breakpointsM: breakpointsM.slice(1) };
  return { ...tier, pathLoss: { referenceLossDb, exponents: exponents.slice(1), ...rest } };
}

/** The tier at real sites, or else spread at random with a density. */
export function withPositions(
  { sites: _sites, layout: _layout, densityPerKm2: _density, ...tier }: Tier,
  positions: Pick<Tier, "sites" | "densityPerKm2">,
): Tier {
  return { ...tier, ...positions };
}

/** A hard core starts at half the spacing that the tier's density allows. */
export function layoutFor({ densityPerKm2 }: Tier, kind: string): object | undefined {
  if (kind !== "hard-core") return kind === "poisson" ? undefined : { kind };
  const halfM = 500 / Math.sqrt(Math.PI * (Math.abs(Number(densityPerKm2)) || 1));
  return { kind, minDistanceM: Number(halfM.toPrecision(2)) };
}
