// From a checked scenario, in dB and names, to the numbers that a backend takes.
import KDBush from "kdbush";
import { InputError, show } from "../common/errors.js";
import type { Job, JobTier } from "../kernel/job.js";
import type { Scenario, Tier } from "../scenario/types.js";
import { hardCoreDispersion, holeDispersion } from "./dispersion.js";
import { densityInArea, isInArea, type Ground } from "./ground.js";

const NATS_PER_DB = Math.LN10 / 10;

export interface Network {
  scenario: Scenario;
  ground?: Ground;
  /** The network as a job that measures nothing yet. */
  job: Job;
  /** For each of the job's tiers, its place in the scenario. Tiers without stations are left out. */
  order: number[];
}

function pathGain({
  pathLoss,
  powerDbm,
  biasDb = 0,
}: Tier): Pick<JobTier, "betas" | "breaks" | "intercepts" | "ranks"> {
  const betas = pathLoss.exponents.map((exponent) => exponent / 2);
  const breaks = (pathLoss.breakpointsM ?? []).map((distance) => 2 * Math.log(distance));
  const intercepts = [(powerDbm - pathLoss.referenceLossDb) * NATS_PER_DB];
  breaks.forEach((v, i) => intercepts.push(intercepts[i] + (betas[i + 1] - betas[i]) * v));
  return {
    betas,
    breaks,
    intercepts,
    ranks: intercepts.map((level) => level + biasDb * NATS_PER_DB),
  };
}

/** Makes ties between flat slopes exact, and measures ranks from the flattest to keep its digits. */
function alignRanks(tiers: JobTier[]): void {
  const slopes = tiers.flatMap((tier) =>
    tier.ranks.map((rank, i) => ({ rank, beta: tier.betas[i] })),
  );
  const origin = slopes.reduce((a, b) => (b.beta < a.beta ? b : a)).rank;
  for (const tier of tiers) {
    tier.ranks = tier.ranks.map(
      (rank) => slopes.find((slope) => Math.abs(slope.rank - rank) < 1e-13)!.rank - origin,
    );
  }
}

function outsideHoles(positions: Float64Array, { sites }: JobTier, radius: number): Float64Array {
  const count = sites.length / 2;
  const index = new KDBush(count);
  for (let i = 0; i < count; i++) index.add(sites[i], sites[count + i]);
  index.finish();
  return positions.filter(
    (_, i) => index.within(positions[i & ~1], positions[i | 1], radius).length === 0,
  );
}

/** Holes of this radius leave about e^-100 of the plane, so wider ones would only cost time. */
function widestHole({ intensity, mutedBy }: JobTier): number {
  return mutedBy < 0 ? Math.sqrt(100 / intensity) : Infinity;
}

function jobTier(
  tier: Tier,
  reuse: number,
  positions: Float64Array | undefined,
  earlier: JobTier[],
  mutedBy: number,
): JobTier {
  const { densityPerKm2 = 0, heightM = 0, shadowingDb = 0, activity = 1, mutedNear } = tier;
  const intensity = Math.PI * densityPerKm2 * 1e-6;
  const minDistance = tier.layout?.minDistanceM ?? 0;
  const layout = positions
    ? "fixed"
    : tier.layout?.kind === "hexagonal"
      ? "hexagonal"
      : minDistance > 0
        ? "hard-core"
        : "poisson";
  const parent: JobTier | undefined = earlier[mutedBy];
  const muteRadius = parent ? Math.min(mutedNear!.radiusM, widestHole(parent)) : 0;
  let dispersion = layout === "hexagonal" ? 0 : hardCoreDispersion(intensity, minDistance);
  let liveShare = 1;
  if (parent && parent.layout !== "fixed" && !positions) {
    const isPoisson = parent.layout === "poisson" && parent.liveShare === 1;
    liveShare = isPoisson ? Math.exp(-parent.intensity * muteRadius ** 2) : -1;
    if (isPoisson) dispersion = holeDispersion(dispersion, intensity, parent.intensity, muteRadius);
  }
  if (positions && parent && isSettled(parent, earlier))
    positions = outsideHoles(positions, parent, muteRadius);
  const { betas, breaks, intercepts, ranks } = pathGain(tier);
  return {
    betas,
    breaks,
    intercepts,
    ranks,
    intensity,
    heightSquared: heightM * heightM,
    shadowing: shadowingDb * NATS_PER_DB,
    interfering: activity / reuse,
    activity,
    layout,
    minDistance,
    dispersion,
    mutedBy,
    muteRadius,
    forced: parent !== undefined && mutedNear!.forceAssociation !== false,
    liveShare,
    regionStride: earlier.reduce((stride, other) => stride * other.betas.length, 1),
    sites: positions
      ? [...positions.filter((_, i) => i % 2 === 0), ...positions.filter((_, i) => i % 2 === 1)]
      : [],
  };
}

