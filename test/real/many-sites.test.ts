import { describe, expect, it } from "vitest";
import { association, coverage } from "../../src/index.js";
import { column, expectWithin, expectWithinErrors, zScores } from "../model/agree.js";
import { pathLoss, thesis } from "../model/networks.js";

const thresholdDb = [-10, 0, 10, 25];
const [macro, small] = thesis().tiers;
const KM = 1 / 111.2;

/** Sites over a square, half of them in a town that takes a twenty-fifth of it. */
function scattered(count, sideKm, state = 1) {
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return Array.from({ length: count }, (_, i) => {
    const side = (i % 2 ? sideKm : sideKm / 5) * KM;
    return { lat: side * next(), lon: side * next() };
  });
}

const sites = (points, more = {}) => ({
  ...macro,
  densityPerKm2: undefined,
  sites: { points },
  ...more,
});
const simulate = (scenario, options, command = coverage) =>
  command(scenario, { method: "simulate", threads: 1, ...options });

/** The counting estimator takes every site singly. */
async function siteBySite(scenario, options) {
  const { rows } = await simulate(scenario, { thresholdDb, ...options, estimator: "count" });
  return [rows.map((row) => row.coverage), rows.map((row) => row.standardError)];
}

describe("the default simulation among many sites", () => {
  const points = scattered(1500, 30);
  it.each([
    ["the thesis's slopes", { tiers: [sites(points)] }],
    ["a shallow slope", { tiers: [sites(points, { pathLoss: pathLoss([2.2]), heightM: 30 })] }],
    ["a far breakpoint", { tiers: [sites(points, { pathLoss: pathLoss([1, 4], 4000) })] }],
    ["a high reuse", { reuse: 40, tiers: [sites(points)] }],
  ])("gives the exact value at single places, under %s", async (_, network) => {
    const scenario = { noiseDbm: -104, ...network };
    for (const [lat, lon] of [
      [3, 2],
      [6.1, 6.2],
      [20, 11],
      [31, 15],
      [70, 70],
    ]) {
      const options = { thresholdDb, at: [lat * KM, lon * KM] };
      expectWithin(
        column(await simulate(scenario, { ...options, trials: 4 }), "coverage"),
        column(await coverage(scenario, options), "coverage"),
        1e-5,
      );
    }
  });

  it("agrees with the formula over an area, and within each group", async () => {
    const second = sites(scattered(600, 30, 7), {
      name: "second",
      biasDb: 6,
      mutedNear: { tier: "macro", radiusM: 150 },
    });
    const scenario = { noiseDbm: -104, reuse: 2, tiers: [sites(points), second] };
    const exact = await coverage(scenario, { thresholdDb, by: "tier" });
    const { rows } = await simulate(scenario, { thresholdDb, by: "tier", trials: 3e5 });
    expectWithinErrors(
      zScores(rows, "coverage", column(exact, "coverage"), column(exact, "errorEstimate")),
    );
  });

  it.each([
    ["dense", { densityPerKm2: 30 }, 100, true],
    ["sparse", { densityPerKm2: 0.3, powerDbm: 45 }, 900, false],
  ])("agrees with counting where a %s tier mutes them", async (_, parent, radiusM, forced) => {
    // In pairs, which one hole often mutes together.
    const pairs = scattered(150, 6).flatMap(({ lat, lon }) => [
      { lat, lon },
      { lat: lat + 0.03 * KM, lon },
    ]);
    const mutedNear = { tier: "small", radiusM, forceAssociation: forced };
    const scenario = { tiers: [{ ...small, ...parent }, sites(pairs, { mutedNear })] };
    const { rows } = await simulate(scenario, { thresholdDb, trials: 2e4 });
    expectWithinErrors(
      zScores(rows, "coverage", ...(await siteBySite(scenario, { trials: 6000 }))),
    );
  });

  it("mutes far sites together as often as their discs overlap", async () => {
    // The faint parent never serves, and a pair of sites 3 km away does unless both are muted.
    const [radiusM, apart] = [100, 60];
    const pair = [0, apart / 1000].map((north) => ({ lat: north * KM, lon: 3 * KM }));
    const mutedNear = { tier: "small", radiusM, forceAssociation: false };
    const parent = { ...small, densityPerKm2: 30, biasDb: -100 };
    const scenario = { tiers: [parent, sites(pair, { mutedNear, biasDb: 100 })] };
    const h = apart / radiusM;
    const lens = 2 * Math.acos(h / 2) - (h / 2) * Math.sqrt(4 - h * h);
    const empty = (area) => Math.exp(-30e-6 * radiusM ** 2 * area);
    const either = 2 * empty(Math.PI) - empty(2 * Math.PI - lens);
    const { rows } = await simulate(scenario, { at: [0, 0], trials: 2e5 }, association);
    expect(rows[1].tier).toBe("macro");
    expectWithinErrors(zScores(rows, "share", [1 - either, either]));
  });
});
