import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { association, coverage } from "../../src/index.js";
import { Plane } from "../../src/plan/plane.js";
import { generator } from "../data/helpers.js";
import { dualSlope, geodesicM, scatter, serverOnEarth, travel } from "./reference.js";

const thresholdDb = [-10, 0, 10];
const tierAt = (points, more = {}) => ({
  name: "macro",
  powerDbm: 46,
  pathLoss: dualSlope,
  sites: { points },
  ...more,
});

function expectNear({ rows }, values, allowed) {
  expect(rows).toHaveLength(values.length);
  for (const [i, row] of rows.entries()) {
    const gap = Math.abs((row.coverage ?? row.share) - values[i]);
    expect(gap).toBeLessThan(allowed + 4 * (row.standardError ?? 0));
  }
}

const NETWORKS = [
  ["a town", { lat: 51.3, lon: 12.4 }, 4000],
  ["the date line", { lat: -16.8, lon: 179.99 }, 20_000],
  ["a wide one on the equator", { lat: 0, lon: -78 }, 230_000],
  ["a wide one in the far north", { lat: 78, lon: 16 }, 220_000],
  ["one about the south pole", { lat: -89.95, lon: 30 }, 20_000],
];

describe.each(NETWORKS)("%s", (_, centre, radiusM) => {
  const { uniform } = generator(1);
  const sites = scatter(uniform, centre, radiusM, 40);
  // As much noise as interference, since only noise can show an error of scale.
  const noiseDbm = 46 - 32.9 + 12 * Math.log10(300) - 39 * Math.log10(radiusM / 5);
  const scenario = { noiseDbm, tiers: [tierAt(sites)] };
  const reference = serverOnEarth(scenario, thresholdDb);

  test("coverage at a place is the Rayleigh product on geodesics", async () => {
    for (const at of scatter(uniform, centre, radiusM, 12)) {
      const result = await coverage(scenario, { at, thresholdDb });
      expect(result.rows[0].errorEstimate).toBeLessThan(1e-3);
      expectNear(result, reference(at).coverage, result.rows[0].errorEstimate);
      expect(result.rows[0]).toMatchObject({ method: "analytic", exact: true });
    }
  });

  test("the simulation, drawing the fading, agrees there", async () => {
    const at = travel(centre, 70, radiusM / 2);
    const options = { at, thresholdDb, method: "simulate", estimator: "count", trials: 5e4 };
    expectNear(await coverage(scenario, options), reference(at).coverage, 1e-4);
  });

  test("both methods average over the box that the result states", async () => {
    const formula = await coverage(scenario, { thresholdDb });
    const { south, west, north, east } = formula.area;
    const [low, high] = [south, north].map((lat) => Math.sin((lat * Math.PI) / 180));
    const [points, step, means] = [2584, 1597, [0, 0, 0]];
    for (let i = 0; i < points; i++) {
      const lat = (Math.asin(low + ((high - low) * (i + 0.5)) / points) * 180) / Math.PI;
      const lon = west + (((east - west + 360) % 360) * (((i * step) % points) + 0.5)) / points;
      reference({ lat, lon }).coverage.forEach((value, t) => (means[t] += value / points));
    }
    expectNear(formula, means, 2e-3);
    const simulated = await coverage(scenario, { thresholdDb, method: "simulate", trials: 1e5 });
    const values = formula.rows.map((row) => row.coverage);
    expectNear(simulated, values, formula.rows[0].errorEstimate);
  });
});

test("the steepest slope is within 1e-3 at the edge of the plane", async () => {
  const middle = { lat: 45, lon: 7 };
  const sites = [0, 180].map((bearing) => travel(middle, bearing, 248_000));
  const pathLoss = { referenceLossDb: 0, exponents: [10] };
  const scenario = { noiseDbm: 46 - 200, tiers: [tierAt(sites, { pathLoss })] };
  const result = await coverage(scenario, { at: travel(sites[0], 100, 100), thresholdDb: 0 });
  expectNear(result, [Math.exp(-1)], 3e-5);
});

