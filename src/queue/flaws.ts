// What a job's description cannot say: the lengths and indices that must agree between fields.
import { groupCount, type Job, type JobTier } from "../kernel/job.js";

function flawOfTier(tier: JobTier, k: number): string | undefined {
  const { layout, sites, intensity, states, sight, lobes, antenna, cells } = tier;
  const areSame = (...lengths: number[]): boolean => lengths.every((n) => n === lengths[0]);
  const isWhole = states.every(({ loss: { betas, breaks, intercepts, ranks } }) =>
    areSame(betas.length, breaks.length + 1, intercepts.length, ranks.length),
  );
  if (!isWhole)
    return "must have an intercept and a rank for each slope, and a break between each two.";
  if (layout === "fixed" ? sites.length === 0 || sites.length % 2 > 0 : intensity === 0)
    return "must have stations.";
  if (tier.mutedBy >= k) return "must refer only to tiers that it has.";
  if (states.length !== (sight ? 2 : 1)) return "must have a second state just if it has a sight.";
  if (lobes && (lobes.gains.length === 0 || lobes.gains.length !== lobes.chances.length))
    return "must have a chance for each lobe.";
  if (
    antenna?.pattern === "file" &&
    !areSame(360, antenna.horizontal.length, antenna.vertical.length)
  )
    return "must have 360 losses in each cut of a pattern.";
  if (!cells) return undefined;
  const lists = [cells.sites, cells.azimuths, cells.downtilts, cells.mastHeights, cells.offsets];
  if (
    !areSame(...lists.map(({ length }) => length)) ||
    cells.sites.some((i) => 2 * i >= sites.length)
  )
    return "must have every value of each cell, and its site.";
  return undefined;
}

export function flawOf(job: Job): string | undefined {
  const { area, place, tiers, clusterTier, blankedTier, rateShares } = job;
  if ([area, place].some(({ length }) => length !== 0 && length !== 5))
    return "must hold five numbers or none in its area and its place.";
  if (Math.max(clusterTier, blankedTier) >= tiers.length)
    return "must refer only to tiers that it has.";
  if (rateShares.length > 0 && rateShares.length !== groupCount(job))
    return "must have a rate share for each group, or none.";
  return tiers.map(flawOfTier).find(Boolean);
}
