// The words and units for the keys of rows, in plots and on the page.
import type { StudyRow } from "../../commands/options.js";
import { withUnit } from "./numbers.js";

export interface Name {
  title: string;
  unit?: string;
  /** Its values lie from 0 to 1. */
  isShare?: boolean;
}

/** What a command is asked at, and what it computes. */
export const FIELDS = {
  thresholdDb: { title: "SINR threshold", unit: "dB" },
  distanceM: { title: "Distance to the server", unit: "m" },
  reliability: { title: "Reliability" },
  rateBps: { title: "Rate", unit: "bit/s" },
  link: { title: "Link" },
  coverage: { title: "Coverage probability", isShare: true },
  outage: { title: "Outage probability", isShare: true },
  share: { title: "Share of users", isShare: true },
  pdf: { title: "PDF", unit: "per m" },
  cdf: { title: "CDF", isShare: true },
  spectralEfficiency: { title: "Spectral efficiency", unit: "bit/s/Hz" },
  bandSpectralEfficiency: { title: "Band spectral efficiency", unit: "bit/s/Hz" },
  areaSpectralEfficiency: { title: "Area spectral efficiency", unit: "bit/s/Hz/km²" },
  medianRateBps: { title: "Median rate", unit: "bit/s" },
  fifthPercentileRateBps: { title: "5th percentile rate", unit: "bit/s" },
} satisfies Record<string, Name>;

export type Field = keyof typeof FIELDS;

/** By how a path ends. What comes before is a tier's name. */
const ENDINGS: [RegExp, string, string?][] = [
  [/^reuse$/, "Reuse factor"],
  [/^noiseDbm$/, "Noise", "dBm"],
  [/^bandwidthHz$/, "Bandwidth", "Hz"],
  [/^users\.densityPerKm2$/, "Density of users", "per km²"],
  [/^users\.cluster\.spreadM$/, "Cluster spread", "m"],
  [/^users\.cluster\.share$/, "Clustered share"],
  [/\.densityPerKm2$/, "Density", "per km²"],
  [/\.powerDbm$/, "Power", "dBm"],
  [/\.biasDb$/, "Bias", "dB"],
  [/\.heightM$/, "Antenna height", "m"],
  [/\.shadowingDb$/, "Shadowing", "dB"],
  [/\.activity$/, "Activity"],
  [/\.mutedNear\.radiusM$/, "Muting radius", "m"],
  [/\.layout\.minDistanceM$/, "Least spacing", "m"],
  [/(?:\.pathLoss)?\.referenceLossDb$/, "Loss at 1 m", "dB"],
  [/(?:\.pathLoss)?\.exponents(?:[.[](\d+)\]?)?$/, "Exponent"],
  [/(?:\.pathLoss)?\.breakpointsM(?:[.[](\d+)\]?)?$/, "Breakpoint", "m"],
];

export const REGION_KEY =
  "A region names the slope that each tier's nearest station is on: 0 is the innermost.";

/** The name of a row's field, or of a path into the scenario, as in "Density of tier small". */
export function nameOf(key: string, _scenario?: unknown): Name {
  if (Object.hasOwn(FIELDS, key)) return FIELDS[key as Field];
  for (const [ending, words, unit] of ENDINGS) {
    const match = ending.exec(key);
    if (!match) continue;
    const entry = match[1] ? ` ${Number(match[1]) + 1}` : "";
    const tier = match.index > 0 ? ` of tier ${key.slice(0, match.index)}` : "";
    return { title: words + entry + tier, unit };
  }
  return { title: key };
}

/** For the middle of a sentence. "SINR" stays as it is. */
export function uncapitalised(words: string): string {
  return words.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

/** A name at one value, as in "bias of tier small = 5 dB". */
export function phrase({ title, unit }: Name, value: number, digits?: number): string {
  return `${uncapitalised(title)} = ${withUnit(value, unit, { digits })}`;
}

const STATES: Record<string, string> = { los: "line of sight", nlos: "no line of sight" };

/** The keys that split users into groups, and the words for a row's group. */
export const GROUPS: Record<string, (row: StudyRow) => string> = {
  link: ({ link }) => `${link}`,
  region: ({ region }) => `region ${region}`,
  tier: ({ tier, slope }) => (slope === undefined ? `${tier}` : `${tier}, slope ${slope}`),
  state: ({ state }) => STATES[state as string] ?? `${state}`,
  edge: ({ edge }) => (edge ? "edge users" : "other users"),
  network: ({ network }) => (network === "sites" ? "real sites" : "Poisson"),
};
