// Which method can do what. docs/methods.md has this as a table, which a test checks.
import type { Job, JobTier } from "../kernel/job.js";

export type Method = "analytic" | "simulate";

/** What a request uses, each under the name that a refusal gives it. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- its keys make the type
function featuresOf(job: Job, isSplit: boolean) {
  const some = (test: (tier: JobTier) => unknown): boolean => job.tiers.some(test);
  const muted = job.tiers.filter((tier) => tier.mutedBy >= 0 && tier.layout !== "fixed");
  const hasSites = some((tier) => tier.layout === "fixed");
  return {
    mutedNear: muted.length > 0,
    "more than two tiers": job.tiers.length > 2,
    "mutedNear a tier that is itself muted": some((tier) => tier.liveShare < 0),
    "forceAssociation false": muted.some((tier) => !tier.forced),
    "more than two slopes in the muted tier": muted.some((tier) => tier.betas.length > 2),
    heightM: some((tier) => tier.heightSquared),
    shadowingDb: some((tier) => tier.shadowing),
    "activity below 1": some((tier) => tier.activity < 1),
    "reuse above 1": job.reuse > 1,
    "a last exponent below 2.001": some(
      (tier) => tier.intensity > 0 && tier.betas.at(-1)! < 1.0005,
    ),
    "layout hexagonal": some((tier) => tier.layout === "hexagonal"),
    "layout hard-core": some((tier) => tier.layout === "hard-core"),
    sites: hasSites,
    "random tiers": some((tier) => tier.layout !== "fixed"),
    "users.cluster": job.clusterTier >= 0,
    "association max-sinr": job.maxSinr,
    "thresholds below 0 dB": job.thresholds.some((threshold) => threshold < 1),
    "shares of users": job.grouping !== "total",
    "--by slope or region": isSplit,
    "--by region": job.grouping === "region",
    "--approximation thesis": job.approximation === "thesis",
    distance: job.measure === "distance",
    reliability: job.measure === "reliability",
    rate: job.measure === "rate",
    "shared rates (users and bandwidthHz)": job.measure === "rate" && job.levels.length > 0,
  } satisfies Record<string, boolean>;
}

type Feature = keyof ReturnType<typeof featuresOf>;
/** A feature, and those that it cannot be combined with. Without any, it is refused alone. */
type Rule = [Feature, ...Feature[]];

const RULES: Record<Method | "js", Rule[]> = {
  analytic: [
    ["layout hexagonal"],
    ["layout hard-core"],
    ["users.cluster"],
    [
      "sites",
      "random tiers",
      "shadowingDb",
      "association max-sinr",
      "distance",
      "reliability",
      "rate",
    ],
    [
      "mutedNear",
      "more than two tiers",
      "heightM",
      "shadowingDb",
      "association max-sinr",
      "reliability",
    ],
    [
      "--approximation thesis",
      "forceAssociation false",
      "more than two slopes in the muted tier",
      "--by region",
    ],
    ["shadowingDb", "--by slope or region", "distance"],
    [
      "association max-sinr",
      "distance",
      "reliability",
      "rate",
      "thresholds below 0 dB",
      "reuse above 1",
      "activity below 1",
      "shares of users",
    ],
    ["reliability", "--by region"],
  ],
  simulate: [
    ["a last exponent below 2.001"],
    ["association max-sinr", "reliability", "shared rates (users and bandwidthHz)"],
    ["shadowingDb", "shared rates (users and bandwidthHz)"],
  ],
  js: [
    ["shadowingDb"],
    ["layout hexagonal"],
    ["layout hard-core"],
    ["sites"],
    ["users.cluster"],
    ["association max-sinr"],
    ["mutedNear a tier that is itself muted"],
    ["reliability"],
    ["rate"],
  ],
};

/** What a method or backend cannot do in a job, by name. `isSplit` is for rows finer than tiers. */
export function obstacle(job: Job, isSplit: boolean, by: Method | "js"): string | undefined {
  const uses = featuresOf(job, isSplit);
  for (const [feature, ...others] of RULES[by]) {
    if (!uses[feature]) continue;
    if (others.length === 0) return feature;
    const other = others.find((name) => uses[name]);
    if (other) return `${feature} together with ${other}`;
  }
  return undefined;
}
