// Coverage and association for independent Poisson tiers: the twin of the radial simulator with
// its Poisson source. While the lattice's dimensions last, both see the same networks.
import type { BatchSimulator } from "../backend.js";
import { progress } from "../progress.js";
import type { Job, JobTier } from "./tier.js";
import { Lattice, MOST_DIMENSIONS, Random } from "./random.js";
import { Success } from "./success.js";
import { Groups, levelAt, rankAt, slopeAt, slopeStart } from "./tier.js";

const TRIALS_A_REPORT = 256;

/** As in assembly/simulation/distances/poisson.ts. */
function poissonStations(tier: JobTier): number {
  const lastFlat = tier.betas.slice(0, -1).findLastIndex((beta) => beta < 1.25);
  const plateau = Math.max(tier.heightSquared, Math.exp(slopeStart(tier, lastFlat + 1)));
  return tier.intensity * tier.interfering * plateau < 1 ? 8 : 16;
}

export function radialSimulator(job: Job): BatchSimulator {
  const { tiers, thresholds } = job;
  const groups = new Groups(job);
  const sums = new Float64Array(groups.size);
  const stations = tiers.map(poissonStations);
  /** Each tier's nearest station: its squared ground distance, and its v. */
  const [grounds, nearest] = [new Float64Array(tiers.length), new Float64Array(tiers.length)];
  const random = new Random();
  const lattice = new Lattice(MOST_DIMENSIONS);
  const success = new Success();

  /** The Exp(1) step to a tier's ith station. The tiers share the dimensions in turn. */
  function exponential(k: number, i: number): number {
    const dimension = i * tiers.length + k;
    return -Math.log(
      dimension < MOST_DIMENSIONS ? lattice.coordinate(dimension) : random.uniform(),
    );
  }

  /** Only the nearest station can serve, so the rest are drawn already thinned to the channel. */
  function addTail(k: number, server: number): void {
    const tier = tiers[k];
    const step = 1 / (tier.intensity * Math.max(tier.interfering, 1e-12));
    let v = nearest[k];
    for (let i = 1, u = grounds[k]; i < stations[k]; i++) {
      u += step * exponential(k, i);
      v = Math.log(u + tier.heightSquared);
      success.add(Math.exp(levelAt(tier, v) - server), 1);
    }
    success.addFarField(tier, v, server);
  }

  function runTrial(): void {
    let server = 0;
    let best = -Infinity;
    let region = 0;
    for (let k = 0; k < tiers.length; k++) {
      const tier = tiers[k];
      grounds[k] = exponential(k, 0) / tier.intensity;
      const v = (nearest[k] = Math.log(grounds[k] + tier.heightSquared));
      const rank = rankAt(tier, v);
      region += tier.regionStride * slopeAt(tier, v);
      if (rank < best || (rank === best && v >= nearest[server])) continue;
      server = k;
      best = rank;
    }
    const at = groups.offset(server, slopeAt(tiers[server], nearest[server]), region);
    sums[at]++;
    if (thresholds.length === 0) return;

    const level = levelAt(tiers[server], nearest[server]);
    success.reset(job.noise * Math.exp(-level));
    for (let k = 0; k < tiers.length; k++) {
      const tier = tiers[k];
      if (tier.interfering === 0) continue;
      if (k !== server) success.add(Math.exp(levelAt(tier, nearest[k]) - level), tier.interfering);
      addTail(k, level);
    }
    success.addChances(thresholds, sums, at + 1);
  }

  return (seed, batch, trials) => {
    sums.fill(0);
    random.seed(seed, batch);
    lattice.shuffle(random);
    for (let trial = 0; trial < trials; trial++) {
      if (trial % TRIALS_A_REPORT === 0) progress(trial / trials);
      lattice.moveTo(trial);
      runTrial();
    }
    return sums;
  };
}
