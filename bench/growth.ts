// How the time grows with the work, shrinks with threads, and what it is with no work at all.
import { execFileSync } from "node:child_process";
import { availableParallelism } from "node:os";
import type { CoverageOptions, Scenario } from "hetcov";
import { PLAIN_ENV } from "./process.js";
import { agree, atLeast, atMost, duration, heading, largestGap, row, skip } from "./report.js";
import { fastest } from "./timing.js";
import {
  ALLOWED_ERRORS,
  analyse,
  COVERAGE_COMMAND,
  DENSE,
  HARD_CORE,
  MUTED,
  SHADOWED,
  simulate,
  UNIFORM,
  type Estimates,
} from "./work.js";

/** The muted network's formula is an approximation, good to this. */
const APPROXIMATION = 0.004;

interface Run {
  scenario: Scenario;
  options: CoverageOptions & { trials: number };
  result?: Estimates;
}

/** The seconds that a trial of each run takes. Each is left with its result, checked. */
async function timeTrials(runs: Run[]): Promise<number[]> {
  // Short runs are repeated, because the fastest of short samples would beat that of long ones.
  const trials = Math.max(...runs.map(({ options }) => options.trials));
  const seconds = await fastest(
    runs.map((run) => async () => {
      for (let done = 0; done < trials; done += run.options.trials) {
        run.result = await simulate(run.scenario, run.options);
      }
    }),
  );
  for (const { scenario, options, result } of runs) {
    const slack = scenario === MUTED ? APPROXIMATION : 0;
    for (const [t, value] of (await analyse({}, scenario)).entries()) {
      const allowed = ALLOWED_ERRORS * result!.errors[t] + slack;
      agree(`The run ${JSON.stringify(options)}`, Math.abs(result!.values[t] - value), allowed);
    }
  }
  return seconds.map((time) => time / trials);
}

async function benchNetworks(): Promise<void> {
  const [usual, dense, muted] = await timeTrials(
    [UNIFORM, DENSE, MUTED].map((scenario) => ({ scenario, options: { trials: 2 ** 18 } })),
  );
  row("A trial, 200× denser", [dense, usual].map(duration), atMost(dense / usual, 1.5));
  row("A trial, muted against uniform", [muted, usual].map(duration), atMost(muted / usual, 8));
}

/** Any reuse above 1 costs something, since a station then interferes only by chance. */
async function benchReuse(): Promise<void> {
  const networks = { uniform: UNIFORM, muted: MUTED, "hard-core": HARD_CORE, shadowed: SHADOWED };
  for (const [name, scenario] of Object.entries(networks)) {
    const [low, high] = await fastest(
      [3, 300].map((reuse) => () => simulate({ ...scenario, reuse }, { trials: 2 ** 15 })),
      0.45,
    );
    const times = [high, low].map((seconds) => duration(seconds / 2 ** 15));
    row(`A trial, reuse 300 against 3, ${name}`, times, atMost(high / low, 1.5));
  }
}

async function benchTrialsAndThreads(): Promise<void> {
  // About half a second of work, asked for again and again, as a program would.
  const trials = 5e6;
  const runs: Run[] = [
    { scenario: UNIFORM, options: { trials: trials / 10 } },
    { scenario: UNIFORM, options: { trials } },
  ];
  if (availableParallelism() < 2) skip("the run on two threads", "it needs two cores");
  else runs.push({ scenario: UNIFORM, options: { trials, threads: 2 } });
  const [few, many, shared] = await timeTrials(runs);
  // Linear would be 1; the rest is room for the noise of timing.
  row("A trial, in a run of 5e6 against 5e5", [many, few].map(duration), atMost(many / few, 1.1));
  if (!shared) return;
  const [one, two] = runs.slice(1).map(({ result }) => [...result!.values, ...result!.errors]);
  agree("The run on two threads", largestGap(one, two), 0);
  row(
    "5e6 trials, one thread against two",
    [trials * many, trials * shared].map(duration),
    atLeast(many / shared, 1.6),
  );
}

async function benchStart(): Promise<void> {
  const [command, bare] = await fastest(
    [COVERAGE_COMMAND, ["-e", "0"]].map(
      (args) => () => execFileSync(process.execPath, args, { env: PLAIN_ENV }),
    ),
  );
  row(
    "`hetcov coverage` against `node -e 0`",
    [command, bare].map(duration),
    atMost(command / bare, 4),
  );
}

export async function benchGrowth(): Promise<void> {
  heading("Growth", ["Case", "Time", "Against", "Ratio"]);
  await benchNetworks();
  await benchReuse();
  await benchTrialsAndThreads();
  await benchStart();
}
