import type { Job, Ratio } from "../kernel/job.js";
import { approximationOf } from "../plan/approximation.js";
import { analyse, hardlyFades } from "../run/analysis.js";
import type { Session } from "../run/session.js";
import { simulate } from "../run/simulation.js";
import { analyticEstimates, type Estimate } from "../run/tally.js";
import type { BackendName } from "../run/task.js";
import type { Measurement } from "./question.js";

export interface RunSettings {
  session: Session;
  backend: BackendName;
  seed: number;
  trials?: number;
  precision?: number;
}

/** An analysis whose error estimate is above this has failed to converge. */
function acceptableError(job: Job): number {
  if (job.place.length > 0 || job.uplink) return 5e-3;
  if (job.measure === "reliability" || job.approximation === "nearest-hole") return 5e-4;
  return job.tiers.some(({ states }) => states.some(hardlyFades)) ? 1e-5 : 1e-8;
}

/** The kernel's error is relative to a group's share, down to this one. */
const RARE_SHARE = 1e-8;

function estimatesOf(job: Job, result: Float64Array, ratios: Ratio[]): Estimate[] {
  const isAbsolute =
    job.approximation === "nearest-hole" ||
    job.grouping === "region" ||
    job.grouping === "edge" ||
    job.place.length > 0;
  const estimates = analyticEstimates(result, ratios, !isAbsolute);
  if (isAbsolute) return estimates;
  return estimates.map((estimate, i) => {
    const share = ratios[i].over?.reduce((sum, place) => sum + result[place], 0) ?? 1;
    if (estimate.error === null || share >= RARE_SHARE) return estimate;
    return { ...estimate, error: Math.min(1, (estimate.error * RARE_SHARE) / share) };
  });
}

export const HOLES_IN_GROUPS =
  "The nearest-hole approximation is less accurate within a group than over all users. In the thesis's muted network it was up to 0.005 off in a tier and 0.007 in a slope or a region, and in another network 0.08 off in a small region. Check with --method simulate.";

function warnOfHoles(session: Session, job: Job): void {
  if (job.tiers[1].liveShare < 0.25) {
    session.warn(
      "Holes cover over three quarters of the plane, where the nearest-hole approximation can be off by 0.01, or 0.1 with a strong bias. Check with --method simulate.",
    );
  }
  if (job.grouping === "slope" || job.grouping === "region") session.warn(HOLES_IN_GROUPS);
}

export async function byAnalysis(
  { session, backend }: RunSettings,
  job: Job,
  ratios: Ratio[],
  advance: (fraction: number) => void,
): Promise<Measurement> {
  const result = await analyse(session, backend, job, advance);
  if (!result.every(Number.isFinite))
    throw new Error(
      "The analysis overflowed on this scenario. Use --method simulate, or less extreme values.",
    );
  if (result[result.length - 1] > acceptableError(job)) {
    session.warn(
      "The analysis did not converge to its usual accuracy. See errorEstimate in each row, and check with --method simulate.",
    );
  }
  const approximation = approximationOf(job);
  if (approximation === "nearest-hole") warnOfHoles(session, job);
  return {
    estimates: estimatesOf(job, result, ratios),
    describe: (errorEstimate) => ({
      method: "analytic",
      exact: !approximation,
      ...(approximation && { approximation }),
      errorEstimate,
    }),
  };
}

export async function bySimulation(
  runSettings: RunSettings,
  job: Job,
  ratios: Ratio[],
  advance: (fraction: number) => void,
): Promise<Measurement> {
  const { session, backend, seed, precision } = runSettings;
  const countsUsers =
    job.association === "load-aware" || (job.measure === "rate" && job.cutoffs.length > 0);
  const countsInstants = job.instants > 1;
  const usual = countsInstants ? 1e4 : countsUsers ? 1e5 : 1e6;
  const most = runSettings.trials ?? (precision ? 1e4 * usual : usual);
  const { estimates, trials } = await simulate(
    session,
    { backend, job, ratios, seed, trials: most, precision },
    advance,
  );
  if (estimates.some(({ value }) => value !== null && !Number.isFinite(value))) {
    throw new Error(
      "The simulation overflowed on this scenario. Use less extreme powers, biases or densities.",
    );
  }
  return {
    estimates,
    describe: (standardError) => ({
      method: "simulate",
      exact: !countsInstants,
      ...(countsInstants && { approximation: "counted-instants" }),
      standardError,
      trials,
    }),
  };
}
