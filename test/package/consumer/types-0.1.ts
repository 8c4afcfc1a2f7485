// A strict program written against release 0.1. It must compile as it is: add to it, never adapt it.
import * as hetcov from "hetcov";
import type { PathLoss, PlacedScenario, Progress, Result, Scenario, Tier } from "hetcov";
import { plot, type PlotOptions } from "hetcov/plot";

const pathLoss: PathLoss = { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [300] };
const macro: Tier = { name: "macro", densityPerKm2: 1, powerDbm: 53, pathLoss };
const scenario: Scenario = { noiseDbm: -104, association: "biased-power", tiers: [macro] };

function lossAt({ referenceLossDb, exponents }: PathLoss, metres: number): number {
  return referenceLossDb + 10 * Math.max(...exponents) * Math.log10(metres);
}

function steeper(tier: Tier): Tier {
  const exponents = tier.pathLoss.exponents.map((exponent) => exponent + 0.1);
  return { ...tier, pathLoss: { ...tier.pathLoss, exponents } };
}

for (const tier of scenario.tiers) {
  tier.pathLoss.referenceLossDb += lossAt(tier.pathLoss, 1);
  tier.pathLoss.exponents = [4];
  tier.pathLoss.breakpointsM?.pop();
}

const onProgress = ({ fraction }: Progress): void => void fraction.toFixed();
const options: hetcov.CoverageOptions = { vary: { reuse: [1, 3] }, by: "tier", onProgress };
const result: Result<hetcov.CoverageRow> = await hetcov.coverage(scenario, options);
const again: Scenario = { ...result.scenario, tiers: result.scenario.tiers.map(steeper) };
const placed: PlacedScenario = { tiers: [{ ...macro, positionsM: [0, 0] }] };
const fitted: hetcov.FitResult = await hetcov.fit("drive.csv", { slopes: 2 });
const masts: hetcov.SitesResult = await hetcov.sites("masts.csv", { where: ["operator=A"] });
const png: PlotOptions = { format: "png" };

export const slopes: number[] = [again, result.scenario, placed].flatMap(({ tiers }) =>
  tiers.flatMap((tier) => tier.pathLoss.exponents),
);
export const losses: number[] = result.scenario.tiers.map((tier) => tier.pathLoss.referenceLossDb);
export const real: Tier = {
  ...macro,
  pathLoss: { referenceLossDb: 30, ...fitted.usableFit.pathLoss },
  sites: { points: masts.rows },
};
export const filters: string[] | undefined = real.sites?.where;
export const best: number[] = (
  await hetcov.optimize(again, { over: { "macro.biasDb": [0, 20] } })
).rows.map((row) => row.value);
export const picture: string | Uint8Array = await plot(await hetcov.map(again), png);

// @ts-expect-error: a power law needs its exponents
export const half: PathLoss = { referenceLossDb: 30 };
