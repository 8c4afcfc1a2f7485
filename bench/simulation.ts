// Simulations are compared by the time to one standard error at 0 dB. That time goes as a run's
// time multiplied by its variance, so each contender runs as many trials as are handy to time.
import type { CoverageOptions } from "hetcov";
import { cPeer, pythonPeer, type Peer } from "./peer.js";
import { agree, atLeast, digits, duration, heading, row } from "./report.js";
import { fastest, ROUNDS } from "./timing.js";
import {
  ALLOWED_ERRORS,
  analyse,
  simulate,
  THRESHOLDS_DB,
  UNIFORM,
  type Estimates,
} from "./work.js";

interface Contender {
  label: string;
  trials: number;
  run(seed: number): Promise<Estimates>;
  /** How many times faster the first contender has to be. */
  target?: number;
  stop?(): void;
}

const GOAL = 1e-5;

function product(label: string, options: CoverageOptions, target?: number): Contender {
  const trials = options.trials ?? 1e6;
  return { label, trials, target, run: (seed) => simulate(UNIFORM, { ...options, seed }) };
}

/** The peers count successes, so their standard error is the binomial one. */
function counting(label: string, peer: Peer | void, trials: number, target: number): Contender[] {
  if (!peer) return [];
  const run = async (seed: number): Promise<Estimates> => {
    const values = await peer.ask(trials, seed);
    return { values, errors: values.map((p) => Math.sqrt((p * (1 - p)) / trials)) };
  };
  return [{ label, trials, target, run, stop: peer.stop }];
}

function mean(values: number[]): number {
  return values.reduce((a, b) => a + b) / values.length;
}

/** Holds the mean of the runs to the formula, and returns the variance of one at each threshold. */
function checkedVariances(label: string, runs: Estimates[], exact: number[]): number[] {
  return exact.map((value, t) => {
    const variance = mean(runs.map(({ errors }) => errors[t] ** 2));
    const gap = Math.abs(mean(runs.map(({ values }) => values[t])) - value);
    agree(label, gap, ALLOWED_ERRORS * Math.sqrt(variance / runs.length));
    return variance;
  });
}

async function race(title: string, thresholdDb: number[], contenders: Contender[]): Promise<void> {
  heading(title, ["Contender", "A trial", "To an error of 1e-5", "hetcov's lead"]);
  const exact = await analyse({ thresholdDb });
  const runs = contenders.map((): Estimates[] => []);
  const works = contenders.map(({ run }, i) => {
    let calls = 0;
    return async () => {
      // Seeds repeat, so that what is checked does not depend on how many runs there was time for.
      const slot = calls++ % ROUNDS;
      runs[i][slot] = await run(1 + slot);
    };
  });
  const seconds = await fastest(works).finally(() => contenders.forEach(({ stop }) => stop?.()));
  const costs = contenders.map(({ label }, i) => {
    const variance = checkedVariances(label, runs[i], exact)[thresholdDb.indexOf(0)];
    return (seconds[i] * variance) / GOAL ** 2;
  });
  for (const [i, { label, trials, target }] of contenders.entries()) {
    const lead = costs[i] / costs[0];
    const detail = [duration(seconds[i] / trials), duration(costs[i])];
    row(label, detail, target ? atLeast(lead, target) : i > 0 ? `${digits(lead)}×` : "");
  }
}

export async function benchSimulation(): Promise<void> {
  await race("Simulation, 31 thresholds", THRESHOLDS_DB, [
    product("hetcov", {}),
    product("JavaScript backend, same method", { backend: "js" }, 10),
    product("hetcov --estimator count", { estimator: "count", trials: 1e5 }),
    ...counting(
      "NumPy, 500 stations a tier",
      pythonPeer("textbook.py", "numpy", THRESHOLDS_DB),
      4096,
      100,
    ),
    ...counting(
      "NumPy float32, 32 a tier + far field",
      pythonPeer("ordered.py", "numpy", THRESHOLDS_DB),
      2 ** 17,
      3,
    ),
    ...counting("C with SIMD, 32 a tier + far field", cPeer(THRESHOLDS_DB), 1e6, 1 / 1.5),
  ]);
  await race(
    "Simulation, 0 dB alone",
    [0],
    [
      product("hetcov", { thresholdDb: [0] }),
      ...counting("C with SIMD, at one threshold", cPeer([0]), 1e6, 2),
    ],
  );
}
