import examples from "#embedded/examples";
import type { Scenario } from "../../index.js";
import type { Settings } from "./settings.js";

export interface Preset {
  name: string;
  scenario: Scenario;
  /** The view that it is best seen in. */
  settings?: Partial<Settings>;
}

/** The scenarios of examples/, by the names of their files. */
const EXAMPLES: Record<string, Scenario> = JSON.parse(examples);

const [dual, single, muted] = ["dual-slope", "single-slope", "muted"].map(
  (name) => EXAMPLES[`thesis-${name}`],
);
const mutedSingle = {
  ...muted,
  tiers: muted.tiers.map((tier, i) => ({ ...tier, pathLoss: single.tiers[i].pathLoss })),
};

/** The page starts with the first. */
export const THESIS: Preset[] = [
  { name: "Dual slope", scenario: dual },
  { name: "Single slope", scenario: single },
  { name: "Muted, dual slope", scenario: muted },
  { name: "Muted, single slope", scenario: mutedSingle },
];

export const PRESETS: Preset[] = [...THESIS];

const NAMES = new Map(
  PRESETS.toReversed().map(({ name, scenario }) => [JSON.stringify(scenario), name]),
);

export function presetName(scenario: Scenario): string | undefined {
  // Writing out thousands of sites would hold up a slider.
  const isLarge = scenario.tiers.some(({ sites }) => sites?.points && sites.points.length > 200);
  return isLarge ? undefined : NAMES.get(JSON.stringify(scenario));
}
