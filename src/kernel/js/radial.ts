// Coverage and association for independent Poisson tiers. It draws for four trials at a time,
// as the SIMD kernel does, so that both see the same networks.
import type { BatchSimulator } from "../backend.js";
import type { Job, JobTier } from "./tier.js";
import { Lattice, LATTICE_DIMENSIONS, Random } from "./random.js";
import { Success } from "./success.js";
import { Groups, levelAt, rankAt, slopeAt } from "./tier.js";

const STATIONS = 16;
const LANES = 4;

/** Turns one lane's uniform numbers into the squared distances of a Poisson process, in place. */
export function drawDistances(
  links: Float64Array,
  at: number,
  count: number,
  firstStep: number,
  step: number,
): void {
  let u = (links[at] = -Math.log(links[at]) * firstStep);
  for (let i = 1; i < count; i++)
    links[at + LANES * i] = u -= Math.log(links[at + LANES * i]) * step;
}

/** Adds one lane's stations of a tier, but for the nearest, as interferers. Returns the last v. */
export function addInterferers(
  success: Success,
  tier: JobTier,
  links: Float64Array,
  at: number,
  server: number,
): number {
  let v = 0;
  for (let i = 1; i < STATIONS; i++) {
    v = Math.log(links[at + LANES * i] + tier.heightSquared);
    success.add(Math.exp(levelAt(tier, v) - server), 1);
  }
  return v;
}

export function radialSimulator(job: Job): BatchSimulator {
  const { tiers, thresholds } = job;
  const groups = new Groups(job);
  const sums = new Float64Array(groups.size);
  const stations = thresholds.length > 0 ? STATIONS : 1;
  const links = new Float64Array(tiers.length * stations * LANES);
  const nearest = new Float64Array(tiers.length);
  const random = new Random();
  const lattice = new Lattice();
  const success = new Success();

  function runTrial(lane: number): void {
    let server = 0;
    let best = -Infinity;
    let region = 0;
    for (let k = 0; k < tiers.length; k++) {
      const tier = tiers[k];
      const at = LANES * stations * k + lane;
      // The nearest stations carry most of the variance, so they get the lattice.
      for (let i = 0; i < stations && i * tiers.length + k < LATTICE_DIMENSIONS; i++) {
        links[at + LANES * i] = lattice.coordinate(i * tiers.length + k);
      }
      // Only the nearest station can serve, so the rest are drawn already thinned to the channel.
      drawDistances(
        links,
        at,
        stations,
        1 / tier.intensity,
        1 / (tier.intensity * Math.max(tier.interfering, 1e-12)),
      );
      const v = (nearest[k] = Math.log(links[at] + tier.heightSquared));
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
      if (k !== server) success.add(Math.exp(levelAt(tier, nearest[k]) - level), tier.interfering);
      success.addFarField(
        tier,
        addInterferers(success, tier, links, LANES * STATIONS * k + lane, level),
        level,
      );
    }
    success.addChances(thresholds, sums, at + 1);
  }

  return (seed, batch, trials) => {
    sums.fill(0);
    random.seed(seed, batch);
    lattice.shuffle(random);
    for (let trial = 0; trial < trials; trial++) {
      if (trial % LANES === 0) random.uniforms(links);
      lattice.moveTo(trial);
      runTrial(trial % LANES);
    }
    return sums;
  };
}
