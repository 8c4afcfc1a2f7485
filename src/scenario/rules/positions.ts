import { suggest } from "../../common/suggest.js";
import type { Tier } from "../types.js";
import type { Refuse } from "./rule.js";

/** Below this a density's distances leave the range of float32. */
const LEAST_DENSITY = 1e-9;

export function checkPositions(tier: Tier, refuse: Refuse): void {
  const { densityPerKm2: density, sites, layout } = tier;
  if (tier.heightM !== undefined && tier.mastHeightM !== undefined) {
    const why = "the tier also has heightM, which is above the user. Remove one of the two.";
    refuse("mastHeightM", tier.mastHeightM, why);
  }
  if (sites) {
    if (density !== undefined)
      refuse("densityPerKm2", density, "the tier also has sites. Remove one of the two.");
    if (layout) {
      const why = "the tier's sites already say where its stations are. Remove the layout.";
      refuse("layout", layout, why);
    }
    if (sites.points ? Object.keys(sites).length > 1 : !sites.file)
      refuse("sites", sites, "must have either points alone, or a file with its options.");
    return;
  }
  if (layout?.interSiteDistanceM !== undefined) {
    if (density === undefined) return;
    const why = "layout.interSiteDistanceM already sets the density. Remove one of the two.";
    refuse("densityPerKm2", density, why);
  }
  if (density === undefined) refuse("densityPerKm2", density, "a tier needs that, or sites.");
  if (density > 0 && density < LEAST_DENSITY)
    refuse("densityPerKm2", density, `must be 0 or at least ${LEAST_DENSITY}.`);
  const distance = layout?.minDistanceM;
  const most = 1e6 / (Math.PI * (distance ?? 0) ** 2);
  if (density >= most) {
    const why = `a hard-core layout with minDistanceM ${distance} stays below ${most.toPrecision(4)} per km². Lower either.`;
    refuse("densityPerKm2", density, why);
  }
}

export function checkMuting(tier: Tier, tiers: Tier[], refuse: Refuse): void {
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
    if (next === tier.name) {
      const why = `that makes a cycle: ${chain.join(" → ")}. Remove one mutedNear.`;
      refuse("mutedNear.tier", parent, why);
    }
    next = tiers.find(({ name }) => name === next)?.mutedNear?.tier;
  }
}
