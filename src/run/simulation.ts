// Cuts a simulation into batches and tasks. The cut depends on the request alone, and tallies are
// added in order, so every runner gives the same digits.
import { engineFor } from "../kernel/engines/index.js";
import { valuesPerGroup, type Job, type Ratio } from "../kernel/job.js";
import type { Session } from "./session.js";
import { emptyTally, simulatedEstimates, type Estimate } from "./tally.js";
import type { BackendName } from "./task.js";

interface Simulation {
  backend: BackendName;
  job: Job;
  ratios: Ratio[];
  seed: number;
  /** How many to run; with `precision`, how many at most. */
  trials: number;
  precision?: number;
}

/** Larger batches let the lattice cut the variance more, but a standard error needs many. */
const LARGEST_BATCH = 4096;
const LEAST_BATCHES = 128;
/** A run to a precision starts with this many trials. */
const FIRST_ROUND = 2 ** 17;

function batchSizeFor(trials: number): number {
  return Math.min(LARGEST_BATCH, 2 ** Math.max(0, Math.floor(Math.log2(trials / LEAST_BATCHES))));
}

/** The least chance that a station interferes, in tiers where any do. */
function rarestInterferer({ tiers }: Job): number {
  return Math.min(...tiers.map((tier) => tier.interfering || 1));
}

/** Aims at tasks of 3 to 100 ms, from a rough cost of a trial in microseconds. */
function trialsPerTask(job: Job, trials: number): number {
  const sites = job.tiers.reduce((count, tier) => count + tier.sites.length / 2, 0);
  const isHard = job.tiers.some(
    (tier) => tier.states[0].shadowing > 0 || tier.layout === "hard-core",
  );
  const spatial = (isHard || job.association === "max-sinr" ? 2 : 0.3) / rarestInterferer(job);
  const links =
    (engineFor(job, "simulate").name === "radial" ? 0.03 : spatial) * job.tiers.length +
    sites / 500;
  const cost =
    links * (1 + job.thresholds.length / 30) +
    (job.measure === "rate" && job.cutoffs.length > 0 ? 15 : 0);
  return Math.min(100_000 / cost, Math.max(3000 / cost, trials / 32));
}

/** `advance` hears what fraction of this simulation each step was. */
export async function simulate(
  session: Session,
  { backend, job, ratios, seed, trials: most, precision }: Simulation,
  advance: (fraction: number) => void,
): Promise<{ estimates: Estimate[]; trials: number }> {
  let goal = precision ? Math.min(most, FIRST_ROUND) : most;
  const batchSize = batchSizeFor(goal);
  const tally = emptyTally(ratios);
  const stride = 1 + valuesPerGroup(job);
  const givesChances =
    job.measure === "coverage" && !job.counting && job.association !== "max-sinr";
  const enough = Math.max(1000, 100 / rarestInterferer(job));
  const isSmooth = (ratio: Ratio, trials: number): boolean =>
    givesChances && ratio.of[0] % stride > 0 && trials >= enough;

  for (let done = 0, left = 1; ;) {
    const size = batchSize * Math.ceil(trialsPerTask(job, goal - done) / batchSize);
    const tasks = Math.ceil((goal - done) / size);
    // How much a run to a precision needs is unknown in its first round.
    const weight = left * (!precision ? 1 : done === 0 ? 0.02 : 0.9);
    await session.inOrder(
      tasks,
      async (i) => {
        const first = done + i * size;
        const trials = Math.min(size, goal - first);
        return session.run({
          kind: "simulate",
          backend,
          job,
          ratios,
          seed,
          firstBatch: first / batchSize,
          batchSize,
          trials,
        });
      },
      (part) => {
        for (let i = 0; i < tally.length; i++) tally[i] += part[i];
        advance(weight / tasks);
      },
    );
    [done, left] = [goal, left - weight];
    const estimates = simulatedEstimates(tally, ratios, Math.ceil(done / batchSize), isSmooth);
    const worst = estimates.reduce(
      (most, { error }, i) => Math.max(most, ratios[i].isAside ? 0 : (error ?? 0)),
      0,
    );
    if (precision && worst > precision && done < most) {
      const needed = 1.1 * done * (worst / precision) ** 2;
      goal = Math.min(most, batchSize * Math.ceil(needed / batchSize), 1000 * done);
      continue;
    }
    if (precision && worst > precision) {
      session.warn(
        `--precision ${precision} was not reached in ${done} trials: the largest standard error is ${worst.toPrecision(2)}. Raise --trials.`,
      );
    }
    advance(left);
    return { estimates, trials: done };
  }
}
