import type { Scenario, Tier } from "../../index.js";

/** One station in a disc of radius 500 m, and fifty times that. */
const MACRO_PER_KM2 = 1.2732395447351628;
const SMALL_PER_KM2 = 63.66197723675814;

function thesisNetwork(slopes: 1 | 2, small: Partial<Tier> = {}): Scenario {
  const pathLoss = (criticalM: number): Tier["pathLoss"] => ({
    referenceLossDb: 32.9,
    ...(slopes === 1 ? { exponents: [3.9] } : { exponents: [2.7, 3.9], breakpointsM: [criticalM] }),
  });
  return {
    noiseDbm: -104,
    reuse: 1,
    tiers: [
      { name: "macro", densityPerKm2: MACRO_PER_KM2, powerDbm: 53, pathLoss: pathLoss(300) },
      {
        name: "small",
        densityPerKm2: SMALL_PER_KM2,
        powerDbm: 33,
        biasDb: 0,
        pathLoss: pathLoss(55),
        ...small,
      },
    ],
  };
}

const muted = { mutedNear: { tier: "macro", radiusM: 300 } };

/** The thesis's networks, as in examples/. The page starts with the first. */
export const PRESETS: { name: string; scenario: Scenario }[] = [
  { name: "Dual slope", scenario: thesisNetwork(2) },
  { name: "Single slope", scenario: thesisNetwork(1) },
  { name: "Muted, dual slope", scenario: thesisNetwork(2, muted) },
  { name: "Muted, single slope", scenario: thesisNetwork(1, muted) },
];

export function presetName(scenario: Scenario): string | undefined {
  if (scenario.tiers.some((tier) => tier.sites)) return undefined;
  const text = JSON.stringify(scenario);
  return PRESETS.find((preset) => JSON.stringify(preset.scenario) === text)?.name;
}
