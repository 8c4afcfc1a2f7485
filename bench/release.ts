// The default simulation against release 0.1, as the time to one standard error.
import { coverage, type Scenario } from "hetcov";
import { oldRelease } from "./old-release.js";
import { atLeast, digits, duration, heading, note, row } from "./report.js";
import { agreeWithinErrors, changed, EXTRAPOLATED, HARD_CORE, MUTED } from "./work.js";
import { pooled, SHADOWED, simulate, THRESHOLDS_DB, timeToPrecision, UNIFORM } from "./work.js";
import type { Estimates } from "./work.js";

const cluster = { tier: "small", share: 0.5, spreadM: 20 };
const NETWORKS: [label: string, scenario: Scenario, target: number][] = [
  ["plain", UNIFORM, 3],
  ["muted", MUTED, 4],
  ["half the users in clusters of 20 m", changed({ users: { cluster } }), 30],
  ["max-SINR", changed({ association: "max-sinr" }), 100],
  ["hard-core macros, 350 m", HARD_CORE, 20],
  ["8 dB of shadowing", SHADOWED, 1000],
];

/** From this many trials up, release 0.1 has the batches of its default, and so its variance. */
const OLD_TRIALS = 2 ** 19;
const TRIALS = 1e6;
/** Runs go on for about this long, as each steadies the estimate of the variance. */
const SECONDS = 1.5;

async function measure(
  by: typeof coverage,
  scenario: Scenario,
  trials: number,
): Promise<{ estimates: Estimates; cells: string[]; seconds: number }> {
  // A short run first, so that the kernel is optimised by the time it is timed.
  await simulate(scenario, { trials: 2e4 }, by);
  const runs: Estimates[] = [];
  let [least, spent] = [Infinity, 0];
  while (spent < SECONDS) {
    const start = performance.now();
    runs.push(await simulate(scenario, { trials, seed: runs.length + 1 }, by));
    const taken = (performance.now() - start) / 1000;
    [least, spent] = [Math.min(least, taken), spent + taken];
  }
  const estimates = pooled(runs);
  const at = THRESHOLDS_DB.indexOf(0);
  const binomial = (estimates.values[at] * (1 - estimates.values[at])) / (runs.length * trials);
  const seconds = timeToPrecision(runs, least);
  const saved = `${digits(binomial / estimates.errors[at] ** 2)}×`;
  return { estimates, seconds, cells: [duration(least / trials), saved, duration(seconds)] };
}

export async function benchRelease(): Promise<void> {
  const before = (await oldRelease())?.library.coverage;
  if (!before) return;
  heading("To a standard error of 1e-5, against release 0.1", [
    "The thesis's network, and one change",
    "A trial",
    "Variance saved over counting",
    "Time †",
    "Release 0.1 †",
    "Gain",
  ]);
  for (const [label, scenario, target] of NETWORKS) {
    const old = await measure(before, scenario, OLD_TRIALS);
    const now = await measure(coverage, scenario, TRIALS);
    agreeWithinErrors(`Release 0.1 on "${label}"`, old.estimates, now.estimates);
    row(label, [...now.cells, duration(old.seconds)], atLeast(old.seconds / now.seconds, target));
  }
  note(EXTRAPOLATED);
}
