// The default simulation among real sites, which are scattered at one to the square kilometre.
import type { Scenario } from "hetcov";
import { uniforms } from "./data.js";
import { atMost, duration, heading, row } from "./report.js";
import { fastest } from "./timing.js";
import { agreeWithinErrors, simulate, UNIFORM } from "./work.js";

const [MACRO, SMALL] = UNIFORM.tiers;
const DEGREES_A_KM = 1 / 111.2;
const TRIALS = 2e5;

function amongSites(count: number, isMuted: boolean = false): Scenario {
  const next = uniforms();
  const side = Math.sqrt(count) * DEGREES_A_KM;
  const points = Array.from({ length: count }, () => ({ lat: side * next(), lon: side * next() }));
  const sites = { ...MACRO, densityPerKm2: undefined, sites: { points } };
  const mutedNear = { tier: SMALL.name, radiusM: 50 };
  return { ...UNIFORM, tiers: isMuted ? [{ ...sites, mutedNear }, SMALL] : [sites] };
}

/** The seconds of a trial, and of all that comes before the first. */
async function timeTrial(scenario: Scenario, trials: number): Promise<[number, number]> {
  const start = performance.now();
  await simulate(scenario, { trials: 1 });
  const first = (performance.now() - start) / 1000;
  // From here on the kernel keeps its patches, and a run of one trial is only the sites' reading.
  const [one, many] = await fastest(
    [1, 1 + trials].map((count) => () => simulate(scenario, { trials: count })),
    0.3,
  );
  return [(many - one) / trials, first];
}

export async function benchSites(): Promise<void> {
  heading("A trial among real sites, 31 thresholds", ["Case", "Time", "Against", "Ratio"]);
  agreeWithinErrors(
    "The simulation among sites",
    await simulate(amongSites(300), { trials: TRIALS }),
    await simulate(amongSites(300), { trials: TRIALS / 2, estimator: "count" }),
  );
  for (const isMuted of [false, true]) {
    const trials = isMuted ? TRIALS / 10 : TRIALS;
    const [many, manyFirst] = await timeTrial(amongSites(10_000, isMuted), trials);
    const [few, fewFirst] = await timeTrial(amongSites(1000, isMuted), trials);
    const label = isMuted ? "the same, muted by the small cells" : "10,000 sites against 1,000";
    row(label, [many, few].map(duration), atMost(many / few, 2));
    if (!isMuted) row("before their first trial", [manyFirst, fewFirst].map(duration));
  }
}
