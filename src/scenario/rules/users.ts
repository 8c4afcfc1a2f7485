import { suggest } from "../../common/suggest.js";
import { carrierOf, densityPerKm2 } from "../defaults.js";
import type { Scenario, Tier } from "../types.js";
import { checkBeam } from "./channel.js";
import { within, type Refuse } from "./rule.js";

const NEEDS_USERS = "that depends on how many users there are. Add users.densityPerKm2.";

export function checkService(scenario: Scenario, tier: Tier, refuse: Refuse): void {
  const { association = "biased-power", users } = scenario;
  if (association !== "biased-power" && tier.biasDb)
    refuse("biasDb", tier.biasDb, `association ${association} has no bias. Remove one of the two.`);
  if (tier.sleepsWhenEmpty && users?.densityPerKm2 === undefined)
    refuse("sleepsWhenEmpty", true, NEEDS_USERS);
}

export function checkUsers(scenario: Scenario, refuse: Refuse): void {
  const { association, tiers, users = {} } = scenario;
  const { cluster, indoor, minDistanceM } = users;
  if (association === "load-aware" && !users.densityPerKm2)
    refuse("association", association, NEEDS_USERS);
  checkBeam(users.beam, within("users", refuse));
  if (indoor?.share && tiers.some((tier) => carrierOf(scenario, tier).frequencyGhz === undefined))
    refuse(
      "users.indoor",
      indoor,
      "the loss of a wall depends on the frequency. Add frequencyGhz.",
    );
  if (minDistanceM) {
    const grid = tiers.find(({ layout }) => layout?.siteCount);
    if (!grid) {
      const why = "that is for a hexagonal layout with siteCount 19. Add one, or remove the key.";
      refuse("users.minDistanceM", minDistanceM, why);
    }
    const half = Math.sqrt(2e6 / (Math.sqrt(3) * densityPerKm2(grid))) / 2;
    if (minDistanceM >= half) {
      const why = `must be below half the inter-site distance, ${+half.toPrecision(4)} m.`;
      refuse("users.minDistanceM", minDistanceM, why);
    }
  }
  if (!cluster) return;
  const names = tiers.map(({ name }) => name);
  const { tier, share } = cluster;
  if (!names.includes(tier))
    refuse("users.cluster.tier", tier, `no tier has that name. ${suggest(tier, names)}`);
  if (share > 0 && tiers[names.indexOf(tier)].densityPerKm2 === 0) {
    const why = "that tier has no stations to gather at. Give it a density above 0.";
    refuse("users.cluster.tier", tier, why);
  }
}
