// What blockage, Nakagami fading and beams cost: the 28 GHz example against the thesis's network.
import { readFileSync } from "node:fs";
import type { Scenario } from "hetcov";
import { parse } from "yaml";
import { atMost, duration, heading, note, row } from "./report.js";
import { fastest, fastestSeeded } from "./timing.js";
import { agreeWithinErrors, analyse, exactly, EXTRAPOLATED, pathOf, pooled } from "./work.js";
import { simulate, timeToPrecision, UNIFORM } from "./work.js";

const MMWAVE: Scenario = parse(readFileSync(pathOf("examples/mmwave.yaml"), "utf8"));
const NETWORKS = [MMWAVE, UNIFORM];

export async function benchChannels(): Promise<void> {
  heading("28 GHz with blockage and beams, 31 thresholds", [
    "Method",
    "28 GHz",
    "The thesis's network",
    "Over it",
  ]);
  const curves = await fastest(NETWORKS.map((scenario) => () => analyse({}, scenario)));
  row("analysis, a curve", curves.map(duration), atMost(curves[0] / curves[1], 100));

  const { seconds, results: runs } = await fastestSeeded(
    NETWORKS.map((scenario) => (seed: number) => simulate(scenario, { seed })),
  );
  for (const [i, scenario] of NETWORKS.entries())
    agreeWithinErrors("The simulation", pooled(runs[i]), exactly(await analyse({}, scenario)));
  const costs = runs.map((own, i) => timeToPrecision(own, seconds[i]));
  row("simulation, to an error of 1e-5 †", costs.map(duration), atMost(costs[0] / costs[1], 20));
  note(EXTRAPOLATED);
}
