import { describe, expect, it } from "vitest";
import { association, coverage } from "../../src/index.js";
import {
  column,
  expectMethodsToAgree,
  expectWithin,
  expectWithinErrors,
  forAll,
  zScores,
} from "./agree.js";
import { anyScenario, between, classic, pathLoss, thesis, withTiers } from "./networks.js";

const thresholdDb = [-10, 0, 10];
const curve = async (scenario, options = { thresholdDb }) =>
  column(await coverage(scenario, options), "coverage");

describe("antenna height", () => {
  it("makes a very dense network collapse", async () => {
    const values = await curve(classic({ heightM: 10 }), {
      vary: { "a.densityPerKm2": [10, 1e5] },
    });
    expect(values[0]).toBeGreaterThan(0.55);
    expect(values[1]).toBeLessThan(1e-9);
  });
});

describe("activity", () => {
  it("of a third gives 1/(1 + π/12)", async () => {
    expectWithin(
      await curve(classic({ activity: 1 / 3 }), { thresholdDb: 0 }),
      [1 / (1 + Math.PI / 12)],
      1e-9,
    );
  });

  it.each([0, 0.02, 0.6])("of %s agrees between methods", async (activity) => {
    for (const estimator of ["conditional", "count"]) {
      await expectMethodsToAgree(
        coverage,
        thesis({ macro: { activity }, reuse: 2 }),
        { thresholdDb, estimator, trials: 1e5 },
        "coverage",
      );
    }
  });
});

describe("shadowing", () => {
  it("on a single slope scales the density by E[χ^(2/α)], with noise too", () =>
    forAll([between(0.1, 14), between(2.3, 6)], 20, async (shadowingDb, exponent) => {
      const network = (tier) =>
        classic({ pathLoss: pathLoss([exponent]), ...tier }, { noiseDbm: -100 });
      const scale = Math.exp(2 * ((shadowingDb * Math.LN10) / 10 / exponent) ** 2);
      expectWithin(
        await curve(network({ shadowingDb })),
        await curve(network({ densityPerKm2: 10 * scale })),
        1e-8,
      );
    }));

  it.each(["conditional", "count"])(
    "of 12 dB is simulated without bias by the %s estimator",
    async (estimator) => {
      const both = thesis({ macro: { shadowingDb: 12 }, small: { shadowingDb: 12, biasDb: 4 } });
      const shallow = classic({ shadowingDb: 12, pathLoss: pathLoss([2.5]) });
      for (const scenario of [both, shallow]) {
        await expectMethodsToAgree(
          coverage,
          scenario,
          { thresholdDb, estimator, trials: 1e5 },
          "coverage",
        );
      }
      await expectMethodsToAgree(association, both, { estimator, trials: 1e5 }, "share");
    },
  );

  it("agrees between methods on random scenarios with heights", () =>
    forAll([anyScenario, between(1, 12), between(0, 30)], 15, (scenario, shadowingDb, heightM) => {
      const shadowed = withTiers(scenario, (_, i) =>
        i === 1 ? { heightM } : { shadowingDb, heightM },
      );
      return expectMethodsToAgree(coverage, shadowed, { thresholdDb, trials: 1e4 }, "coverage");
    }));
});

describe("max-SINR association", () => {
  const scenario = classic({}, { association: "max-sinr" });

  it("covers 2/π at 0 dB", async () => {
    expectWithin(await curve(scenario, { thresholdDb: 0 }), [2 / Math.PI], 1e-9);
  });

  it("is simulated below 0 dB, and meets Keeler's value", async () => {
    const { rows } = await coverage(scenario, { thresholdDb: [-4, 0], trials: 4e5, threads: 1 });
    expectWithinErrors(zScores(rows, "coverage", [0.90035, 2 / Math.PI]));
  });

  it("agrees between methods with two slopes, noise, heights and shadowing", async () => {
    const mixed = thesis({
      association: "max-sinr",
      macro: { heightM: 25 },
      small: { shadowingDb: 8 },
    });
    await expectMethodsToAgree(
      coverage,
      mixed,
      { thresholdDb: [0, 3, 10], trials: 1e5 },
      "coverage",
    );
  });
});
