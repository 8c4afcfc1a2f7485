import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { leastToMeet, maximise } from "../../src/commands/optimize/search.js";
import { coverage, InputError, optimize, rate, reliability } from "../../src/index.js";

const slopes = (breakpoint, near = 2.7) => ({
  referenceLossDb: 32.9,
  exponents: [near, 3.9],
  breakpointsM: [breakpoint],
});
const macro = { name: "macro", densityPerKm2: 1.27324, powerDbm: 53, pathLoss: slopes(300) };
const small = { name: "small", densityPerKm2: 63.662, powerDbm: 33, pathLoss: slopes(55) };
const thesis = { noiseDbm: -104, tiers: [macro, small] };
const loaded = { ...thesis, bandwidthHz: 20e6, users: { densityPerKm2: 500 } };
/** Noise limits it when sparse, and the near slope when dense. */
const humped = { noiseDbm: -90, tiers: [{ ...small, heightM: 8, pathLoss: slopes(55, 2) }] };

const best = (rows, field) => rows.reduce((a, b) => (b[field] > a[field] ? b : a));
const only = async (result) => {
  const { rows } = await result;
  expect(rows).toHaveLength(1);
  return rows[0];
};

describe("the search", () => {
  const line = { path: "x", low: 0, high: 24, scale: "linear" };
  const exactly = (f) => async (point) => ({ value: f(point), doubt: 1e-12 });
  const bump = (x, at, height, width) => height * Math.exp(-(((x - at) / width) ** 2));

  test("finds the highest of several peaks, wherever the scan falls", async () => {
    const number = (min, max) => fc.double({ min, max, noNaN: true });
    const peak = fc.tuple(number(-2, 2), number(0.9, 1), number(0.6, 1.5));
    await fc.assert(
      fc.asyncProperty(fc.tuple(peak, peak, peak), async (peaks) => {
        const f = ({ x }) =>
          peaks.reduce((sum, [at, ...shape], i) => sum + bump(x, 4 + 8 * i + at, ...shape), 0);
        const brute = Math.max(...Array.from({ length: 4801 }, (_, i) => f({ x: i / 200 })));
        expect(f(await maximise([line], exactly(f)))).toBeGreaterThan(brute - 1e-7);
      }),
      { seed: 1, numRuns: 100 },
    );
  });

  test("follows a ridge across two axes", async () => {
    const f = ({ x, y }) => -((x + y - 20.6) ** 2) - 100 * (x - y - 1) ** 2;
    const point = await maximise([line, { ...line, path: "y" }], exactly(f));
    expect(point).toEqual({ x: expect.closeTo(10.8, 2), y: expect.closeTo(9.8, 2) });
  });

  test("finds a whole number in a long range", async () => {
    const reuse = { path: "n", low: 1, high: 1000, scale: "whole" };
    expect(
      await maximise(
        [reuse],
        exactly(({ n }) => -Math.abs(n - 137)),
      ),
    ).toEqual({ n: 137 });
    expect(
      await leastToMeet(
        [reuse],
        exactly(({ n }) => n),
        136.5,
      ),
    ).toEqual({ n: 137 });
  });

  test("meets a target on an early peak that falls between the scan's marks", async () => {
    const f = ({ x }) => bump(x, 5.5, 1, 0.8) + bump(x, 20, 2, 3);
    const { x } = await leastToMeet([line], exactly(f), 0.95);
    expect(x).toBeCloseTo(5.5 - 0.8 * Math.sqrt(-Math.log(0.95)), 3);
    expect(f({ x })).toBeGreaterThanOrEqual(0.95);
  });
});

test.each(["-10:15", "-7:13.3", "-0.1:40"])(
  "no bias is best for coverage, in %s",
  async (range) => {
    const row = await only(optimize(thesis, { over: `small.biasDb=${range}` }));
    const plain = await only(coverage(thesis, { thresholdDb: 0 }));
    expect(row).toMatchObject({ "small.biasDb": 0, status: "optimum", thresholdDb: 0 });
    expect(row.value).toBe(plain.coverage);
  },
);

test("a best setting on a bound is said to be there", async () => {
  const { rows, notes } = await optimize(thesis, { over: ["small.biasDb=3:20", "reuse=1:4"] });
  expect(rows).toMatchObject([{ "small.biasDb": 3, reuse: 4, status: "on-bound" }]);
  expect(notes.join()).toMatch(/small.biasDb lies on its bound, 3.*reuse lies on its bound, 4/);
});

