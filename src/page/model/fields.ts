// The numbers of a scenario, as the form shows them and a sweep offers them.
import type { Scenario, Tier } from "../../index.js";

export interface Quantity {
  label: string;
  unit?: string;
  /** A slider's ends and step. A logarithmic one has no step. Typed values may go beyond. */
  range: [low: number, high: number, step?: number];
  /** The values that a sweep starts with. */
  sweep: string;
  /** What the scenario means without the key. */
  absent?: number | string;
}

export interface Field extends Quantity {
  /** Its place in the scenario, as the library's messages write it: tiers[1].biasDb. */
  id: string;
  /** As --vary writes it: small.biasDb. */
  path: string;
  /** With its tier's name. */
  fullLabel: string;
}

// prettier-ignore
const QUANTITIES = {
  densityPerKm2: { label: "Density", unit: "/km²", range: [0.1, 10_000], sweep: "log:1:1000:19" },
  powerDbm: { label: "Power", unit: "dBm", range: [0, 70, 0.5], sweep: "10:2.5:60" },
  biasDb: { label: "Bias", unit: "dB", range: [-10, 30, 0.5], sweep: "0:1:20", absent: 0 },
  "pathLoss.exponents": { label: "Exponent", range: [1, 6, 0.05], sweep: "2.2:0.2:5" },
  "pathLoss.breakpointsM": { label: "Critical distance", unit: "m", range: [1, 10_000], sweep: "log:10:1000:17" },
  "pathLoss.referenceLossDb": { label: "Loss at 1 m", unit: "dB", range: [0, 100, 0.1], sweep: "20:5:100" },
  "mutedNear.radiusM": { label: "Muting radius", unit: "m", range: [0, 1000, 5], sweep: "0:40:600" },
  heightM: { label: "Antenna height", unit: "m", range: [0, 60, 0.5], sweep: "0:2.5:40", absent: 0 },
  shadowingDb: { label: "Shadowing", unit: "dB", range: [0, 12, 0.5], sweep: "0:1:12", absent: 0 },
  activity: { label: "Activity", range: [0, 1, 0.01], sweep: "0.05:0.05:1", absent: 1 },
  "layout.minDistanceM": { label: "Least spacing", unit: "m", range: [1, 1000], sweep: "0:5:50" },
  reuse: { label: "Reuse", unit: "ch.", range: [1, 12, 1], sweep: "1:1:12", absent: 1 },
  noiseDbm: { label: "Noise", unit: "dBm", range: [-140, -40, 1], sweep: "-120:5:-40", absent: "none" },
  bandwidthHz: { label: "Bandwidth", unit: "Hz", range: [1e5, 1e9], sweep: "log:1e6:1e9:13", absent: "not set" },
  "users.densityPerKm2": { label: "User density", unit: "/km²", range: [1, 1e5], sweep: "log:10:1e4:13", absent: "not set" },
  "users.cluster.share": { label: "Gathered share", range: [0, 1, 0.01], sweep: "0:0.1:1" },
  "users.cluster.spreadM": { label: "Spread", unit: "m", range: [1, 1000], sweep: "log:5:500:13" },
} satisfies Record<string, Quantity>;

export type FieldKey = keyof typeof QUANTITIES;

export function networkField(key: FieldKey): Field {
  const quantity: Quantity = QUANTITIES[key];
  return { ...quantity, id: key, path: key, fullLabel: quantity.label };
}

/** `entry` picks from a list, such as the exponents. */
export function tierField(tier: Tier, index: number, key: FieldKey, entry?: number): Field {
  const quantity: Quantity = QUANTITIES[key];
  const rest = entry === undefined ? key : `${key}[${entry}]`;
  const count = tier.pathLoss.exponents!.length - (key === "pathLoss.breakpointsM" ? 1 : 0);
  const label =
    entry !== undefined && count > 1 ? `${quantity.label} ${entry + 1}` : quantity.label;
  return {
    ...quantity,
    label,
    id: `tiers[${index}].${rest}`,
    path: `${tier.name}.${rest}`,
    fullLabel: `${tier.name} ${label.toLowerCase()}`,
  };
}

/** Every number that the scenario has, or has a default for. */
export function fieldsOf({ tiers, users }: Scenario): Field[] {
  const ofTiers = tiers.flatMap((tier, index) => {
    const fields = (isThere: unknown, ...keys: FieldKey[]): Field[] =>
      isThere ? keys.map((key) => tierField(tier, index, key)) : [];
    const entries = (key: FieldKey, list: number[] = []): Field[] =>
      list.map((_, entry) => tierField(tier, index, key, entry));
    return [
      ...fields(!tier.sites, "densityPerKm2"),
      ...fields(true, "powerDbm", "biasDb"),
      ...entries("pathLoss.breakpointsM", tier.pathLoss.breakpointsM),
      ...entries("pathLoss.exponents", tier.pathLoss.exponents),
      ...fields(tier.mutedNear, "mutedNear.radiusM"),
      ...fields(true, "pathLoss.referenceLossDb", "heightM", "shadowingDb", "activity"),
      ...fields(tier.layout?.kind === "hard-core", "layout.minDistanceM"),
    ];
  });
  const keys: FieldKey[] = ["reuse", "noiseDbm", "bandwidthHz", "users.densityPerKm2"];
  if (users?.cluster) keys.push("users.cluster.share", "users.cluster.spreadM");
  return [...ofTiers, ...keys.map(networkField)];
}
