// What crosses into a backend: plain JSON, in metres and natural logarithms.
import { LIMITS } from "../common/limits.js";
import { choice, flag, optional, real, reals, record, records, whole } from "./field.js";
import type { TypeOf } from "./field.js";
import * as link from "./link.js";

const tierIndex = whole(-1, LIMITS.tiers - 1);

/** Where a tier's stations are. */
const positions = {
  /** π times the density of deployed stations, so that intensity·u of them lie within √u. */
  intensity: real(0),
  layout: choice("LayoutKind", ["poisson", "hexagonal", "hard-core", "fixed", "nineteen"]),
  /** Between hard-core stations; or from the middle site of nineteen to its users. */
  minDistance: real(0),
  /** Variance over mean of the number of live stations in a large area: 1 for Poisson. */
  dispersion: real(),
  /** The index of an earlier tier, or -1. */
  mutedBy: tierIndex,
  muteRadius: real(0),
  forced: flag(),
  /** The share of stations left by muting, or -1 if the simulation has to measure it. */
  liveShare: real(-1, 1),
  /** A region's number is the sum over tiers of this times the nearest station's slope. */
  regionStride: whole(1, Number.MAX_SAFE_INTEGER),
  /** Of a fixed layout: every x, then every y. */
  sites: reals(),
};

/** How its links behave. */
const links = {
  /** The level of the transmit power. */
  power: real(),
  /** Of the antenna above a user at the job's userHeight. */
  heightSquared: real(0),
  mastHeight: real(0),
  /** The tier's own, and with `sight` the one in sight. */
  states: records(link.linkState, 1, 2),
  sight: optional(link.sight),
  anisotropy: optional(link.anisotropy),
  lobes: optional(link.lobes),
  antenna: optional(link.antenna),
  cells: optional(link.cells),
  entryLoss: optional(link.entryLoss),
};

/** Whom it shares spectrum with. */
const spectrum = {
  /** The chance that a station interferes: its activity over the reuse. */
  interfering: real(0, 1),
  activity: real(0, 1),
  sleeps: flag(),
  /** Tiers interfere if they have the same. */
  band: whole(0, LIMITS.tiers),
  /** What its users hear on top of the job's noise. 0 while all tiers share a band. */
  bandNoise: real(0),
  /** Of a tier that was drawn within a radius: the mean interference from beyond, in mW. */
  outerMean: real(0),
  /** What its users' thresholds are multiplied by. */
  thresholdScale: real(0),
};

const tier = record("Tier", { ...positions, ...links, ...spectrum });

const uplink = record("Uplink", {
  /** A user sends at the level min(maxPower, target + compensation·loss). */
  target: real(),
  compensation: real(0, 1),
  maxPower: real(),
  noise: real(0),
  isDecoupled: flag(),
});

const fractionalReuse = record("FractionalReuse", { threshold: real(0), reuse: whole(1, 1000) });

export const jobRecord = record("Job", {
  noise: real(0),
  reuse: whole(1, 1e6),
  association: choice("Association", ["biased-power", "max-sinr", "nearest", "load-aware"]),
  /** Under max-SINR, how many stations must be above the threshold. */
  atLeast: whole(1, 1000),
  /** Over how many instants a simulation counts a chance of success, or 0 for its formula. */
  instants: whole(0, 1000),
  fractionalReuse: optional(fractionalReuse),
  /** The tier that is blanked for edge users, or -1. */
  blankedTier: tierIndex,
  /** There only if the job is about the uplink. */
  uplink: optional(uplink),
  measure: choice("Measure", ["coverage", "distance", "reliability", "rate", "power", "coupling"]),
  grouping: choice("Grouping", ["total", "tier", "slope", "region", "state", "edge"]),
  approximation: choice("Approximation", ["none", "nearest-hole", "thesis"]),
  /** Whether a simulation draws fading and channels and counts successes. */
  counting: flag(),
  /** SINR thresholds, as ratios. */
  thresholds: reals(0),
  /** Where the measure's law is read: distances, reliabilities, bit/s/Hz, mW or coupling gains. */
  cutoffs: reals(0),
  /** For each group, what its shared rates are multiplied by. Empty means 1. */
  rateShares: reals(0),
  /** How many numbers about all users follow the groups in a result. */
  extras: whole(0, 1000),
  /** Of link states and shadowing at fixed places. -1 takes their mean in dB. */
  placesSeed: real(-1),
  userDensity: real(0),
  userHeight: real(0),
  indoor: optional(link.indoorUsers),
  /** The tier that users gather at, or -1. */
  clusterTier: tierIndex,
  clusterShare: real(0, 1),
  clusterSpread: real(0),
  /** Among fixed sites, as x0, y0, x1, y1, curvature: where users exist, and the measured one. */
  area: reals(),
  place: reals(),
  tiers: records(tier, 1, LIMITS.tiers),
});

export type JobTier = TypeOf<typeof tier>;
export type Job = TypeOf<typeof jobRecord>;

/** The power law of a tier's own state, by which its slopes and regions are counted. */
export function lossOf({ states }: JobTier): link.PowerLaw {
  return states[0].loss;
}

/** A result holds, for each group of users, its share and then that many joint values. */
export function valuesPerGroup({ measure, thresholds, cutoffs }: Job): number {
  return {
    coverage: thresholds.length,
    // The share within each distance, then the share between it and the one before.
    distance: 2 * cutoffs.length,
    // For each threshold: two moments of the chance of success, then the share above each cutoff.
    reliability: thresholds.length * (2 + cutoffs.length),
    // log2(1 + SINR), then the share above each rate.
    rate: 1 + cutoffs.length,
    // The share whose server's mean power, or that over its transmit power, is above each cutoff.
    power: cutoffs.length,
    coupling: cutoffs.length,
  }[measure];
}

/** Places in a backend's result. Without `over`, the ratio is over all users. */
export interface Ratio {
  of: number[];
  over?: number[];
  /** Whether a run to a precision may ignore it. */
  isAside?: boolean;
}

/**
 * A group is a serving tier and a part, and its number is part·tiers + tier. The part is a slope
 * or a region; or 1 for a server in sight, or for an edge user.
 */
export function groupCount({ grouping, tiers }: Job): number {
  if (grouping === "total") return 1;
  const slopes = tiers.map((tier) => lossOf(tier).betas.length);
  const region = slopes.reduce((a, b) => a * b);
  return (
    tiers.length * { tier: 1, slope: Math.max(...slopes), region, state: 2, edge: 2 }[grouping]
  );
}

/** Whether the user stands at one place among fixed sites, and not anywhere in an area. */
export function isOnePlace({ place }: Job): boolean {
  return place.length > 0 && place[0] === place[2];
}
