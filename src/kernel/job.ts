// What crosses into a backend: plain JSON, in metres and natural logarithms. With u the squared
// distance to a station and v = ln u, its level (log of mean received power) is intercept - β·v.

export const LAYOUTS = ["poisson", "hexagonal", "hard-core", "fixed"] as const;
export const MEASURES = ["coverage", "distance", "reliability", "rate"] as const;
export const GROUPINGS = ["total", "slope", "region"] as const;
export const APPROXIMATIONS = ["none", "nearest-hole", "thesis"] as const;

export interface JobTier {
  /** π times the density of deployed stations, so that intensity·u of them lie within √u. */
  intensity: number;
  heightSquared: number;
  /** The standard deviation of a link's level. */
  shadowing: number;
  /** The chance that a station interferes: its activity over the reuse. */
  interfering: number;
  activity: number;
  layout: (typeof LAYOUTS)[number];
  minDistance: number;
  /** Variance over mean of the number of live stations in a large area: 1 for Poisson. */
  dispersion: number;
  /** The index of an earlier tier, or -1. */
  mutedBy: number;
  muteRadius: number;
  forced: boolean;
  /** The share of stations left by muting, or -1 if the simulation has to measure it. */
  liveShare: number;
  /** A region's number is the sum over tiers of this times the nearest station's slope. */
  regionStride: number;
  /** Half of each exponent. */
  betas: number[];
  /** The v of each breakpoint. */
  breaks: number[];
  intercepts: number[];
  /** Intercepts with bias, less a constant common to all tiers. The greatest rank serves. */
  ranks: number[];
  /** Of a fixed layout: every x, then every y. */
  sites: number[];
}

export interface Job {
  noise: number;
  reuse: number;
  maxSinr: boolean;
  measure: (typeof MEASURES)[number];
  grouping: (typeof GROUPINGS)[number];
  approximation: (typeof APPROXIMATIONS)[number];
  /** Whether a simulation draws fading and channels and counts successes. */
  counting: boolean;
  /** SINR thresholds, as ratios. */
  thresholds: number[];
  /** Ascending distances, reliabilities, or rates in bit/s for each Hz of a channel. */
  levels: number[];
  userDensity: number;
  /** The tier that users gather at, or -1. */
  clusterTier: number;
  clusterShare: number;
  clusterSpread: number;
  /** Among fixed sites, as x0, y0, x1, y1, curvature: where users exist, and the measured one. */
  area: number[];
  place: number[];
  tiers: JobTier[];
}

/** A result holds, for each group of users, its share and then that many joint values. */
export function valuesPerGroup({ measure, thresholds, levels }: Job): number {
  return {
    coverage: thresholds.length,
    // The share within each distance, then the share between it and the one before.
    distance: 2 * levels.length,
    // For each threshold: two moments of the chance of success, then the share above each level.
    reliability: thresholds.length * (2 + levels.length),
    // log2(1 + SINR), then the share above each rate.
    rate: 1 + levels.length,
  }[measure];
}

/** Places in a backend's result. Without `over`, the ratio is over all users. */
export interface Ratio {
  of: number[];
  over?: number[];
  /** Whether a run to a precision may ignore it. */
  isAside?: boolean;
}

/** A group is a serving tier with a slope or region: its number is part·tiers + tier. */
export function groupCount({ grouping, tiers }: Job): number {
  if (grouping === "total") return 1;
  const slopes = tiers.map((tier) => tier.betas.length);
  return (
    tiers.length * (grouping === "slope" ? Math.max(...slopes) : slopes.reduce((a, b) => a * b))
  );
}

/** Whether the user stands at one place among fixed sites, and not anywhere in an area. */
export function isOnePlace({ place }: Job): boolean {
  return place.length > 0 && place[0] === place[2];
}

/** Whether distances alone decide the job, so that the fastest simulator can take it. */
export function isRadial(job: Job): boolean {
  const isPlain = (tier: JobTier): boolean =>
    tier.layout === "poisson" && tier.mutedBy < 0 && tier.shadowing === 0;
  const isConditional = job.measure === "coverage" && !job.counting && !job.maxSinr;
  return isConditional && job.clusterTier < 0 && job.tiers.every(isPlain);
}
