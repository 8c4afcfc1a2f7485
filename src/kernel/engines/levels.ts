// Engines that take Poisson tiers as a Poisson process of received levels: docs/channels.md.
import type { Feature } from "../features.js";
import type { Job } from "../job.js";
import { POISSON_TIERS, type Engine } from "./engine.js";

const FADINGS: Feature[] = ["fading nakagami", "fading rician", "fading none"];
const SPECTRUM: Feature[] = ["beam", "bands", "thresholdOffsetDb"];
const EDGES: Feature[] = ["fractionalReuse", "blanking"];
const POWERS: Feature = "percentiles of power or coupling loss";
const CHANNELS: Feature[] = [
  ...POISSON_TIERS,
  ...FADINGS,
  ...SPECTRUM,
  "shadowingDb",
  "lineOfSight",
  "anisotropy",
  "--by state",
];

/** Max-SINR is simple only while every station hears all the others alike, and none is singled out. */
const UNEQUAL: Feature[] = [...SPECTRUM, "reuse above 1", "activity below 1", "shares of users"];
/** A level tells the slope only where it follows from the distance. */
const BY_SLOPE: [Feature, ...Feature[]] = [
  "--by slope",
  "shadowingDb",
  "anisotropy",
  "lineOfSight",
];

export const levelAnalysis: Engine = {
  name: "levels",
  purpose: "analytic",
  entry: ["analysis/channels", "analyseChannels"],
  supports: [
    ...CHANNELS,
    ...EDGES,
    "association max-sinr",
    "a last exponent below 2.001",
    "reliability",
    "rate",
    "shared rates (users and bandwidthHz)",
    POWERS,
    "--by slope",
    "--by edge",
  ],
  except: [
    BY_SLOPE,
    ["fractionalReuse", ...FADINGS, "blanking"],
    [POWERS, "association max-sinr", "--by edge"],
    ["reliability", ...FADINGS, ...SPECTRUM, ...EDGES],
    ["association max-sinr", ...UNEQUAL, ...EDGES, "reliability", "rate", "thresholds below 0 dB"],
  ],
  approximates: ["shared rates (users and bandwidthHz)"],
};

/** On a nearly flat slope stations tie in float32, and only their distances can tell them apart. */
function hasNoFlatSlope({ tiers }: Job): boolean {
  return tiers.every(({ states }) => states.every(({ loss }) => Math.min(...loss.betas) >= 0.05));
}

const strongestFirst: Engine = {
  name: "strongest first",
  purpose: "simulate",
  entry: ["simulation/strongest/biased-power", "StrongestFirstSimulator"],
  supports: [...CHANNELS, "--by slope"],
  except: [BY_SLOPE],
  suits: hasNoFlatSlope,
  isReusable: true,
};

const maxSinr: Engine = {
  ...strongestFirst,
  name: "max-SINR",
  entry: ["simulation/strongest/max-sinr", "MaxSinrSimulator"],
  supports: [...CHANNELS, "association max-sinr", "--at-least"],
  except: [["association max-sinr", ...UNEQUAL]],
};

export const levelEngines: Engine[] = [levelAnalysis, strongestFirst, maxSinr];
