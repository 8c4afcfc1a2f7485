import { isOnePlace, lossOf, type Job } from "../kernel/job.js";

/** The job as the analysis takes it: with an approximation if a random tier is muted. */
export function forAnalysis(job: Job, approximation: "nearest-hole" | "thesis"): Job {
  const small = job.tiers.find((tier) => tier.mutedBy >= 0 && tier.layout !== "fixed");
  if (!small) return job;
  const [macro, ...rest] = job.tiers;
  const edge = 2 * Math.log(small.muteRadius);
  const loss = lossOf(macro);
  if (approximation !== "thesis" || loss.breaks.includes(edge)) return { ...job, approximation };

  // The thesis groups macro users by the muting radius, so that becomes a breakpoint.
  const at = loss.breaks.filter((v) => v < edge).length;
  const doubled = (values: number[]): number[] => values.toSpliced(at, 0, values[at]);
  const split = {
    breaks: loss.breaks.toSpliced(at, 0, edge),
    betas: doubled(loss.betas),
    intercepts: doubled(loss.intercepts),
    ranks: doubled(loss.ranks),
  };
  return {
    ...job,
    approximation,
    tiers: [
      { ...macro, states: macro.states.with(0, { ...macro.states[0], loss: split }) },
      ...rest,
    ],
  };
}

/** The label of an analytic row that is not exact. */
export function approximationOf(job: Job): string | undefined {
  if (job.approximation !== "none") return job.approximation;
  // Who serves whom is exact in these two.
  if (job.thresholds.length > 0 && job.uplink) return "poisson-cells";
  if (job.thresholds.length > 0 && job.tiers.some(({ sleeps }) => sleeps))
    return "independent-sleep";
  return job.place.length > 0 && !isOnePlace(job) ? "lattice-average" : undefined;
}
