import { describe, expect, it } from "vitest";
import { association, coverage } from "../../src/index.js";
import { column, expectMethodsToAgree, expectWithin, forAll, sum } from "./agree.js";
import { anyScenario, between, withTiers } from "./networks.js";

const thresholdDb = [-20, -5, 0, 10, 25];
const curve = async (scenario, options = {}) =>
  column(await coverage(scenario, { thresholdDb, threads: 1, ...options }), "coverage");

describe("on random scenarios", () => {
  it("shares sum to 1", () =>
    forAll([anyScenario], 100, async (scenario) => {
      for (const options of [{}, { method: "simulate", trials: 1001 }]) {
        expectWithin([sum(column(await association(scenario, options), "share"))], [1], 1e-9);
      }
    }));

  it("coverage falls with the threshold and rises with reuse", () =>
    forAll([anyScenario], 100, async (scenario) => {
      const values = await curve(scenario);
      const reused = await curve({ ...scenario, reuse: (scenario.reuse ?? 1) + 1 });
      const simulated = await curve(scenario, { method: "simulate", trials: 1000 });
      for (const falling of [values, simulated])
        expect(falling).toEqual(falling.toSorted((a, b) => b - a));
      values.forEach((value, i) => expect(reused[i]).toBeGreaterThan(value - 1e-10));
    }));

  it("splitting a tier in two changes nothing", () =>
    forAll([anyScenario, between(0, 1)], 100, async (scenario, part) => {
      const [first, ...rest] = scenario.tiers;
      const halves = [part, 1 - part].map((share, i) => ({
        ...first,
        name: `half${i}`,
        densityPerKm2: share * first.densityPerKm2,
      }));
      expectWithin(
        await curve({ ...scenario, tiers: [...halves, ...rest] }),
        await curve(scenario),
        1e-9,
      );
    }));

  it("reordering tiers changes nothing", () =>
    forAll([anyScenario], 100, async (scenario) => {
      expectWithin(
        await curve({ ...scenario, tiers: scenario.tiers.toReversed() }),
        await curve(scenario),
        1e-9,
      );
    }));

  it("a breakpoint between equal exponents changes nothing", () =>
    forAll([anyScenario, between(1.01, 50)], 100, async (scenario, ratio) => {
      const bent = withTiers(
        scenario,
        ({ pathLoss: { exponents, breakpointsM = [], ...rest } }) => ({
          pathLoss: {
            ...rest,
            exponents: [...exponents, exponents.at(-1)],
            breakpointsM: [...breakpointsM, ratio * (breakpointsM.at(-1) ?? 10)],
          },
        }),
      );
      expectWithin(await curve(bent), await curve(scenario), 1e-9);
    }));

  it("the backends agree", () =>
    forAll([anyScenario], 40, async (scenario) => {
      expectWithin(await curve(scenario, { backend: "js" }), await curve(scenario), 1e-10);
      const options = { thresholdDb, method: "simulate", trials: 1e4 };
      const [wasm, js] = [
        await coverage(scenario, options),
        await coverage(scenario, { ...options, backend: "js" }),
      ];
      // They see the same networks, so only float32 rounding parts them.
      expectWithin(column(js, "coverage"), column(wasm, "coverage"), 3e-7);
    }));

  it.each(["conditional", "count"])("the %s estimator agrees with the analysis", (estimator) =>
    forAll([anyScenario], 40, (scenario) =>
      expectMethodsToAgree(coverage, scenario, { thresholdDb, estimator, trials: 5e4 }, "coverage"),
    ),
  );
});
