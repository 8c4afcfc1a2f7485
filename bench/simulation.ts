// First like for like: the same estimator on the same numbers. Then what the method gains, as the
// time to one standard error. That goes as a run's time multiplied by its variance, so each
// contender runs as many trials as are handy to time.
import type { CoverageOptions, Scenario } from "hetcov";
import { GENERATOR } from "../src/kernel/js/random.js";
import { LARGEST_BATCH } from "../src/run/simulation.js";
import { cPeer, pythonPeer, type Peer } from "./peer.js";
import { agree, atLeast, atMost, digits, duration, heading } from "./report.js";
import { largestGap, note, row } from "./report.js";
import { fastest, fastestSeeded } from "./timing.js";
import { agreeWithinErrors, analyse, exactly, EXTRAPOLATED, MUTED, pooled } from "./work.js";
import { simulate, THRESHOLDS_DB, timeToPrecision, UNIFORM, type Estimates } from "./work.js";

interface Contender {
  label: string;
  trials: number;
  run(seed: number): Promise<Estimates>;
  /** How many times faster the first contender has to be. */
  target?: number;
  stop?(): void;
}

const TRIALS = 1e6;
/** What float32 leaves of the same sums, taken in another order. */
const ROUNDING = 1e-6;

async function likeForLike(): Promise<void> {
  heading("The same estimator, 31 thresholds", ["Contender", "A trial", "hetcov's time over it"]);
  const c = cPeer("conditional.c", THRESHOLDS_DB, { GENERATOR, BATCH: LARGEST_BATCH });
  const ours = async (options: CoverageOptions): Promise<number[]> =>
    (await simulate(UNIFORM, { seed: 1, ...options })).values;
  const works = [
    () => ours({}),
    () => ours({ backend: "js" }),
    ...(c ? [() => c.ask(TRIALS, 1)] : []),
  ];
  const results: number[][] = [];
  const [wasm, js, native] = await fastest(
    works.map((work, i) => async () => (results[i] = await work())),
  ).finally(() => c?.stop());
  // They share the lattice's points, so a peer that is out of step with the estimator fails here.
  for (const result of results.slice(1))
    agree("The same estimator", largestGap(result, results[0]), ROUNDING);
  row("hetcov", duration(wasm / TRIALS));
  if (c) row("C, 256-bit vectors with FMA", duration(native / TRIALS), atMost(wasm / native, 2.2));
  row("JavaScript backend", duration(js / TRIALS), atMost(wasm / js, 0.1));
}

function product(label: string, scenario: Scenario, options: CoverageOptions = {}): Contender {
  const trials = options.trials ?? TRIALS;
  return { label, trials, run: (seed) => simulate(scenario, { ...options, seed }) };
}

/** The peers count successes, so their standard error is the binomial one. */
function counting(label: string, peer: Peer | void, trials: number, target?: number): Contender[] {
  if (!peer) return [];
  const run = async (seed: number): Promise<Estimates> => {
    const values = await peer.ask(trials, seed);
    return { values, errors: values.map((p) => Math.sqrt((p * (1 - p)) / trials)) };
  };
  return [{ label, trials, target, run, stop: peer.stop }];
}

/** Without `exact`, the others are held to the first contender. */
async function race(contenders: Contender[], exact?: number[]): Promise<void> {
  const { seconds, results: runs } = await fastestSeeded(contenders.map(({ run }) => run)).finally(
    () => contenders.forEach(({ stop }) => stop?.()),
  );
  const costs = runs.map((own, i) => timeToPrecision(own, seconds[i]));
  for (const [i, { label, trials, target }] of contenders.entries()) {
    agreeWithinErrors(label, pooled(runs[i]), exact ? exactly(exact) : pooled(runs[0]));
    const lead = costs[i] / costs[0];
    const detail = [duration(seconds[i] / trials), duration(costs[i])];
    row(label, detail, target ? atLeast(lead, target) : i > 0 ? `${digits(lead)}×` : "");
  }
}

export async function benchSimulation(): Promise<void> {
  await likeForLike();
  const columns = ["Contender", "A trial", "To an error of 1e-5 †", "hetcov's lead"];
  const numpy = (file: string): Peer | void => pythonPeer(file, "numpy", THRESHOLDS_DB);
  heading("What the method gains over counting, 31 thresholds", columns);
  await race(
    [
      product("hetcov", UNIFORM),
      ...counting("C, 32 a tier + far field", cPeer("ordered.c", THRESHOLDS_DB), 1e6, 1 / 1.5),
      ...counting("NumPy float32, 32 a tier + far field", numpy("ordered.py"), 2 ** 17, 3),
      ...counting("NumPy, 500 stations a tier", numpy("textbook.py"), 4096, 100),
      product("hetcov --estimator count", UNIFORM, { estimator: "count", trials: 1e5 }),
    ],
    await analyse(),
  );
  await race([
    product("hetcov, muted (no exact formula)", MUTED),
    ...counting("NumPy float32, muted", numpy("muted.py"), 2 ** 16),
  ]);
  note(EXTRAPOLATED);
}
