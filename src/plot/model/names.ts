// The words and units for the keys of rows, in plots and on the page.
import type { StudyRow } from "../../commands/options.js";
import { keyAt } from "../../scenario/outline.js";
import { resolvePath, split } from "../../scenario/paths.js";
import type { Scenario } from "../../scenario/types.js";
import { withUnit } from "./numbers.js";

type Block = Record<string | number, unknown> | undefined;

export interface Name {
  title: string;
  unit?: string;
  /** Its values lie from 0 to 1. */
  isShare?: boolean;
  isWhole?: boolean;
}

/** What a command is asked at, and what it computes. */
export const FIELDS = {
  thresholdDb: { title: "SINR threshold", unit: "dB" },
  distanceM: { title: "Distance to the server", unit: "m" },
  reliability: { title: "Reliability" },
  rateBps: { title: "Rate", unit: "bit/s" },
  percent: { title: "Percentile" },
  valueDb: { title: "Level", unit: "dB" },
  decoupledShare: { title: "Share of users with two servers", isShare: true },
  meanTransmitPowerDbm: { title: "Mean power of users", unit: "dBm" },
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

/** What `valueDb` is, by the option `of`. */
export const LEVELS: Record<string, Name> = {
  sinr: { title: "SINR", unit: "dB" },
  sir: { title: "SIR", unit: "dB" },
  power: { title: "Received power", unit: "dBm" },
  "coupling-loss": { title: "Coupling loss", unit: "dB" },
};

export const REGION_KEY =
  "A region names the slope that each tier's nearest station is on: 0 is the innermost.";

/** Undefined if the scenario has no such path, as it may not when it is one of several. */
function keysOf(scenario: Scenario, path: string): (string | number)[] | undefined {
  try {
    return resolvePath(scenario, path).keys;
  } catch {
    return undefined;
  }
}

/** The name of a row's field, or of a path into the scenario, as in "Density of tier small". */
export function nameOf(key: string, scenario?: Scenario): Name {
  if (Object.hasOwn(FIELDS, key)) return FIELDS[key as Field];
  const keys = (scenario && keysOf(scenario, key)) ?? ["tiers", ...split(key)];
  const about = keyAt(keys);
  if (!about) return { title: key };
  const [list, index] = keys;
  const owners = list === "tiers" || list === "bands" ? scenario?.[list] : undefined;
  const owner = owners?.[index as number]?.name;
  // A list's only entry needs no number.
  const entries = keys
    .slice(0, -1)
    .reduce((node, part) => node?.[part] as never, scenario as Block);
  const entry = Array.isArray(entries) && entries.length > 1 ? ` ${Number(keys.at(-1)) + 1}` : "";
  const words = [
    about.label + entry,
    keys.includes("lineOfSight") && !/sight|law/.test(about.label) && "in sight",
    about.place === "users.beam" && "of users",
    owner !== undefined && `of ${list === "tiers" ? "tier" : "band"} ${owner}`,
  ];
  const unit = about.unit?.replace(/^\//, "per ");
  return { title: words.filter(Boolean).join(" "), unit, isWhole: about.isWhole };
}

/** For the middle of a sentence. "SINR" stays as it is. */
export function uncapitalised(words: string): string {
  return words.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}

/** A name at one value, as in "bias of tier small = 5 dB". */
export function phrase({ title, unit }: Name, value: number, digits?: number): string {
  return `${uncapitalised(title)} = ${withUnit(value, unit, { digits })}`;
}

/** The keys that split users into groups, and the words for a row's group. */
export const GROUPS: Record<string, (row: StudyRow) => string> = {
  link: ({ link }) => `${link}`,
  region: ({ region }) => `region ${region}`,
  tier: ({ tier, slope }) => (slope === undefined ? `${tier}` : `${tier}, slope ${slope}`),
  state: ({ state }) => (state === "line-of-sight" ? "in sight" : `${state}`),
  edge: ({ edge }) => (edge ? "edge users" : "other users"),
  network: ({ network }) => (network === "sites" ? "real sites" : "Poisson"),
};