test("a metric that does not move is said not to", async () => {
  const scenario = { tiers: [{ ...small, pathLoss: { referenceLossDb: 30, exponents: [4] } }] };
  const { rows, notes } = await optimize(scenario, { over: "small.densityPerKm2=1:1000" });
  expect(rows[0]["small.densityPerKm2"]).toBe(1);
  expect(notes.join()).toContain("the same at every setting");
});

describe("where coverage is not monotonic in density", () => {
  const path = "small.densityPerKm2";
  const sweep = async (scenario) =>
    (await coverage(scenario, { vary: { [path]: "log:0.01:1e5:700" } })).rows;

  test.each([0, 0.01])("the peak is found, from %d", async (low) => {
    const scenario = { ...humped, tiers: [...humped.tiers, { ...macro, densityPerKm2: 0.001 }] };
    const brute = best(await sweep(scenario), "coverage");
    const row = await only(optimize(scenario, { over: { [path]: [low, 1e5] } }));
    expect(row.status).toBe("optimum");
    expect(row.value).toBeGreaterThanOrEqual(brute.coverage - 1e-9);
    expect(row[path] / brute[path]).toBeCloseTo(1, 1);
  });

  test("the higher of two peaks is found", async () => {
    const scenario = { noiseDbm: -104, tiers: [{ ...macro, pathLoss: slopes(30) }, small] };
    const options = { vary: { "small.powerDbm": "-20:0.25:60" }, thresholdDb: 0 };
    const { rows } = await coverage(scenario, options);
    const values = rows.map((row) => row.coverage);
    const peaks = values.filter((v, i) => !(values[i - 1] >= v || values[i + 1] >= v));
    expect(peaks.length).toBeGreaterThan(1);
    const row = await only(optimize(scenario, { over: "small.powerDbm=-20:60" }));
    expect(row.value).toBeGreaterThanOrEqual(Math.max(...peaks) - 1e-9);
  });

  test.each([0.5, 0.9999])(
    "the least density for %d of the peak is on the way up",
    async (part) => {
      const rows = await sweep(humped);
      const target = part * best(rows, "coverage").coverage;
      expect(rows.at(-1).coverage).toBeLessThan(target);
      const first = rows.findIndex((row) => row.coverage >= target);
      const row = await only(optimize(humped, { over: `${path}=0.01:1e5`, target }));
      expect(row.status).toBe("target-met");
      expect(row[path]).toBeGreaterThan(rows[first - 1][path]);
      expect(row[path]).toBeLessThan(rows[first][path] * 1.0002);
      expect(row.value - target).toBeGreaterThanOrEqual(0);
      expect(row.value - target).toBeLessThan(1e-4);
    },
  );

  test("a target out of reach gives the closest setting", async () => {
    const { rows, notes } = await optimize(humped, { over: `${path}=1:1e5`, target: 0.9 });
    const peak = await only(optimize(humped, { over: `${path}=1:1e5` }));
    expect(rows).toMatchObject([{ status: "unreachable", value: expect.closeTo(peak.value, 8) }]);
    expect(notes.join()).toContain("No setting within the bounds reaches 0.9");
  });

  test("a target that the lower bound meets gives that bound", async () => {
    const { rows, notes } = await optimize(humped, { over: `${path}=20:1e5`, target: 0.1 });
    expect(rows).toMatchObject([{ [path]: 20, status: "on-bound" }]);
    expect(notes.join()).toContain("already meets the target");
  });
});

test.each([1e3, 1e5, 1e8])("a low peak is found among densities from 0 to %d", async (high) => {
  const scenario = JSON.parse(
    readFileSync("test/fixtures/faults/optimize-zero-bound.json", "utf8"),
  );
  const over = { "s.biasDb": [-20, 40], "s.densityPerKm2": [0, high] };
  const row = await only(optimize(scenario, { over, thresholdDb: 10.4 }));
  expect(row["s.densityPerKm2"]).toBeCloseTo(4.04, 1);
  expect(row.value).toBeCloseTo(0.0081524, 7);
});

