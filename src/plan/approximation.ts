import { isOnePlace, type Job } from "../kernel/job.js";

/** The job as the analysis takes it: with an approximation if a random tier is muted. */
export function forAnalysis(job: Job, approximation: "nearest-hole" | "thesis"): Job {
  const small = job.tiers.find((tier) => tier.mutedBy >= 0 && tier.layout !== "fixed");
  if (!small) return job;
  const [macro, ...rest] = job.tiers;
  const edge = 2 * Math.log(small.muteRadius);
  if (approximation !== "thesis" || macro.breaks.includes(edge)) return { ...job, approximation };

  // The thesis groups macro users by the muting radius, so that becomes a breakpoint.
  const at = macro.breaks.filter((v) => v < edge).length;
  const doubled = (values: number[]): number[] => values.toSpliced(at, 0, values[at]);
  const split = {
    ...macro,
    breaks: macro.breaks.toSpliced(at, 0, edge),
    betas: doubled(macro.betas),
    intercepts: doubled(macro.intercepts),
    ranks: doubled(macro.ranks),
  };
  return { ...job, approximation, tiers: [split, ...rest] };
}

/** The label of an analytic row that is not exact. */
export function approximationOf(job: Job): string | undefined {
  if (job.approximation !== "none") return job.approximation;
  return job.place.length > 0 && !isOnePlace(job) ? "lattice-average" : undefined;
}
