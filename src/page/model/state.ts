// All that the page's address holds. Links are promised for ever, so never rename a key here.
import type { Scenario } from "../../index.js";
import { PRESETS } from "./presets.js";

/** For each setting that is a choice: its values, and the words for them. */
export const CHOICES = {
  view: {
    coverage: "Coverage",
    sweep: "Sweep",
    shares: "Tier shares",
    rate: "Rate",
    map: "Map",
  },
  method: { both: "Both", analytic: "Analysis", simulate: "Simulation" },
  approximation: { "nearest-hole": "Nearest hole", thesis: "The thesis's own" },
  by: { all: "All together", tier: "By tier", slope: "By slope", region: "By region" },
  sharesBy: { tier: "By tier", slope: "By slope", region: "By region" },
  metric: { coverage: "Coverage", shares: "Tier shares", efficiency: "Spectral efficiency" },
  rateAs: { distribution: "Distribution", efficiency: "Spectral efficiency" },
  layer: { tier: "Serving tier", region: "Region", coverage: "Coverage", sinr: "SINR" },
  compare: { none: "Nothing", poisson: "Its Poisson twin" },
  axis: { whole: "From zero", fitted: "Fitted" },
};

/** Settings are kept as they were typed. The library judges them. */
const USUAL_SETTINGS = {
  view: "coverage",
  method: "both",
  approximation: "nearest-hole",
  by: "all",
  sharesBy: "tier",
  metric: "coverage",
  rateAs: "distribution",
  layer: "tier",
  compare: "none",
  axis: "whole",
  thresholdsDb: "-10:1:20",
  thresholdDb: "0",
  /** The id of the swept field. */
  swept: "tiers[1].densityPerKm2",
  /** Empty for that field's usual range. */
  sweptValues: "",
  ratesBps: "log:1e4:1e8:25",
  widthM: "",
  area: "",
  trials: "1e5",
  seed: "1",
};

export type Settings = typeof USUAL_SETTINGS;

/** A network kept for comparison. It is computed anew for each view. */
export interface Pin {
  name: string;
  scenario: Scenario;
}

export interface State {
  /** As edited, so perhaps not valid. */
  scenario: Scenario;
  settings: Settings;
  pins: Pin[];
}

export const MOST_PINS = 5;

export const FIRST_STATE: State = {
  scenario: PRESETS[0].scenario,
  settings: USUAL_SETTINGS,
  pins: [],
};

export function hasSites({ tiers }: Scenario): boolean {
  return tiers.some((tier) => tier.sites);
}
