// All that the page's address holds. Links are promised for ever, so never rename a key here.
import type { Scenario } from "../../index.js";
import { hasStates } from "../../scenario/defaults.js";
import type { Typed } from "./file-options.js";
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
  /** A drive test, with the options to read it by. No link holds it. */
  drive?: { file: File; typed: Typed };
}

export const MOST_PINS = 5;

export const FIRST_STATE: State = {
  scenario: PRESETS[0].scenario,
  settings: USUAL_SETTINGS,
  pins: [],
};

/** For a link, which holds no drive test, and for a network that has no sites to compare with one. */
export function withoutDrive(settings: Settings): Settings {
  return settings.view === "drive" ? { ...settings, view: "map" } : settings;
}

export function isMapView({ view }: Settings): boolean {
  return view === "map" || view === "drive";
}

/** Whether the view can show the uplink. */
export function hasLink(settings: Settings): boolean {
  return !isMapView(settings) && settings.view !== "percentiles";
}

export function hasSites({ tiers }: Scenario): boolean {
  return tiers.some((tier) => tier.sites);
}

export function isShadowed({ tiers }: Scenario): boolean {
  return tiers.some((tier) => tier.shadowingDb || hasStates(tier));
}

/** Whether a network gives one of a setting's choices any meaning. */
export function isOffered(
  value: string,
  { tiers, uplink, fractionalReuse, blanking }: Scenario,
): boolean {
  if (value === "state") return tiers.some(hasStates);
  if (value === "edge") return Boolean(fractionalReuse ?? blanking);
  return value !== "uplink" || Boolean(uplink);
}

/** A choice that the network has lost is as if it had not been made. */
export function settingsOf({ scenario, settings }: State): Settings {
  const lost = (["by", "sharesBy", "link"] as const).filter(
    (name) => !isOffered(settings[name], scenario),
  );
  return { ...settings, ...Object.fromEntries(lost.map((name) => [name, USUAL_SETTINGS[name]])) };
}
