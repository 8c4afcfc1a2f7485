// From a checked scenario, in dB and names, to the numbers that a backend takes.
import { InputError, show } from "../common/errors.js";
import type { Job, JobTier } from "../kernel/job.js";
import type { PowerLaw } from "../kernel/link.js";
import { slopeCount, userHeightM } from "../scenario/defaults.js";
import type { Scenario } from "../scenario/types.js";
import { bareRows, cellsOf, originsOf, type CellOrigin } from "./cells.js";
import { densityInArea, isInArea, type Geography } from "./geography.js";
import { linksOf } from "./link.js";
import { positionsOf, type Positions } from "./positions.js";
import { fractionalReuseOf, spectrumOf } from "./spectrum.js";

export interface Network {
  scenario: Scenario;
  geography?: Geography;
  /** The network as a job that measures nothing yet. */
  job: Job;
  /** For each of the job's tiers, its place in the scenario. Tiers without stations are left out. */
  order: number[];
  /** For each of the job's tiers that has `cells`, what they stand for. */
  cells: (CellOrigin[] | undefined)[];
}

/** Makes ties between flat slopes exact, and measures ranks from the flattest to keep its digits. */
function alignRanks(laws: PowerLaw[]): void {
  const slopes = laws.flatMap((law) => law.ranks.map((rank, i) => ({ rank, beta: law.betas[i] })));
  const origin = slopes.reduce((a, b) => (b.beta < a.beta ? b : a)).rank;
  for (const law of laws) {
    law.ranks = law.ranks.map(
      (rank) => slopes.find((slope) => Math.abs(slope.rank - rank) < 1e-13)!.rank - origin,
    );
  }
}

/** The tiers that have stations, each after the one that mutes it. */
function placeTiers(
  scenario: Scenario,
  pairs: Geography["positions"],
): { order: number[]; placed: Positions[] } {
  const { tiers } = scenario;
  const parentOf = (i: number): number =>
    tiers[i].mutedNear?.radiusM
      ? tiers.findIndex(({ name }) => name === tiers[i].mutedNear!.tier)
      : -1;
  const depth = (i: number): number => (parentOf(i) < 0 ? 0 : 1 + depth(parentOf(i)));
  const order: number[] = [];
  const placed: Positions[] = [];
  for (const i of [...tiers.keys()].sort((a, b) => depth(a) - depth(b))) {
    const tier = positionsOf(scenario, tiers[i], pairs[i], placed, order.indexOf(parentOf(i)));
    if (tier.intensity === 0 && tier.sites.length === 0) continue;
    order.push(i);
    placed.push(tier);
  }
  return { order, placed };
}

/** `positions` and `rows` are those of the fixed tiers, for a caller that has others than the scenario's. */
export function buildNetwork(
  scenario: Scenario,
  geography?: Geography,
  positions: Geography["positions"] = geography?.positions ?? [],
  rows: Geography["cells"] = geography?.cells ?? [],
): Network {
  const { reuse = 1, association = "biased-power", users, blanking } = scenario;
  const { order, placed } = placeTiers(scenario, positions);
  const present = order.map((i) => scenario.tiers[i]);
  const indexOf = (name?: string): number => present.findIndex((tier) => tier.name === name);
  const spectrum = spectrumOf(scenario, present);
  const tiers = present.map((tier, k): JobTier => {
    const regionStride = present.slice(0, k).reduce((all, other) => all * slopeCount(other), 1);
    // Object.assign is several times faster here than a spread.
    return Object.assign(linksOf(scenario, tier), placed[k], spectrum.tiers[k], { regionStride });
  });
  const cells = tiers.map((tier, k) => {
    const pairs = positions[order[k]];
    // Sectors on the Earth become cells too, as true north differs from site to site.
    const own = pairs && (rows[order[k]] ?? (geography && tier.antenna && bareRows(pairs)));
    if (!own) return undefined;
    const origins = originsOf(present[k].name, tier.antenna, own, tier.sites);
    tier.cells = cellsOf(tier, own, origins, geography?.plane);
    return origins;
  });
  alignRanks(tiers.flatMap(({ states }) => states.map(({ loss }) => loss)));

  const cluster = users?.cluster?.share ? users.cluster : undefined;
  const clusterTier = indexOf(cluster?.tier);
  if (
    cluster &&
    geography?.positions[scenario.tiers.findIndex(({ name }) => name === cluster.tier)]
  )
    checkHotSpots(cluster.tier, tiers[clusterTier], geography);
  const { share = 0, highLossShare = 0, floors = false } = users?.indoor ?? {};
  const job: Job = {
    noise: spectrum.noise,
    reuse,
    association,
    atLeast: 1,
    instants: 0,
    fractionalReuse: fractionalReuseOf(scenario),
    blankedTier: indexOf(blanking?.tier),
    uplink: null,
    measure: "coverage",
    grouping: "total",
    approximation: "none",
    counting: false,
    thresholds: [],
    cutoffs: [],
    rateShares: [],
    extras: 0,
    placesSeed: 1,
    userDensity: (users?.densityPerKm2 ?? 0) * 1e-6,
    userHeight: userHeightM(scenario),
    indoor: share > 0 ? { share, highLossShare, hasFloors: floors } : null,
    clusterTier,
    clusterShare: cluster?.share ?? 0,
    clusterSpread: cluster?.spreadM ?? 0,
    area: geography?.area ?? [],
    place: geography?.place ?? [],
    tiers,
  };
  return { scenario, geography, job, order, cells };
}

function checkHotSpots(name: string, tier: JobTier | undefined, geography: Geography): void {
  const count = (tier?.sites.length ?? 0) / 2;
  if (tier?.sites.slice(0, count).some((x, i) => isInArea(geography, x, tier.sites[count + i])))
    return;
  throw new InputError(
    `users.cluster.tier is ${show(name)}, but none of its sites transmits in the area. Widen --area.`,
  );
}

/** Transmitting stations per km² of one of the job's tiers, or null if no formula gives that. */
export function liveDensityPerKm2({ job, order, geography }: Network, k: number): number | null {
  const tier = job.tiers[k];
  const parent: JobTier | undefined = job.tiers[tier.mutedBy];
  if (tier.layout !== "fixed") {
    return tier.liveShare < 0 || (parent && job.area.length > 0)
      ? null
      : (tier.intensity * tier.liveShare * 1e6) / Math.PI;
  }
  return parent ? null : densityInArea(geography!, geography!.positions[order[k]]!);
}
