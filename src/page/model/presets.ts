import examples from "#embedded/examples";
import type { Scenario } from "../../index.js";
import type { Typed } from "./file-options.js";
import { REAL_MAP, type Settings } from "./settings.js";

export interface Preset {
  name: string;
  scenario: Scenario;
  /** How it is best seen, beyond the usual view. Without them, the view stays as it is. */
  settings?: Partial<Settings>;
  /** An example file to compare it with, and the options to read that by. */
  driveTest?: { name: string; typed: Typed };
}

/** The scenarios of examples/ by their names, and its tables as text. */
const {
  scenarios: EXAMPLES,
  tables,
}: { scenarios: Record<string, Scenario>; tables: Record<string, string> } = JSON.parse(examples);

export function exampleFiles(): File[] {
  return Object.entries(tables).map(([name, text]) => new File([text], name));
}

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

export const PRESETS: Preset[] = [
  ...THESIS,
  { name: "Millimetre waves", scenario: EXAMPLES.mmwave, settings: { thresholdsDb: "-10:2:50" } },
  { name: "Drones", scenario: EXAMPLES.drones, settings: {} },
  {
    name: "Ultra-dense cells",
    scenario: EXAMPLES["ultra-dense"],
    settings: {
      view: "sweep",
      swept: "tiers[0].densityPerKm2",
      sweptValues: "log:1:1e4:41",
    },
  },
  {
    name: "Uplink",
    scenario: EXAMPLES["thesis-uplink"],
    settings: { link: "uplink" },
  },
  {
    name: "3GPP UMa percentiles",
    scenario: EXAMPLES["3gpp-uma"],
    settings: { view: "percentiles" },
  },
  {
    name: "Masts and a drive test",
    scenario: EXAMPLES["real-macros"],
    settings: REAL_MAP,
    driveTest: { name: "drive-route.csv", typed: { subcarriers: "1200" } },
  },
];

const NAMES = new Map(
  PRESETS.toReversed().map(({ name, scenario }) => [JSON.stringify(scenario), name]),
);

export function presetName(scenario: Scenario): string | undefined {
  // Writing out thousands of sites would hold up a slider.
  const isLarge = scenario.tiers.some(({ sites }) => sites?.points && sites.points.length > 200);
  return isLarge ? undefined : NAMES.get(JSON.stringify(scenario));
}
