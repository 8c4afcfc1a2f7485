import { describe, expect, it } from "vitest";
import { rate, reliability } from "../../src/index.js";
import { column, expectMethodsToAgree, expectWithin, forAll } from "./agree.js";
import { anyScenario, classic, muted, referenceCases, thesis } from "./networks.js";

const crowded = { bandwidthHz: 2e7, users: { densityPerKm2: 300 } };

describe("rate", () => {
  it("gives the reference spectral efficiencies", async () => {
    for (const known of referenceCases("poisson").filter((c) => c.spectralEfficiency)) {
      expectWithin(
        column(await rate(known.scenario), "spectralEfficiency"),
        [known.spectralEfficiency],
        1e-4,
      );
    }
  });

  it("is 1.48898762 nats at α = 4", async () => {
    expect((await rate(classic())).rows[0].spectralEfficiency * Math.LN2).toBeCloseTo(
      1.48898762,
      5,
    );
  });

  it("follows the SINR however high it gets", async () => {
    // ∫ 1/(1 + p·√τ·atan √τ) dτ/(1 + τ), by SciPy.
    const efficiency = async (scenario) => (await rate(scenario)).rows[0].spectralEfficiency;
    expect(await efficiency(classic({}, { reuse: 1000 }))).toBeCloseTo(18.650749, 5);
    expect(await efficiency(classic({ activity: 1e-9 }))).toBeCloseTo(58.49, 2);
    await expect(rate(classic({ activity: 0 }))).rejects.toThrow(/infinite.*noiseDbm/);
  });

  it("follows the rates however low they get", async () => {
    const { rows } = await rate(thesis({ ...crowded, noiseDbm: 20 }), {
      method: "both",
      trials: 2e4,
    });
    expect(
      Math.abs(Math.log(rows[0].fifthPercentileRateBps / rows[1].fifthPercentileRateBps)),
    ).toBeLessThan(0.4);
  });

  it("leaves out figures that rest on a few simulated users", async () => {
    const [few] = (await rate(thesis(crowded), { method: "simulate", trials: 50 })).rows;
    expect(few).toMatchObject({ medianRateBps: null, areaSpectralEfficiency: null });
    expect(few.spectralEfficiency).toBeGreaterThan(0);
  });

  it("charges reuse to the band and the area, and says so", async () => {
    const {
      rows: [row],
      notes,
    } = await rate(classic({}, { reuse: 3 }));
    expect(row.bandSpectralEfficiency).toBeCloseTo(row.spectralEfficiency / 3, 9);
    expect(row.areaSpectralEfficiency).toBeCloseTo((10 * row.spectralEfficiency) / 3, 6);
    expect(notes.join()).toMatch(/reuse/);
  });

  it("agrees between methods on random scenarios", () =>
    forAll([anyScenario], 15, (scenario) =>
      expectMethodsToAgree(rate, scenario, { trials: 2e4 }, "spectralEfficiency"),
    ));

  it("is near the simulation in a muted network", async () => {
    const [formula, simulated] = column(
      await rate(muted(), { method: "both", trials: 1e5 }),
      "spectralEfficiency",
    );
    expect(Math.abs(formula / simulated - 1)).toBeLessThan(0.02);
  });

  it("has a load model that is labelled, and near the counted load for one tier", async () => {
    const result = await rate(classic({}, crowded), {
      method: "both",
      rateBps: [1e5, 1e6, 3e6],
      trials: 3e4,
    });
    expect(result.rows[0]).toMatchObject({ exact: false, approximation: "load-model" });
    expectWithin(column(result, "share").slice(0, 3), column(result, "share").slice(3), 0.025);
  });

  it.each([{}, { method: "simulate", trials: 2e4 }])(
    "shows that bias lifts the median rate: %o",
    async (options) => {
      const { rows } = await rate(thesis(crowded), {
        ...options,
        vary: { "small.biasDb": [0, 8] },
      });
      expect(rows[1].spectralEfficiency).toBeLessThan(rows[0].spectralEfficiency);
      expect(rows[1].medianRateBps).toBeGreaterThan(1.2 * rows[0].medianRateBps);
    },
  );
});

describe("reliability", () => {
  it("has the known moments, and is not the beta approximation", async () => {
    const [row] = (await reliability(classic(), { reliability: 0.9 })).rows;
    expectWithin([row.firstMoment, row.secondMoment], [0.560099, 0.411845], 1e-6);
    await expectMethodsToAgree(reliability, classic(), { reliability: 0.9, trials: 5e5 }, "share");
  });

  it.each([
    ["two slopes and bias", thesis({ small: { biasDb: 6 } })],
    ["reuse and activity", thesis({ reuse: 3, small: { activity: 0.5 } })],
    ["heights and shadowing", thesis({ macro: { heightM: 25, shadowingDb: 6 } })],
  ])("agrees between methods with %s", async (_, scenario) => {
    const options = { thresholdDb: [-5, 5], reliability: [0.1, 0.5, 0.9, 0.99], trials: 1e5 };
    await expectMethodsToAgree(reliability, scenario, options, "share");
  });

  it("agrees between methods on random scenarios", () =>
    forAll([anyScenario], 12, (scenario) =>
      expectMethodsToAgree(
        reliability,
        scenario,
        { reliability: [0.2, 0.8], trials: 2e4 },
        "share",
      ),
    ));

  it("has everybody above 0 and nobody above 1", async () => {
    expectWithin(
      column(await reliability(thesis(), { reliability: [0, 1] }), "share"),
      [1, 0],
      1e-9,
    );
  });
});
