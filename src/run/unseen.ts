// A simulation's spread says nothing of trials too rare to have been drawn. Where a trial gives a
// chance of success, the model bounds how far one of those can fall short, and that is what the
// standard error allows for. An effect that is not listed here gets the full allowance.
import { POISSON_TIERS } from "../kernel/engines/engine.js";
import { featuresOf, type Feature } from "../kernel/features.js";
import { groupCount, lossOf, valuesPerGroup } from "../kernel/job.js";
import type { Job, JobTier, Ratio } from "../kernel/job.js";

/** With these, a trial gives chances, and no station that may serve outranks the server. */
const BOUNDED: Feature[] = [
  ...POISSON_TIERS,
  "sites",
  "layout hexagonal",
  "layout hard-core",
  "users.cluster",
  "mutedNear",
  "forceAssociation false",
  "more than two slopes in the muted tier",
  "shadowingDb",
  "lineOfSight",
  "fading nakagami",
  "fading rician",
  "beam",
  "bands",
  "thresholdOffsetDb",
  "--by slope",
  "--by region",
  "--by state",
];

function levelAt(tier: JobTier, u: number): number {
  const { betas, breaks, intercepts } = lossOf(tier);
  const v = Math.log(u + tier.heightSquared);
  const slope = breaks.filter((end) => end < v).length;
  return intercepts[slope] - betas[slope] * v;
}

/** The squared ground distance within which a tier is above a level. */
function reachOf(tier: JobTier, level: number): number {
  const { betas, breaks, intercepts } = lossOf(tier);
  const slope = breaks.filter((end, i) => intercepts[i] - betas[i] * end > level).length;
  return Math.max(0, Math.exp((intercepts[slope] - level) / betas[slope]) - tier.heightSquared);
}

/** The level of the strongest station, for the worst placed of so many users. */
function weakestLevel({ tiers, place }: Job, trials: number): number {
  const farthest = ({ intensity, sites }: JobTier): number => {
    // With fewer than some fifty trials, the worst of them is not yet far out in the tail.
    if (sites.length === 0) return Math.log(trials + 50) / intensity;
    const [x, y] = [sites[0], sites[sites.length / 2]];
    const [x0, y0, x1, y1] = place;
    return Math.max(x - x0, x1 - x) ** 2 + Math.max(y - y0, y1 - y) ** 2;
  };
  const unmuted = tiers.filter(({ mutedBy }) => mutedBy < 0);
  return Math.max(...unmuted.map((tier) => levelAt(tier, farthest(tier))));
}

/** The share of users in a hole who hear a station just outside it 1/τ times above their server. */
function shareDrowned(tier: JobTier, { tiers }: Job, threshold: number): number {
  if (!tier.forced) return 0;
  const parent = tiers[tier.mutedBy];
  if (tier.layout === "fixed" || parent.layout === "fixed" || tier.sight) return 1;
  const radius = tier.muteRadius;
  const reach = reachOf(tier, levelAt(parent, radius ** 2) - Math.log(threshold));
  // A user within √reach of the edge has on average 2/3π of that disc outside the hole.
  const nearEdge = 2 * parent.intensity * radius * Math.sqrt(reach);
  const shadowed = Math.exp((tier.states[0].shadowing + parent.states[0].shadowing) ** 2);
  return (shadowed * nearEdge * tier.intensity * reach * 2) / (3 * Math.PI);
}

/** For each ratio, the most by which a trial that was not drawn may fall short of success. */
export function worstLosses(job: Job, ratios: Ratio[], trials: number): number[] {
  if (!featuresOf(job).every((feature) => BOUNDED.includes(feature))) return ratios.map(() => 1);
  const { tiers } = job;
  const biases = tiers.map((tier) => lossOf(tier).ranks[0] - lossOf(tier).intercepts[0]);
  const noise = job.noise + Math.max(...tiers.map(({ bandNoise }) => bandNoise));
  // Relative to the server: the strongest interferer, and the noise.
  const rival =
    Math.exp(Math.max(...biases) - Math.min(...biases)) *
    (1 + (noise && noise * Math.exp(-weakestLevel(job, trials))));
  const scale = Math.max(...tiers.map(({ thresholdScale }) => thresholdScale));
  // Outage goes as τ^m, which for m under 1 is more than under Rayleigh fading.
  const shapes = tiers.flatMap(({ states }) => states.filter((s) => s.fading === "nakagami"));
  const m = Math.min(1, ...shapes.map(({ fadingShape }) => fadingShape));
  const losses = job.thresholds.map((threshold) => {
    const drowned = Math.max(...tiers.map((tier) => shareDrowned(tier, job, scale * threshold)));
    // The drowned add a variance of about half their expected number, as two of this loss do.
    const loss = Math.max((scale * threshold * rival) ** m, Math.sqrt(trials * drowned) / 2);
    return loss < 1 ? loss : 1;
  });
  const stride = 1 + valuesPerGroup(job);
  const size = stride * groupCount(job);
  return ratios.map(({ of: [at] }) => (at < size ? (losses[(at % stride) - 1] ?? 1) : 1));
}
