// The uplink against whole networks in NumPy, and how its cost grows. Cost is the time to one
// standard error at 0 dB, which goes as a run's time multiplied by its variance.
import { readFileSync } from "node:fs";
import type { Scenario } from "hetcov";
import { parse } from "yaml";
import { pythonPeer } from "./peer.js";
import { atLeast, atMost, duration, heading, row } from "./report.js";
import { fastestSeeded } from "./timing.js";
import { agreeWithinErrors, pathOf, pooled, simulate, type Estimates } from "./work.js";

const THESIS: Scenario = parse(readFileSync(pathOf("examples/thesis-uplink.yaml"), "utf8"));
const THRESHOLDS_DB = [-10, 0, 10];
const GOAL = 1e-3;
/** The least power of two that reaches that error, so that the start counts as it does in use. */
const TRIALS = 2 ** 18;
const NETWORKS = 100;

type Run = (seed: number) => Promise<Estimates>;

interface Timed extends Estimates {
  seconds: number;
}

function hetcov(scenario: Scenario): Run {
  const options = { link: "uplink", thresholdDb: THRESHOLDS_DB, trials: TRIALS } as const;
  return (seed) => simulate(scenario, { ...options, seed });
}

/** For each: the mean of its runs with that mean's errors, and its time to the goal. */
async function timeToGoal(runs: Run[]): Promise<Timed[]> {
  const { seconds, results } = await fastestSeeded(runs);
  return results.map((all, i) => {
    const mean = pooled(all);
    const variance = all.length * mean.errors[THRESHOLDS_DB.indexOf(0)] ** 2;
    return { ...mean, seconds: (seconds[i] * variance) / GOAL ** 2 };
  });
}

async function benchPeer(): Promise<void> {
  // The peer takes a tier's gain from its power, and has the powers itself.
  const tiers = THESIS.tiers.map((tier) => ({ ...tier, powerDbm: 0 }));
  const gains = { tiers, noiseDbm: THESIS.uplink!.noiseDbm };
  const peer = pythonPeer("uplink.py", "scipy", THRESHOLDS_DB, gains);
  if (!peer) return;
  const numpy: Run = async (seed) => {
    const answer = await peer.ask(NETWORKS, seed);
    return { values: answer.splice(0, THRESHOLDS_DB.length), errors: answer };
  };
  const [own, other] = await timeToGoal([hetcov(THESIS), numpy]).finally(peer.stop);
  agreeWithinErrors("NumPy's uplink", own, other);
  const times = [other, own].map(({ seconds }) => duration(seconds));
  row("NumPy with a k-d tree, against hetcov", times, atLeast(other.seconds / own.seconds, 20));
}

/** The same network with every length shrunk, and losses raised to match: its SINR is the same. */
function denser(times: number): Scenario {
  return {
    ...THESIS,
    users: { densityPerKm2: times * THESIS.users!.densityPerKm2! },
    tiers: THESIS.tiers.map(({ densityPerKm2, pathLoss, ...tier }) => ({
      ...tier,
      densityPerKm2: times * densityPerKm2!,
      pathLoss: {
        ...pathLoss,
        referenceLossDb: pathLoss.referenceLossDb! + 5 * pathLoss.exponents![0] * Math.log10(times),
        breakpointsM: pathLoss.breakpointsM!.map((metres) => metres / Math.sqrt(times)),
      },
    })),
  };
}

async function benchGrowth(): Promise<void> {
  const crowded = { ...THESIS, users: { densityPerKm2: 10 * THESIS.users!.densityPerKm2! } };
  const [usual, busy, dense] = await timeToGoal([THESIS, crowded, denser(100)].map(hetcov));
  agreeWithinErrors("The denser uplink", usual, dense);
  const against = ({ seconds }: Timed): string[] => [seconds, usual.seconds].map(duration);
  row("10× the users a cell", against(busy), atMost(busy.seconds / usual.seconds, 10));
  row("100× the stations and users", against(dense), atMost(dense.seconds / usual.seconds, 1.5));
}

export async function benchUplink(): Promise<void> {
  heading("The thesis's uplink, to an error of 1e-3", ["Case", "Time", "Against", "Ratio"]);
  await benchPeer();
  await benchGrowth();
}
