import type { Place } from "../common/earth.js";

/** A continuous power law in pieces. One exponent and no breakpoints is a single slope. */
export interface PathLoss {
  /** The loss at 1 m. */
  referenceLossDb: number;
  exponents: number[];
  /** Where each slope but the last ends. */
  breakpointsM?: number[];
}

/** Real positions: `points`, or a `file` with any of the options of the `sites` command. */
export interface Sites {
  points?: Place[];
  file?: string;
  where?: string[];
  bbox?: number[];
  crs?: string;
  lat?: string;
  lon?: string;
  x?: string;
  y?: string;
  geometry?: string;
  sheet?: string;
  swapAxes?: boolean;
  decimalMark?: "point" | "comma";
  mergeWithinM?: number;
}

export interface Tier {
  name: string;
  /** Of deployed stations, before muting. Give this or `sites`. */
  densityPerKm2?: number;
  sites?: Sites;
  powerDbm: number;
  /** Counts in association, and not in SINR. */
  biasDb?: number;
  pathLoss: PathLoss;
  mutedNear?: { tier: string; radiusM: number; forceAssociation?: boolean };
  heightM?: number;
  shadowingDb?: number;
  activity?: number;
  layout?: { kind: "poisson" | "hexagonal" | "hard-core"; minDistanceM?: number };
}

/** A network. docs/scenario.md describes every key. */
export interface Scenario {
  $schema?: string;
  noiseDbm?: number;
  reuse?: number;
  association?: "biased-power" | "max-sinr";
  bandwidthHz?: number;
  users?: { densityPerKm2?: number; cluster?: { tier: string; share: number; spreadM: number } };
  tiers: Tier[];
}