test("the plane keeps distances, and can be undone", () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const offset = fc.tuple(number(0, 360), number(0, 249_000));
  fc.assert(
    fc.property(number(-89.9, 89.9), number(-180, 180), offset, offset, (lat, lon, ...offsets) => {
      const plane = new Plane({ lat, lon });
      const [a, b] = offsets.map((way) => travel({ lat, lon }, ...way));
      const [[ax, ay], [bx, by]] = [plane.project(a), plane.project(b)];
      const metres = geodesicM(a, b);
      expect(Math.abs(Math.hypot(ax - bx, ay - by) - metres)).toBeLessThan(1e-6 + 4e-4 * metres);
      expect(geodesicM(plane.unproject(ax, ay), a)).toBeLessThan(1e-6);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("fixed tiers with bias, heights, activity, reuse and muting are exact", async () => {
  const { uniform } = generator(2);
  const centre = { lat: 40.4, lon: -3.7 };
  const small = tierAt(scatter(uniform, centre, 2000, 150), {
    name: "small",
    powerDbm: 30,
    biasDb: 12,
    heightM: 6,
    activity: 0.6,
    mutedNear: { tier: "macro", radiusM: 300 },
  });
  const macro = tierAt(scatter(uniform, centre, 2000, 15), { heightM: 30 });
  const scenario = { noiseDbm: -95, reuse: 2, tiers: [macro, small] };
  const reference = serverOnEarth(scenario, thresholdDb);
  const servers = new Set();
  for (const at of scatter(uniform, centre, 2000, 20)) {
    const { coverage: values, tier } = reference(at);
    expectNear(await coverage(scenario, { at, thresholdDb }), values, 3e-5);
    const options = { at, thresholdDb, method: "simulate", trials: 256 };
    expectNear(await coverage(scenario, options), values, 3e-5);
    expectNear(await association(scenario, { at }), [1 - tier, tier], 1e-12);
    servers.add(tier);
  }
  expect(servers.size).toBe(2);

  const { rows } = await association(scenario, { by: "region", method: "both", trials: 1e5 });
  const [formula, simulated] = ["analytic", "simulate"].map((method) =>
    rows.filter((row) => row.method === method),
  );
  const shares = formula.map((row) => row.share);
  expectNear({ rows: simulated }, shares, formula[0].errorEstimate);
});

describe("a big Poisson layout as sites", () => {
  const centre = { lat: 48.85, lon: 2.35 };
  const [radiusM, count] = [25_000, 20_000];
  const scenario = {
    noiseDbm: -104,
    tiers: [tierAt(scatter(generator(3).uniform, centre, radiusM, count))],
  };
  const area = [48.72, 2.15, 48.98, 2.55];

  test("averages to near the Poisson network of its density", async () => {
    const result = await coverage(scenario, { thresholdDb, area, comparePoisson: true });
    const [sites, twin] = ["sites", "poisson"].map((network) =>
      result.rows.filter((row) => row.network === network).map((row) => row.coverage),
    );
    const inside = scenario.tiers[0].sites.points.filter(
      ({ lat, lon }) => lat > area[0] && lat < area[2] && lon > area[1] && lon < area[3],
    );
    const { km2 } = result.area;
    const sides = [
      geodesicM({ lat: area[0], lon: 2 }, { lat: area[2], lon: 2 }),
      geodesicM({ lat: 48.85, lon: area[1] }, { lat: 48.85, lon: area[3] }),
    ];
    expect(km2 / ((sides[0] * sides[1]) / 1e6)).toBeCloseTo(1, 5);
    const { sites: _, ...tier } = scenario.tiers[0];
    const poisson = { ...scenario, tiers: [{ ...tier, densityPerKm2: inside.length / km2 }] };
    const formula = await coverage(poisson, { thresholdDb });
    expectNear(formula, twin, 1e-12);
    expectNear(formula, sites, 0.005);
    expect(result.notes.join()).toContain("48.72000,2.15000,48.98000,2.55000");
    expect(result.warnings).toEqual([]);
  });
});

test("a sweep gives each point's own result, at any thread count", async () => {
  const sites = scatter(generator(4).uniform, { lat: 35, lon: 139 }, 3000, 30);
  const scenario = { noiseDbm: -90, tiers: [tierAt(sites)] };
  const options = { vary: { "macro.powerDbm": [20, 46] }, method: "both", trials: 2e4 };
  const { rows } = await coverage(scenario, { ...options, threads: 1 });
  expect((await coverage(scenario, { ...options, threads: 2 })).rows).toEqual(rows);
  const alone = await coverage(scenario, { set: { "macro.powerDbm": 20 }, thresholdDb: 0 });
  expect(rows[0].coverage).toBe(alone.rows[0].coverage);
  expect(rows[0].coverage).toBeLessThan(rows[2].coverage - 0.05);
});
