import type { Scenario } from "../../index.js";
import { scenarioOf, USUAL } from "../../reproduce/setup.js";

/** The thesis's networks, as in examples/. The page starts with the first. */
export const PRESETS: { name: string; scenario: Scenario }[] = [
  { name: "Dual slope", scenario: scenarioOf(USUAL) },
  { name: "Single slope", scenario: scenarioOf({ ...USUAL, slopes: 1 }) },
  { name: "Muted, dual slope", scenario: scenarioOf({ ...USUAL, muted: true }) },
  { name: "Muted, single slope", scenario: scenarioOf({ ...USUAL, slopes: 1, muted: true }) },
];

export function presetName(scenario: Scenario): string | undefined {
  if (scenario.tiers.some((tier) => tier.sites)) return undefined;
  const text = JSON.stringify(scenario);
  return PRESETS.find((preset) => JSON.stringify(preset.scenario) === text)?.name;
}