test("bias and reuse together do as well as a grid, for the worst users' rate", async () => {
  const grid = await rate(loaded, { vary: { "small.biasDb": "0:2:30", reuse: "1:1:4" } });
  const brute = best(grid.rows, "fifthPercentileRateBps");
  const over = { "small.biasDb": [0, 30], reuse: [1, 4] };
  const row = await only(optimize(loaded, { over, metric: "fifth-percentile-rate" }));
  expect(row).toMatchObject({ reuse: brute.reuse, exact: false });
  expect(row.value).toBeGreaterThanOrEqual(brute.fifthPercentileRateBps);
  expect(Math.abs(row["small.biasDb"] - brute["small.biasDb"])).toBeLessThan(2);
  expect(row["small.biasDb"]).toBeGreaterThan(3);
});

test("the least reuse for a target may spend a second setting", async () => {
  const over = { reuse: [1, 12], "small.biasDb": [-5, 5] };
  const { rows } = await coverage(thesis, { vary: { reuse: "1:1:12" } });
  const row = await only(optimize(thesis, { over, target: 0.8 }));
  const { reuse } = rows.find((other) => other.coverage >= 0.8);
  expect(row).toMatchObject({ reuse, "small.biasDb": 0, status: "target-met" });
});

test.each([
  ["reliability", { reliability: 0.8 }, reliability, "share"],
  ["spectral-efficiency", {}, rate, "spectralEfficiency"],
  ["band-spectral-efficiency", {}, rate, "bandSpectralEfficiency"],
  ["area-spectral-efficiency", {}, rate, "areaSpectralEfficiency"],
  ["rate-share", { rateBps: 1e6 }, rate, "share"],
  ["median-rate", {}, rate, "medianRateBps"],
])("the %s is that of its own command", async (metric, options, command, field) => {
  const brute = best((await command(loaded, { ...options, vary: "reuse=1,2,3" })).rows, field);
  const row = await only(optimize(loaded, { ...options, metric, over: "reuse=1:3" }));
  expect(row).toMatchObject({ ...options, reuse: brute.reuse });
  expect(row.value / brute[field]).toBeCloseTo(1, 6);
});

test("a simulated search ends where the formula is as good as at its peak", async () => {
  const options = { over: "small.densityPerKm2=1:1e4", method: "both", trials: 2e4 };
  const { rows } = await optimize(humped, { ...options, threads: 1 });
  const [formula, simulated] = rows;
  const set = { "small.densityPerKm2": simulated["small.densityPerKm2"] };
  const there = await only(coverage(humped, { set, thresholdDb: 0 }));
  expect(formula.value - there.coverage).toBeLessThan(simulated.standardError);
  expect(Math.abs(simulated.value - formula.value)).toBeLessThan(4 * simulated.standardError);
  expect((await optimize(humped, { ...options, threads: 2 })).rows).toEqual(rows);
});

test("a sweep has one search for each point", async () => {
  const options = { over: "small.densityPerKm2=0.01:1e4", target: 0.3 };
  const { rows, tried } = await optimize(humped, { ...options, vary: "noiseDbm=-100,-90,-20" });
  expect(rows.map((row) => row.status)).toEqual(["target-met", "target-met", "unreachable"]);
  expect(rows[1]).toEqual({ noiseDbm: -90, ...(await only(optimize(humped, options))) });
  expect(tried).toEqual([]);
});

test.each([
  [undefined, /options/],
  [{}, /--over names 0 paths/],
  [{ over: "small.biasDb=20:0" }, /lower bound first/],
  [{ over: "small.biasDb=0:1:20" }, /LOW:HIGH/],
  [{ over: "small.bias=0:20" }, /biasDb/],
  [{ over: "reuse=1.5:4" }, /whole number/],
  [{ over: "small.densityPerKm2=-1:4" }, /densityPerKm2.* is -1/],
  [{ over: "reuse=1:4", vary: "reuse=1,2" }, /both --over and --vary/],
  [{ over: "reuse=1:4", target: 90 }, /write 0.9/],
  [{ over: "reuse=1:4", thresholdDb: [0, 5] }, /exactly one value/],
  [{ over: "reuse=1:4", rateBps: 1e6 }, /does not use it/],
  [{ over: "reuse=1:4", metric: "median-rate" }, /needs bandwidthHz/],
  [{ over: "reuse=1:4", metric: "speed" }, /one of: coverage/],
])("%j is refused", async (options, message) => {
  const error = await optimize(thesis, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
