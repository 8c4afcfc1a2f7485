import type { Job, Ratio } from "../kernel/job.js";
import { approximationOf } from "../plan/approximation.js";
import type { Session } from "../run/session.js";
import { simulate } from "../run/simulation.js";
import { analyticEstimates } from "../run/tally.js";
import type { BackendName } from "../run/task.js";
import type { Measurement } from "./question.js";

export interface Means {
  session: Session;
  backend: BackendName;
  seed: number;
  trials?: number;
  precision?: number;
}

/** An analysis whose error estimate is above this has failed to converge. */
function acceptableError(job: Job): number {
  if (job.place.length > 0) return 5e-3;
  return job.measure === "reliability" || job.approximation === "nearest-hole" ? 5e-4 : 1e-8;
}

export async function byAnalysis(
  { session, backend }: Means,
  job: Job,
  ratios: Ratio[],
  advance: (fraction: number) => void,
): Promise<Measurement> {
  const result = await session.run({ kind: "analyse", backend, job });
  if (!result.every(Number.isFinite))
    throw new Error(
      "The analysis overflowed on this scenario. Use --method simulate, or less extreme values.",
    );
  if (result[result.length - 1] > acceptableError(job)) {
    session.warn(
      "The analysis did not converge to its usual accuracy. See errorEstimate in each row, and check with --method simulate.",
    );
  }
  advance(1);
  const approximation = approximationOf(job);
  if (approximation === "nearest-hole" && job.tiers[1].liveShare < 0.25) {
    session.warn(
      "Holes cover over three quarters of the plane, where the nearest-hole approximation can be off by 0.01, or 0.1 with a strong bias. Check with --method simulate.",
    );
  }
  const isRelative =
    job.approximation !== "nearest-hole" && job.grouping !== "region" && job.place.length === 0;
  return {
    estimates: analyticEstimates(result, ratios, isRelative),
    describe: (errorEstimate) => ({
      method: "analytic",
      exact: !approximation,
      ...(approximation && { approximation }),
      errorEstimate,
    }),
  };
}

export async function bySimulation(
  means: Means,
  job: Job,
  ratios: Ratio[],
  advance: (fraction: number) => void,
): Promise<Measurement> {
  const { session, backend, seed, precision } = means;
  const usual = job.measure === "rate" && job.cutoffs.length > 0 ? 1e5 : 1e6;
  const most = means.trials ?? (precision ? 1e4 * usual : usual);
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
    describe: (standardError) => ({ method: "simulate", exact: true, standardError, trials }),
  };
}
