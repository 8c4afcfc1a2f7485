import { describe, expect, it } from "vitest";
import { association, coverage } from "../../src/index.js";
import { column, expectMethodsToAgree, expectWithinErrors, spread, zScores } from "./agree.js";
import { classic, muted, pathLoss, referenceCases, thesis } from "./networks.js";

const simulate = (scenario, options) =>
  coverage(scenario, { method: "simulate", threads: 1, ...options });

describe("the simulation", () => {
  it.each([
    ["conditional", 1e6],
    ["count", 1e5],
  ])(
    "meets every reference case with honest errors, by the %s estimator",
    async (estimator, trials) => {
      const scores = [];
      for (const [seed, known] of referenceCases("poisson").entries()) {
        const { scenario, thresholdDb } = known;
        const { rows } = await simulate(scenario, { thresholdDb, seed, trials, estimator });
        scores.push(...zScores(rows, "coverage", known.coverage));
        const shares = await association(scenario, {
          method: "simulate",
          seed,
          trials,
          estimator,
          threads: 1,
        });
        expectWithinErrors(
          zScores(
            shares.rows,
            "share",
            column(shares, "tier").map((tier) => known.share[tier]),
          ),
        );
      }
      expectWithinErrors(scores);
      expect(spread(scores)).toBeGreaterThan(0.8);
      expect(spread(scores)).toBeLessThan(1.2);
    },
  );

  it("meets the edge cases", async () => {
    for (const [seed, known] of referenceCases("edges").entries()) {
      const { rows } = await simulate(known.scenario, {
        thresholdDb: known.thresholdDb,
        seed,
        trials: 2e5,
      });
      expectWithinErrors(zScores(rows, "coverage", known.coverage));
    }
  });

  it.each([2.05, 2.3, 2.5])("has no edge bias at a last exponent of %s", async (last) => {
    const scenario = classic({ pathLoss: pathLoss([last]) });
    const thresholdDb = [-20, -10, 0, 10];
    await expectMethodsToAgree(coverage, scenario, { thresholdDb, trials: 4e6 }, "coverage");
    await expectMethodsToAgree(coverage, scenario, { thresholdDb, estimator: "count" }, "coverage");
    await expectMethodsToAgree(
      coverage,
      scenario,
      { thresholdDb, backend: "js", trials: 5e4 },
      "coverage",
    );
  });

  it.each([300, 5000, 33333])("has honest errors over seeds at %i trials", async (trials) => {
    const expected = column(await coverage(thesis(), { thresholdDb: 0 }), "coverage");
    const scores = [];
    for (let seed = 0; seed < 150; seed++) {
      scores.push(
        ...zScores(
          (await simulate(thesis(), { thresholdDb: 0, seed, trials })).rows,
          "coverage",
          expected,
        ),
      );
    }
    expect(spread(scores)).toBeGreaterThan(0.75);
    expect(spread(scores)).toBeLessThan(1.2);
  });

  it("allows for interferers too rare to have been drawn", async () => {
    const scenario = classic({ activity: 1e-4 });
    const expected = column(await coverage(scenario, { thresholdDb: 0 }), "coverage");
    for (let seed = 0; seed < 30; seed++) {
      const { rows } = await simulate(scenario, { thresholdDb: 0, seed, trials: 2000 });
      expectWithinErrors(zScores(rows, "coverage", expected));
    }
  });

  it("gives the counting estimator a binomial error, and the default a far smaller one", async () => {
    const options = { thresholdDb: 0, trials: 2e5 };
    const [counted] = (await simulate(thesis(), { ...options, estimator: "count" })).rows;
    const binomial = Math.sqrt((counted.coverage * (1 - counted.coverage)) / options.trials);
    expect(Math.abs(counted.standardError / binomial - 1)).toBeLessThan(0.2);
    expect((await simulate(thesis(), options)).rows[0].standardError).toBeLessThan(binomial / 5);
  });

  it("is fixed by its seed, whatever other thresholds are asked", async () => {
    const at0 = async (seed, thresholdDb) =>
      (await simulate(thesis(), { seed, thresholdDb, trials: 1e4 })).rows[0].coverage;
    expect(await at0(7, [0])).toBe(await at0(7, [0]));
    expect(await at0(7, [0, 5, 10, 15, 20])).toBeCloseTo(await at0(7, [0]), 6);
    expect(await at0(7 + 2 ** 32, [0])).not.toBe(await at0(7, [0]));
  });

  it.each([
    ["uniform", thesis()],
    ["muted", muted()],
  ])("shares random numbers along a sweep of the %s network", async (_, scenario) => {
    const { rows } = await simulate(scenario, {
      vary: { "small.biasDb": "5:0.01:5.05" },
      trials: 2e4,
    });
    const steps = rows.slice(1).map((row, i) => row.coverage - rows[i].coverage);
    expect(spread(steps)).toBeLessThan(rows[0].standardError / 2);
  });
});
