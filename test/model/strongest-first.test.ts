// The simulators that draw Poisson tiers as levels, strongest first.
import { describe, expect, it } from "vitest";
import { association, coverage } from "../../src/index.js";
import { engineFor } from "../../src/kernel/engines/index.js";
import { buildNetwork } from "../../src/plan/network.js";
import {
  column,
  expectMethodsToAgree,
  expectWithinErrors,
  forAll,
  spread,
  zScores,
} from "./agree.js";
import { anyChannelScenario, withoutFlatSlopes } from "./channel-networks.js";
import { classic, pathLoss, referenceCases, thesis } from "./networks.js";

const simulated = { method: "simulate", threads: 1, trials: 2e5 };
const engineOf = (scenario) => engineFor(buildNetwork(scenario).job, "simulate").name;
const channels = referenceCases("channel").filter(({ share }) => share);

describe("the strongest-first simulator", () => {
  it.each(channels)(
    "meets the reference: $about",
    async ({ scenario, thresholdDb, coverage: exact }) => {
      expect(engineOf(scenario)).toBe("strongest first");
      const { rows } = await coverage(scenario, { ...simulated, thresholdDb });
      expectWithinErrors(zScores(rows, "coverage", exact));
    },
  );

  it.each(referenceCases("published").filter(({ scenario }) => scenario.association !== "nearest"))(
    "meets $source",
    async ({ scenario, thresholdDb, atLeast, coverage: values, standardError }) => {
      const { rows } = await coverage(scenario, { ...simulated, thresholdDb, atLeast });
      expectWithinErrors(zScores(rows, "coverage", values, standardError));
    },
  );

  it("agrees with the analysis on random scenarios", () =>
    forAll([anyChannelScenario.map(withoutFlatSlopes)], 10, async (scenario) => {
      await expectMethodsToAgree(
        coverage,
        scenario,
        { thresholdDb: [-5, 10], trials: 5e4 },
        "coverage",
      );
      await expectMethodsToAgree(association, scenario, { trials: 5e4 }, "share");
    }));

  it("splits users by slope and by state", async () => {
    const fading = { kind: "nakagami", m: 2 };
    const bySlope = { thresholdDb: 0, by: "slope" };
    await expectMethodsToAgree(coverage, thesis({ small: { fading } }), bySlope, "coverage");
    const { scenario } = channels.find(({ about }) => about === "two bands");
    await expectMethodsToAgree(coverage, scenario, { thresholdDb: 10, by: "state" }, "coverage");
  });

  it("leaves flat slopes, where stations tie, to a simulator with positions", () => {
    expect(engineOf(classic({ shadowingDb: 8, pathLoss: pathLoss([0, 4], 50) }))).toBe("spatial");
  });

  it.each([
    ["shadowing", thesis({ macro: { shadowingDb: 8 }, small: { shadowingDb: 8 } }), 0],
    ["max-SINR", thesis({ association: "max-sinr" }), 0],
    ["a rare outage", classic({ shadowingDb: 8, fading: { kind: "nakagami", m: 2 } }), -25],
  ])("has honest errors with %s", async (_, scenario, thresholdDb) => {
    const exact = column(await coverage(scenario, { thresholdDb }), "coverage");
    const scores = [];
    for (let seed = 1; seed <= 100; seed++) {
      const { rows } = await coverage(scenario, { ...simulated, thresholdDb, seed, trials: 4096 });
      scores.push(...zScores(rows, "coverage", exact));
    }
    expect(scores.filter((z) => Math.abs(z) < 2).length).toBeGreaterThanOrEqual(90);
    if (thresholdDb === 0) expect(spread(scores)).toBeGreaterThan(0.7);
  });

  it("gives the same digits whatever ran before, and on two threads", async () => {
    const { scenario } = channels.find(({ about }) => about.startsWith("28 GHz"));
    const run = async (options) =>
      (await coverage(scenario, { ...simulated, trials: 40_001, ...options })).rows;
    const first = await run();
    await run({ seed: 2 });
    expect(await run()).toEqual(first);
    expect(await run({ threads: 2 })).toEqual(first);
  });
});

describe("the max-SINR simulator", () => {
  const lineOfSight = {
    probability: { kind: "umi" },
    pathLoss: pathLoss([2.3]),
    fading: { kind: "rician", kFactorDb: 7 },
  };
  const mixed = thesis({
    association: "max-sinr",
    macro: { heightM: 25, fading: { kind: "nakagami", m: 0.7 } },
    small: { shadowingDb: 6, lineOfSight },
  });

  it("agrees with the analysis from 0 dB up", () => {
    expect(engineOf(mixed)).toBe("max-SINR");
    return expectMethodsToAgree(coverage, mixed, { thresholdDb: [0, 10] }, "coverage");
  });

  it.each([1, 2, 4])("agrees with counting for at least %s stations", async (atLeast) => {
    const options = { ...simulated, thresholdDb: [-14, -9], atLeast, trials: 30_001 };
    const counted = await coverage(mixed, { ...options, estimator: "count" });
    const { rows } = await coverage(mixed, options);
    expectWithinErrors(
      zScores(rows, "coverage", column(counted, "coverage"), column(counted, "standardError")),
    );
  });
});
