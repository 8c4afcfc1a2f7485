import { expect, it } from "vitest";
import { rate } from "../../src/index.js";
import scenario from "../fixtures/faults/fifth-percentile.json" with { type: "json" };
import { spread, sum } from "../model/agree.js";

it("gives the 5th-percentile rate an honest error at 300 trials", async () => {
  const run = async (trials, seed) => {
    const [row] = (await rate(scenario, { method: "simulate", trials, seed, threads: 1 })).rows;
    return { value: row.fifthPercentileRateBps, error: row.fifthPercentileRateBpsStandardError };
  };
  const truth = (await run(5e4, 0)).value;
  const runs = [];
  for (let seed = 1; seed <= 200; seed++) runs.push(await run(300, seed));
  const covered = runs.filter(({ value, error }) => Math.abs(value - truth) <= 2 * error);
  expect(covered.length).toBeGreaterThanOrEqual(180);
  const meanError = sum(runs.map(({ error }) => error)) / runs.length;
  expect(meanError / spread(runs.map(({ value }) => value - truth))).toBeLessThan(1.25);
});
