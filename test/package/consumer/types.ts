// Compiled where the package is installed. The expected errors show that the types are not `any`.
import {
  calibrate,
  compare,
  coverage,
  evaluateUsers,
  InputError,
  percentiles,
  type Scenario,
} from "hetcov";
import { plot } from "hetcov/plot";

const tier = { name: "macro", powerDbm: 40, pathLoss: { referenceLossDb: 30, exponents: [4] } };
const scenario: Scenario = { tiers: [{ ...tier, densityPerKm2: 1 }] };
const result = await coverage(scenario, { signal: AbortSignal.timeout(1000), thresholdDb: [0] });
const placed = { tiers: [{ ...tier, positionsM: new Float32Array(2) }] };

export const standard: Scenario = {
  frequencyGhz: 3.5,
  tiers: [{ ...tier, densityPerKm2: 1, pathLoss: { model: "hata", area: "open" } }],
};
export const value: number | null = result.rows[0].coverage;
export const svg: string = await plot(result);
export const sinrDb: Float32Array = (await evaluateUsers(placed, [1, 2])).sinrDb;
export const name: string = (await compare(percentiles, { scenario })).rows[0].scenario;
export const error: Error = new InputError("");

// @ts-expect-error: there is no such method
await coverage(scenario, { method: "guess" });
// @ts-expect-error: a tier needs a power and a path loss
await coverage({ tiers: [{ name: "macro" }] });
export const tuned: Scenario = (await calibrate(scenario, "drive.csv")).tuned;
