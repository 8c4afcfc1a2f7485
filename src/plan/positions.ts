// From a tier's keys to the fields of a job that say where its stations are.
import KDBush from "kdbush";
import type { JobTier } from "../kernel/job.js";
import { densityPerKm2 } from "../scenario/defaults.js";
import type { Scenario, Tier } from "../scenario/types.js";
import { hardCoreDispersion, holeDispersion } from "./dispersion.js";

export type Positions = Pick<
  JobTier,
  | "intensity"
  | "layout"
  | "minDistance"
  | "dispersion"
  | "mutedBy"
  | "muteRadius"
  | "forced"
  | "liveShare"
  | "sites"
>;

function outsideHoles(pairs: Float64Array, { sites }: Positions, radius: number): Float64Array {
  const count = sites.length / 2;
  const index = new KDBush(count);
  for (let i = 0; i < count; i++) index.add(sites[i], sites[count + i]);
  index.finish();
  return pairs.filter((_, i) => index.within(pairs[i & ~1], pairs[i | 1], radius).length === 0);
}

/** Holes of this radius leave about e^-100 of the plane, so wider ones would only cost time. */
function widestHole({ intensity, mutedBy, layout }: Positions): number {
  return mutedBy < 0 && layout !== "nineteen" ? Math.sqrt(100 / intensity) : Infinity;
}

/** Whether a tier's transmitting stations are the same in every trial. */
function isSettled(tier: Positions, tiers: Positions[]): boolean {
  return tier.layout === "fixed" && (tier.mutedBy < 0 || isSettled(tiers[tier.mutedBy], tiers));
}

function layoutOf({ layout }: Tier): JobTier["layout"] {
  if (layout?.kind === "hexagonal") return layout.siteCount ? "nineteen" : "hexagonal";
  return layout?.minDistanceM ? "hard-core" : "poisson";
}

/** `pairs` are the x, y of a fixed tier. `mutedBy` is a place in `earlier`, or -1. */
export function positionsOf(
  { users }: Scenario,
  tier: Tier,
  pairs: Float64Array | undefined,
  earlier: Positions[],
  mutedBy: number,
): Positions {
  const intensity = Math.PI * densityPerKm2(tier) * 1e-6;
  const layout = pairs ? "fixed" : layoutOf(tier);
  const hardCore = tier.layout?.minDistanceM ?? 0;
  const parent: Positions | undefined = earlier[mutedBy];
  const muteRadius = parent ? Math.min(tier.mutedNear!.radiusM, widestHole(parent)) : 0;
  let dispersion = layout === "hexagonal" ? 0 : hardCoreDispersion(intensity, hardCore);
  let liveShare = 1;
  if (parent && parent.layout !== "fixed" && parent.layout !== "nineteen" && !pairs) {
    const isPoisson = parent.layout === "poisson" && parent.liveShare === 1;
    liveShare = isPoisson ? Math.exp(-parent.intensity * muteRadius ** 2) : -1;
    if (isPoisson) dispersion = holeDispersion(dispersion, intensity, parent.intensity, muteRadius);
  }
  if (pairs && parent && isSettled(parent, earlier))
    pairs = outsideHoles(pairs, parent, muteRadius);
  return {
    intensity,
    layout,
    minDistance: layout === "nineteen" ? (users?.minDistanceM ?? 0) : hardCore,
    dispersion,
    mutedBy,
    muteRadius,
    forced: parent !== undefined && tier.mutedNear!.forceAssociation !== false,
    liveShare,
    sites: pairs
      ? [...pairs.filter((_, i) => i % 2 === 0), ...pairs.filter((_, i) => i % 2 === 1)]
      : [],
  };
}
