import { describe, expect, it } from "vitest";
import { coverage } from "../../src/index.js";
import { column, spread, sum, zScores } from "./agree.js";
import { classic, muted, pathLoss, thesis } from "./networks.js";

const SEEDS = 200;

/** Femtocells that serve nobody, and drown the few users who stand beside one. */
function closedFemtos(densityPerKm2, exponent = 4, top = {}) {
  const [macro] = classic({ powerDbm: 46, pathLoss: pathLoss([exponent]) }).tiers;
  return {
    tiers: [macro, { ...macro, name: "femto", densityPerKm2, powerDbm: 20, biasDb: -100 }],
    ...top,
  };
}

/** For each threshold, its row under every seed. */
async function overSeeds(scenario, options, seeds = SEEDS) {
  const runs = [];
  for (let seed = 0; seed < seeds; seed++)
    runs.push(
      (await coverage(scenario, { method: "simulate", threads: 1, seed, ...options })).rows,
    );
  return runs[0].map((_, t) => runs.map((rows) => rows[t]));
}

describe("intervals of two standard errors", () => {
  const thresholdDb = [-80, -60, -40, -30, -20, 0, 40, 70];
  it.each([
    ["rare bad failures", closedFemtos(1), [3, 300, 1500, 1e4, 4e4]],
    ["failures that no trial hints at", closedFemtos(0.01, 6), [2000]],
    ["rare interferers", classic({ activity: 1e-3 }), [100, 3000]],
    [
      "noise that only the farthest users feel",
      classic({ pathLoss: pathLoss([2, 10], 450), activity: 0.01 }, { noiseDbm: -80 }),
      [10, 100, 2000],
    ],
    ["noise alone", classic({ pathLoss: pathLoss([6]) }, { noiseDbm: -130 }), [2, 30, 300]],
  ])("cover nine seeds in ten under %s", async (_, scenario, counts) => {
    const exact = column(await coverage(scenario, { thresholdDb }), "coverage");
    for (const trials of counts) {
      for (const [t, rows] of (await overSeeds(scenario, { thresholdDb, trials })).entries()) {
        const scores = zScores(rows, "coverage", Array(SEEDS).fill(exact[t]));
        const covered = scores.filter((z) => Math.abs(z) <= 2).length;
        expect(covered, `${trials} trials, ${thresholdDb[t]} dB`).toBeGreaterThanOrEqual(180);
      }
    }
  });

  it("cover as well in another engine", async () => {
    const scenario = closedFemtos(1);
    scenario.tiers[0].shadowingDb = 4;
    const [exact] = column(await coverage(scenario, { thresholdDb: -40 }), "coverage");
    const [rows] = await overSeeds(scenario, { thresholdDb: -40, trials: 1500 }, 60);
    const scores = zScores(rows, "coverage", Array(60).fill(exact));
    expect(scores.filter((z) => Math.abs(z) <= 2).length).toBeGreaterThanOrEqual(54);
  });
});

describe("the standard error of an ordinary network", () => {
  it.each([
    ["the thesis's", thesis(), [-40, -20, 0, 10]],
    ["biased", thesis({ small: { biasDb: 10 }, reuse: 3 }), [-40, -20, 0, 10]],
    ["muted", muted(), [-20, 0, 10]],
  ])("is near the spread between seeds: %s", async (_, scenario, thresholdDb) => {
    for (const rows of await overSeeds(scenario, { thresholdDb, trials: 1e4 }, 100)) {
      const mean = sum(rows.map((row) => row.coverage)) / rows.length;
      const actual = spread(rows.map((row) => row.coverage - mean));
      const ratio = spread(rows.map((row) => row.standardError)) / actual;
      expect(ratio, `${rows[0].thresholdDb} dB`).toBeGreaterThan(0.8);
      expect(ratio, `${rows[0].thresholdDb} dB`).toBeLessThan(1.5);
    }
  });
});
