// All that the page's address holds. Links are promised for ever, so never rename a key here.
import type { Scenario } from "../../index.js";
import { PRESETS } from "./presets.js";
import { USUAL_SETTINGS, type Settings } from "./settings.js";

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
