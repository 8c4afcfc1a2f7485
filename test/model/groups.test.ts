import { describe, expect, it } from "vitest";
import { association, coverage, distance } from "../../src/index.js";
import { column, expectMethodsToAgree, expectWithin, forAll, sum } from "./agree.js";
import { anyScenario, classic, MACRO_DENSITY, muted, thesis } from "./networks.js";

const SPLITS = ["tier", "slope", "region"];
const simulated = { method: "simulate", trials: 5000 };

async function expectGroupsToAddUp(scenario, options, tolerance, splits = SPLITS) {
  const whole = column(await coverage(scenario, { ...options, thresholdDb: 3 }), "coverage");
  for (const by of splits) {
    const { rows } = await coverage(scenario, { ...options, thresholdDb: 3, by });
    expectWithin([sum(rows.map((row) => row.share * row.coverage))], whole, tolerance);
    expectWithin([sum(rows.map((row) => row.share))], [1], tolerance);
    expectWithin(
      [sum(column(await association(scenario, { ...options, by }), "share"))],
      [1],
      tolerance,
    );
  }
}

describe("groups of users", () => {
  it("add up on random scenarios, by both methods", () =>
    forAll([anyScenario], 40, async (scenario) => {
      await expectGroupsToAddUp(scenario, {}, 1e-9);
      await expectGroupsToAddUp(scenario, simulated, 1e-9);
    }));

  it.each(["wasm", "js"])("add up in a muted network on %s", async (backend) => {
    await expectGroupsToAddUp(muted(), { backend }, 1e-5);
    await expectGroupsToAddUp(muted(), { backend, ...simulated }, 1e-6);
    await expectGroupsToAddUp(muted(200), { backend, approximation: "thesis" }, 1e-9, [
      "tier",
      "slope",
    ]);
  });

  it("have the regions' probabilities of two empty discs", async () => {
    const [macro, small] = [300 ** 2, 50 * 55 ** 2].map((u) =>
      Math.exp(-Math.PI * MACRO_DENSITY * 1e-6 * u),
    );
    const { rows } = await coverage(thesis(), { thresholdDb: 0, by: "region" });
    expect(Object.fromEntries(rows.map((row) => [row.region, row.share]))).toEqual({
      "macro:0 small:0": expect.closeTo((1 - macro) * (1 - small), 9),
      "macro:0 small:1": expect.closeTo((1 - macro) * small, 9),
      "macro:1 small:0": expect.closeTo(macro * (1 - small), 9),
      "macro:1 small:1": expect.closeTo(macro * small, 9),
    });
  });

  it.each(SPLITS)("by %s agree between methods and backends", async (by) => {
    const scenario = thesis({ small: { biasDb: 6, heightM: 10 }, reuse: 2 });
    for (const options of [
      { by },
      { by, estimator: "count" },
      { by, backend: "js", trials: 3e4 },
    ]) {
      await expectMethodsToAgree(
        coverage,
        scenario,
        { ...options, thresholdDb: [0, 10] },
        "coverage",
      );
      await expectMethodsToAgree(association, scenario, options, "share");
    }
  });

  it("are near the simulation under the nearest-hole approximation", async () => {
    const result = await coverage(muted(), {
      thresholdDb: 0,
      by: "region",
      method: "both",
      trials: 2e5,
    });
    const joint = result.rows.map((row) => row.share * row.coverage);
    expectWithin(joint.slice(0, 4), joint.slice(4), 0.004);
  });
});

describe("the distance to the server", () => {
  it("is Rayleigh for one tier", async () => {
    const distanceM = [0, 10, 100, 300, 700];
    const result = await distance(classic(), { distanceM });
    const empty = distanceM.map((r) => Math.exp(-Math.PI * 1e-5 * r * r));
    expectWithin(
      column(result, "cdf"),
      empty.map((p) => 1 - p),
      1e-9,
    );
    expectWithin(
      column(result, "pdf"),
      empty.map((p, i) => 2 * Math.PI * 1e-5 * distanceM[i] * p),
      1e-8,
    );
  });

  it.each([
    ["uniform", thesis(), {}],
    ["uniform, simulated", thesis(), simulated],
    ["muted", muted(), {}],
    ["muted, as in the thesis", muted(), { approximation: "thesis" }],
    ["muted, simulated", muted(), simulated],
  ])("has PDFs that integrate to 1: %s", async (_, scenario, options) => {
    // Midpoints of 2.5 m steps, so that the jumps at the breakpoints fall between them.
    const { rows } = await distance(scenario, {
      ...options,
      by: "slope",
      distanceM: "1.25:2.5:1500",
    });
    for (const tier of ["macro", "small"]) {
      for (const slope of [0, 1]) {
        const own = rows.filter((row) => row.tier === tier && row.slope === slope);
        expectWithin([2.5 * sum(own.map((row) => row.pdf)), own.at(-1).cdf], [1, 1], 2e-3);
      }
    }
  });

  it.each(["wasm", "js"])("agrees between methods on %s", async (backend) => {
    const options = { distanceM: [20, 50, 80, 150, 320], by: "slope", backend, trials: 5e4 };
    await expectMethodsToAgree(distance, thesis({ macro: { heightM: 25 } }), options, "cdf");
  });
});
