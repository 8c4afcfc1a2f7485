import { check, pathText } from "../common/checks.js";
import { InputError, show } from "../common/errors.js";
import { tier as tierSchema } from "./keys/tier.js";
import { placesOf } from "./outline.js";
import { checkChannel } from "./rules/channel.js";
import { checkKinds } from "./rules/kinds.js";
import { checkMuting, checkPositions } from "./rules/positions.js";
import type { Refuse } from "./rules/rule.js";
import { checkBand, checkSpectrum } from "./rules/spectrum.js";
import { checkService, checkUsers } from "./rules/users.js";
import { scenarioSchema } from "./schema.js";
import type { Scenario } from "./types.js";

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

/** A checked copy of a scenario. Throws an InputError that names the key, the value and the fix. */
export function validateScenario(input: unknown): Scenario {
  const scenario = check(scenarioSchema, input, (path) => keyName(input, path), homeOf);
  const { tiers } = scenario;
  const refuser =
    (...path: PropertyKey[]): Refuse =>
    (key, value, why) => {
      throw new InputError(
        `${keyName(input, [...path, key])} is ${value === undefined ? "missing" : show(value)}, but ${why}`,
      );
    };
  for (const [i, tier] of tiers.entries()) {
    const refuse = refuser("tiers", i);
    if (tiers.findIndex(({ name }) => name === tier.name) < i)
      refuse("name", tier.name, "that is a duplicate. Give each tier a name of its own.");
    checkKinds(tierSchema, tier, refuse);
    checkBand(scenario, tier, refuse);
    checkPositions(tier, refuse);
    checkChannel(scenario, tier, refuse);
    checkMuting(tier, tiers, refuse);
    checkService(scenario, tier, refuse);
  }
  if (tiers.every((tier) => tier.densityPerKm2 === 0)) {
    const why = "at least one tier must have stations. Give it a density above 0.";
    refuser("tiers", 0)("densityPerKm2", 0, why);
  }
  checkSpectrum(scenario, refuser());
  checkUsers(scenario, refuser());
  return scenario;
}
