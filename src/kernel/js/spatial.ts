// The simulator with positions, for muted tiers, distances and the counting estimator. It follows
// the method of the kernel's spatial simulator, but not its numbers: the two agree within errors.
import type { BatchSimulator } from "../backend.js";
import type { Job } from "./tier.js";
import { progress } from "../progress.js";
import { Deployment } from "./deployment.js";
import { Lattice, LATTICE_DIMENSIONS, Random } from "./random.js";
import { Success } from "./success.js";
import { TierLinks, type BestServer } from "./tier-links.js";
import { Groups, levelAt, slopeAt } from "./tier.js";

/** A draw with the far field's mean, variance and skew (Cornish and Fisher). */
function farInterference({ m1, m2, m3 }: Success, z: number): number {
  return m2 > 0 ? Math.max(0, m1 + Math.sqrt(2 * m2) * z + (m3 / (2 * m2)) * (z * z - 1)) : m1;
}

export function spatialSimulator(job: Job): BatchSimulator {
  const { tiers, thresholds, cutoffs: edges } = job;
  const groups = new Groups(job);
  const sums = new Float64Array(groups.size);
  const [random, fading] = [new Random(), new Random()];
  const lattice = new Lattice();
  // Each tier's four nearest stations get the lattice.
  const dimensions = tiers.map((_, k) =>
    [0, 1, 2, 3]
      .map((i) => i * tiers.length + k)
      .filter((d) => !job.counting && d < LATTICE_DIMENSIONS),
  );
  const success = new Success();
  const server: BestServer = { tier: 0, rank: 0, v: 0, floor: 0 };
  const links: TierLinks[] = [];
  for (const [k, tier] of tiers.entries()) {
    links.push(new TierLinks(job, k, new Deployment(tier, links[tier.mutedBy]?.deployment)));
  }

  /** Draws a network, and returns where its group starts in the result. */
  function drawScene(): number {
    server.rank = -Infinity;
    server.floor = job.noise;
    links.forEach(({ deployment }, k) =>
      deployment.begin(
        random,
        dimensions[k].map((d) => lattice.coordinate(d)),
      ),
    );
    let region = 0;
    for (let k = 0; k < tiers.length; k++) {
      links[k].draw(server);
      region += tiers[k].regionStride * slopeAt(tiers[k], links[k].v(0));
    }
    return groups.offset(server.tier, slopeAt(tiers[server.tier], server.v), region);
  }

  function addCoverage(at: number): void {
    const level = levelAt(tiers[server.tier], server.v);
    success.reset(job.noise * Math.exp(-level));
    for (const tier of links) tier.addFarField(success, level);
    fading.forkFrom(random);
    const signal = fading.exponential();
    let interference = success.noise + farInterference(success, fading.normal());
    for (let k = 0; k < tiers.length; k++) {
      for (let i = k === server.tier ? 1 : 0; i < links[k].count; i++) {
        const gain = Math.exp(levelAt(tiers[k], links[k].v(i)) - level);
        if (!job.counting) success.add(gain, tiers[k].interfering);
        else if (fading.uniform() < tiers[k].interfering)
          interference += gain * fading.exponential();
      }
    }
    if (!job.counting) return success.addChances(thresholds, sums, at);
    for (let t = 0; t < thresholds.length; t++)
      if (signal > thresholds[t] * interference) sums[at + t]++;
  }

  function addDistance(at: number): void {
    const distance = links[server.tier].deployment.live.r[0];
    let i = edges.length;
    while (i > 0 && distance <= edges[i - 1]) sums[at + --i]++;
    if (i < edges.length) sums[at + edges.length + i]++;
  }

  return (seed, batch, trials) => {
    sums.fill(0);
    random.seed(seed, batch);
    lattice.shuffle(random);
    for (let trial = 0; trial < trials; trial++) {
      progress(trial / trials);
      lattice.moveTo(trial);
      const at = drawScene();
      sums[at]++;
      if (job.measure === "distance") addDistance(at + 1);
      else if (thresholds.length > 0) addCoverage(at + 1);
    }
    return sums;
  };
}
