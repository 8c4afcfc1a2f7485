// Cuts a simulation into batches and tasks. The cut depends on the request alone, and tallies are
// added in order, so every runner gives the same digits.
import { engineFor } from "../kernel/engines/index.js";
import type { Job, Ratio } from "../kernel/job.js";
import type { Session } from "./session.js";
import { emptyTally, simulatedEstimates, type Estimate } from "./tally.js";
import type { BackendName } from "./task.js";
import { worstLosses } from "./unseen.js";

interface Simulation {
  backend: BackendName;
  job: Job;
  ratios: Ratio[];
  seed: number;
  /** How many to run; with `precision`, how many at most. */
  trials: number;
  precision?: number;
}

/** Trials up to `goal`, of which the tally holds the first `done`. */
interface Round {
  tally: Float64Array;
  batchSize: number;
  done: number;
  goal: number;
}

/** A run to a precision starts with this many trials. */
const FIRST_ROUND = 2 ** 17;
/** The lattice is made for batches up to this size. */
export const LARGEST_BATCH = 2 ** 14;

/** Whether the engine draws one whole network a batch, and measures many users in it. */
function drawsWholeNetworks(job: Job): boolean {
  return engineFor(job, "simulate").name === "whole network";
}

/**
 * Larger batches let the lattice cut the variance more, but a standard error needs many. Fewer
 * will do once they are long, as their sums are then nearly normal. Counting gains nothing.
 */
function batchSizeFor(job: Job, trials: number): number {
  const sizeFor = (leastBatches: number, largest: number): number =>
    Math.min(largest, 2 ** Math.max(0, Math.floor(Math.log2(trials / leastBatches))));
  if (drawsWholeNetworks(job)) return sizeFor(40, LARGEST_BATCH);
  const isShare = ["coverage", "power", "coupling"].includes(job.measure);
  const isLong = trials >= FIRST_ROUND && isShare && !job.counting;
  return isLong ? sizeFor(60, LARGEST_BATCH) : sizeFor(128, 4096);
}

/** Microseconds a tier, in the engines whose cost hardly depends on the network. */
const TIER_COSTS: Record<string, number> = {
  radial: 0.05,
  "strongest first": 0.05,
  "max-SINR": 0.05,
  "19 sites": 0.2,
};

/** The rough cost of a trial, in microseconds. It only sets how the work is cut into tasks. */
function trialCost(job: Job): number {
  const { tiers, thresholds, association, measure, cutoffs } = job;
  const isShadowed = tiers.some(({ states, sight }) => sight || states[0].shadowing > 0);
  const load = measure === "rate" && cutoffs.length > 0 ? 15 : 0;
  if (drawsWholeNetworks(job)) return (isShadowed ? 10 : 1) + 2 * load;
  const perThresholds = 1 + thresholds.length / 30;
  const sites = tiers.reduce((count, tier) => count + tier.sites.length / 2, 0);
  const steady = TIER_COSTS[engineFor(job, "simulate").name];
  if (steady) return (steady * tiers.length + Math.min(sites, 200) / 500) * perThresholds;
  const isHard =
    isShadowed || association === "max-sinr" || tiers.some(({ layout }) => layout === "hard-core");
  const rarestInterferer = Math.min(...tiers.map((tier) => tier.interfering || 1));
  const perTier = (isHard ? 2 : 0.3) / rarestInterferer;
  return (perTier * tiers.length + sites / 500) * perThresholds + load;
}

/** Aims at tasks of 3 to 100 ms. */
function trialsPerTask(job: Job, trials: number): number {
  const cost = trialCost(job) * Math.max(1, job.instants);
  return Math.min(100_000 / cost, Math.max(3000 / cost, trials / 32));
}

/** Adds the trials from `done` to `goal` to a tally. `advance` hears parts that add up to 1. */
function runRound(
  session: Session,
  { backend, job, ratios, seed }: Simulation,
  { tally, batchSize, done, goal }: Round,
  advance: (fraction: number) => void,
): Promise<void> {
  const size = batchSize * Math.ceil(trialsPerTask(job, goal - done) / batchSize);
  return session.inOrder(
    Math.ceil((goal - done) / size),
    async (i) => {
      const first = done + i * size;
      const trials = Math.min(size, goal - first);
      const firstBatch = first / batchSize;
      return session.run(
        { kind: "simulate", backend, job, ratios, seed, firstBatch, batchSize, trials },
        (part) => advance((part * trials) / (goal - done)),
      );
    },
    (part) => {
      for (let i = 0; i < tally.length; i++) tally[i] += part[i];
    },
  );
}

function firstRound({ job, ratios }: Simulation, goal: number): Round {
  return { tally: emptyTally(ratios), batchSize: batchSizeFor(job, goal), done: 0, goal };
}

/** The round after one whose error is this many times the precision asked for. */
function nextRound(simulation: Simulation, round: Round, excess: number): Round {
  const { batchSize, goal: done } = round;
  const needed = batchSize * Math.ceil((1.1 * done * excess ** 2) / batchSize);
  const goal = Math.min(simulation.trials, needed, 1000 * done);
  // Much longer batches gain more than is lost by starting again, and then fewer may be needed.
  const longer = batchSizeFor(simulation.job, goal);
  if (longer < 4 * batchSize || drawsWholeNetworks(simulation.job)) return { ...round, done, goal };
  return firstRound(simulation, Math.min(simulation.trials, 64 * longer));
}

/** `advance` hears what fraction of this simulation each step was. */
export async function simulate(
  session: Session,
  simulation: Simulation,
  advance: (fraction: number) => void,
): Promise<{ estimates: Estimate[]; trials: number }> {
  const { job, ratios, trials: most, precision } = simulation;
  let round = firstRound(simulation, precision ? Math.min(most, FIRST_ROUND) : most);
  for (let left = 1; ;) {
    // How much a run to a precision needs is unknown until it goes on from an earlier round.
    const weight = left * (!precision ? 1 : round.done === 0 ? 0.02 : 0.9);
    await runRound(session, simulation, round, (part) => advance(part * weight));
    left -= weight;
    const { tally, batchSize, goal: trials } = round;
    const losses = worstLosses(job, ratios, trials);
    const estimates = simulatedEstimates(tally, ratios, Math.ceil(trials / batchSize), losses);
    const worst = estimates.reduce(
      (most, { error }, i) => Math.max(most, ratios[i].isAside ? 0 : (error ?? 0)),
      0,
    );
    if (precision && worst > precision && trials < most) {
      round = nextRound(simulation, round, worst / precision);
      continue;
    }
    if (precision && worst > precision) {
      session.warn(
        `--precision ${precision} was not reached in ${trials} trials: the largest standard error is ${worst.toPrecision(2)}. Raise --trials.`,
      );
    }
    advance(left);
    return { estimates, trials };
  }
}