/** Whether a tier's transmitting stations are the same in every trial. */
function isSettled(tier: JobTier, tiers: JobTier[]): boolean {
  return tier.layout === "fixed" && (tier.mutedBy < 0 || isSettled(tiers[tier.mutedBy], tiers));
}

/** `positions` are those of the fixed tiers, for a caller that has them on a plane of its own. */
export function buildNetwork(
  scenario: Scenario,
  ground?: Ground,
  positions: Ground["positions"] = ground?.positions ?? [],
): Network {
  const { reuse = 1, noiseDbm, users } = scenario;
  const indexOf = (name?: string): number => scenario.tiers.findIndex((tier) => tier.name === name);
  const parentOf = (i: number): number =>
    scenario.tiers[i].mutedNear?.radiusM ? indexOf(scenario.tiers[i].mutedNear.tier) : -1;
  const depth = (i: number): number => (parentOf(i) < 0 ? 0 : 1 + depth(parentOf(i)));
  const order: number[] = [];
  const tiers: JobTier[] = [];
  for (const i of [...scenario.tiers.keys()].sort((a, b) => depth(a) - depth(b))) {
    const tier = jobTier(scenario.tiers[i], reuse, positions[i], tiers, order.indexOf(parentOf(i)));
    if (tier.intensity === 0 && tier.sites.length === 0) continue;
    order.push(i);
    tiers.push(tier);
  }
  alignRanks(tiers);

  const cluster = users?.cluster?.share ? users.cluster : undefined;
  const clusterTier = order.indexOf(indexOf(cluster?.tier));
  if (cluster && ground?.positions[indexOf(cluster.tier)])
    checkHotSpots(cluster.tier, tiers[clusterTier], ground);
  const job: Job = {
    noise: noiseDbm === undefined ? 0 : Math.exp(noiseDbm * NATS_PER_DB),
    reuse,
    maxSinr: scenario.association === "max-sinr",
    measure: "coverage",
    grouping: "total",
    approximation: "none",
    counting: false,
    thresholds: [],
    levels: [],
    userDensity: (users?.densityPerKm2 ?? 0) * 1e-6,
    clusterTier,
    clusterShare: cluster?.share ?? 0,
    clusterSpread: cluster?.spreadM ?? 0,
    area: ground?.area ?? [],
    place: ground?.place ?? [],
    tiers,
  };
  return { scenario, ground, job, order };
}

function checkHotSpots(name: string, tier: JobTier | undefined, ground: Ground): void {
  const count = (tier?.sites.length ?? 0) / 2;
  if (tier?.sites.slice(0, count).some((x, i) => isInArea(ground, x, tier.sites[count + i])))
    return;
  throw new InputError(
    `users.cluster.tier is ${show(name)}, but none of its sites transmits in the area. Widen --area.`,
  );
}

/** Transmitting stations per km² of one of the job's tiers, or null if no formula gives that. */
export function liveDensityPerKm2({ job, order, ground }: Network, k: number): number | null {
  const tier = job.tiers[k];
  const parent: JobTier | undefined = job.tiers[tier.mutedBy];
  if (tier.layout !== "fixed") {
    return tier.liveShare < 0 || (parent && job.area.length > 0)
      ? null
      : (tier.intensity * tier.liveShare * 1e6) / Math.PI;
  }
  return parent ? null : densityInArea(ground!, ground!.positions[order[k]]!);
}
