import { describe, expect, it } from "vitest";
import { association, coverage } from "../../src/index.js";
import { column, expectWithin } from "./agree.js";
import { classic, pathLoss, referenceCases, thesis } from "./networks.js";

describe.each(["wasm", "js"])("the analysis on %s", (backend) => {
  it("gives the reference coverage, shares and coverage by tier", async () => {
    for (const known of referenceCases("poisson")) {
      const { scenario, thresholdDb } = known;
      expectWithin(
        column(await coverage(scenario, { thresholdDb, backend }), "coverage"),
        known.coverage,
        1e-9,
      );
      const shares = await association(scenario, { backend });
      expectWithin(
        column(shares, "share"),
        column(shares, "tier").map((tier) => known.share[tier]),
        1e-9,
      );
      const { rows } = await coverage(scenario, { thresholdDb, backend, by: "tier" });
      expectWithin(
        rows.map((row) => row.share * row.coverage),
        rows.map((row) => known.servedAndCovered[row.tier][thresholdDb.indexOf(row.thresholdDb)]),
        1e-9,
      );
    }
  });

  it("holds at exponents by 0 and 2, extreme densities and ±60 dB", async () => {
    for (const { scenario, thresholdDb, coverage: expected } of referenceCases("edges")) {
      const result = await coverage(scenario, { thresholdDb, backend });
      expectWithin(column(result, "coverage"), expected, 1e-9);
      // One case is so sparse that its density looks like a slip.
      expect(result.warnings.filter((text) => !text.includes("per m²"))).toEqual([]);
    }
  });

  it("gives the closed form of Andrews, Baccelli and Ganti at any density", async () => {
    const thresholdDb = [-60, -20, 0, 20, 60];
    const expected = thresholdDb
      .map((db) => 10 ** (db / 20))
      .map((root) => 1 / (1 + root * Math.atan(root)));
    for (const densityPerKm2 of [1e-3, 1, 1e6]) {
      const result = await coverage(classic({ densityPerKm2 }), { thresholdDb, backend });
      expectWithin(column(result, "coverage"), expected, 1e-9);
    }
  });

  it("gives the two-ray value of Zhang and Andrews", async () => {
    const scenario = classic({ densityPerKm2: 100, pathLoss: pathLoss([2, 4], 100) });
    expectWithin(
      column(await coverage(scenario, { thresholdDb: 0, backend }), "coverage"),
      [0.325685936208],
      1e-9,
    );
  });

  it("labels its rows exact, with an error estimate", async () => {
    const [row] = (await coverage(thesis(), { thresholdDb: 0, backend })).rows;
    expect(row).toMatchObject({ method: "analytic", exact: true });
    expect(row.errorEstimate).toBeLessThan(1e-9);
  });

  it("gives a tier of density 0 no users and no coverage of its own", async () => {
    const { rows } = await coverage(thesis({ small: { densityPerKm2: 0 } }), {
      thresholdDb: 0,
      by: "tier",
      backend,
    });
    expect(rows[0].share).toBeCloseTo(1, 10);
    expect(rows[1]).toMatchObject({ tier: "small", share: 0, coverage: null });
  });
});
