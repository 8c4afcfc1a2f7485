import type { Job, JobTier } from "../job.js";
import { POISSON_TIERS, type Engine } from "./engine.js";

/** Where holes leave less than this, the nearest live station can be very far. */
const LEAST_LIVE_SHARE = 0.05;

/** Whether assembly/simulation/tier-distances.ts has a source for a tier. */
function hasDistances(tier: JobTier, k: number, { tiers, clusterTier }: Job): boolean {
  const parent: JobTier | undefined = tiers[tier.mutedBy];
  const isPlain = ({ layout, mutedBy }: JobTier): boolean => layout === "poisson" && mutedBy < 0;
  if (k === clusterTier) return isPlain(tier) && tiers.every(({ mutedBy }) => mutedBy !== k);
  if (!parent) return true;
  if (tier.layout === "fixed")
    return isPlain(parent) || (parent.layout === "fixed" && parent.mutedBy < 0);
  // A sparser tier would need many of its parent's stations for each of its own.
  const isDense = tier.intensity >= parent.intensity && tier.liveShare >= LEAST_LIVE_SHARE;
  return tier.layout === "poisson" && isPlain(parent) && isDense;
}

/** Gives the numbers of the next, sooner. */
const poisson: Engine = {
  name: "radial",
  entry: ["simulation/poisson", "PoissonSimulator"],
  purpose: "simulate",
  supports: [...POISSON_TIERS, "--by slope", "--by region"],
  isReusable: true,
};

const anyLayout: Engine = {
  name: "radial",
  entry: ["simulation/radial", "RadialSimulator"],
  purpose: "simulate",
  supports: [
    ...poisson.supports,
    "sites",
    "layout hexagonal",
    "layout hard-core",
    "users.cluster",
    "mutedNear",
    "forceAssociation false",
    "more than two slopes in the muted tier",
  ],
  isReusable: true,
  suits: (job) => job.tiers.every((tier, k) => hasDistances(tier, k, job)),
};

export const radialEngines: Engine[] = [poisson, anyLayout];
