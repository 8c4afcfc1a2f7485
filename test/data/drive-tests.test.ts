// What real drive tests hold besides distances and levels.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import geodesic from "geographiclib-geodesic";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { fitReport } from "../../src/cli/fit-report.js";
import { InputError } from "../../src/common/errors.js";
import { normalTail } from "../../src/data/fit/censored.js";
import { fitPathLoss } from "../../src/data/fit/index.js";
import { risingOrder } from "../../src/data/fit/order.js";
import { csv, generator, measure } from "./helpers.js";

const sample = (name) => readFileSync(new URL(`../fixtures/fit/${name}.csv`, import.meta.url));
const single = { referenceLossDb: 20, exponents: [3], breakpointsM: [] };
const powers = (points, noiseDb, seed = 1, law = single) =>
  measure(law, points, noiseDb, seed).map(([distance, loss]) => [distance, -loss]);
const oneSlope = (rows, header = "distance_m,rsrp", options = {}) =>
  fitPathLoss(csv(rows, header), { slopes: 1, ...options });
const exponentOf = (result) => result.rows[0].pathLoss.exponents[0];

test.each([
  ["minus-200"],
  ["minus-one"],
  ["floor"],
  ["bars-level"],
  ["rssi-over-rsrp"],
  ["odometer"],
  ["gps-only", { site: "50,10" }],
  ["two-cells", { where: "cell_id=11" }],
])("%s has an exponent of 3", async (name, options = {}) => {
  const result = await fitPathLoss(sample(name), { slopes: 1, ...options });
  expect(Math.abs(exponentOf(result) - 3)).toBeLessThan(0.02);
});

test.each([
  ["field-strength", {}, /not in dBm.*77\.2/],
  ["rsrp-unsigned", {}, "minus sign"],
  ["rsrp-unsigned", { power: "rsrp" }, "minus sign"],
  ["gps-only", {}, "--site LAT,LON"],
  ["gps-only", { site: "10,50" }, "latitude comes first"],
  ["gps-only", { site: "50" }, "LAT,LON"],
  ["gps-only", { site: "50,10", distance: 1 }, "not both"],
  ["two-cells", { where: "cell_id=13" }, /No row has "13".*"11", "12"/],
])("%s with %j is refused", async (name, options, cause) => {
  await expect(fitPathLoss(sample(name), options)).rejects.toThrow(cause);
});

test("warns of one fit through two cells", async () => {
  const { warnings } = await fitPathLoss(sample("two-cells"), { slopes: 1 });
  expect(warnings.join()).toContain('--where "cell_id=11"');
});

test.each([0, -1, 1, -200, -160, -141, -99, 31])("skips the placeholder %d", async (value) => {
  const clean = powers(600, 5).map(([distance, power]) => [distance, Math.round(power)]);
  const real = clean.filter(([, power]) => power !== value);
  const blanks = powers(60, 0, 2).map(([distance]) => [distance, value]);
  const result = await oneSlope([...real, ...blanks]);
  expect(result.skipped).toEqual({ [`${value}, which stands for no reading`]: 60 });
  expect(exponentOf(result)).toBeCloseTo(exponentOf(await oneSlope(real)), 9);
});

test("keeps a real reading of 0 dBm, and many readings at one spot", async () => {
  const rows = [[1, 0], ...Array(40).fill([10, -30]), [100, -60], [300, -74.3], [1000, -90]];
  expect(await oneSlope(rows)).toMatchObject({ skipped: {}, rows: [{ points: 44 }] });
});

test("clean drive tests in whole dB lose nothing and are not censored", async () => {
  for (let seed = 1; seed <= 60; seed++) {
    const rows = powers([30, 200, 2000][seed % 3], 6, seed).map(([d, p]) => [d, Math.round(p)]);
    const { skipped, rows: fits } = await oneSlope(rows);
    expect(skipped).toEqual({});
    // By chance, a few equal values can end a short list. That must not move the fit.
    expect(fits[0].censored ?? 0).toBeLessThan(rows.length > 200 ? 1 : 6);
  }
});

test("the normal tail meets SciPy's", () => {
  const logChances = [-0.0013508099647481925, -Math.LN2, -3.7831843336820317, -454.32124395634327];
  [-3, 0, 2, 30].forEach((z, i) => expect(normalTail(z).logChance).toBeCloseTo(logChances[i], 8));
});

test("a censored fit is unbiased, and its standard errors are honest", async () => {
  const runs = 80;
  let [sum, squares, spread] = [0, 0, 0];
  for (let seed = 1; seed <= runs; seed++) {
    const rows = powers(300, 8, seed).map(([d, p]) => [d, Math.min(Math.max(p, -95), -55)]);
    const [fit] = (await oneSlope(rows)).rows;
    const z = (fit.pathLoss.exponents[0] - 3) / fit.standardErrors.exponents[0];
    [sum, squares, spread] = [sum + z, squares + z * z, spread + fit.residualSdDb / runs];
    expect(fit.censored).toBeGreaterThan(90);
  }
  expect(Math.abs(sum) / Math.sqrt(runs)).toBeLessThan(3);
  expect(Math.abs(Math.sqrt(squares / runs) - 1)).toBeLessThan(0.25);
  expect(spread).toBeCloseTo(8, 0);
});

test("a floor is no second slope, and hides none", async () => {
  const floored = (law) => powers(3000, 4, 1, law).map(([d, p]) => [d, Math.max(p, -105)]);
  expect((await oneSlope(floored(single))).recommendedSlopes).toBe(1);
  const dual = { referenceLossDb: 25, exponents: [2.5, 4.5], breakpointsM: [200] };
  const result = await oneSlope(floored(dual), undefined, { slopes: 2 });
  const { pathLoss, standardErrors } = result.rows[0];
  expect(result.recommendedSlopes).toBe(2);
  expect(Math.abs(pathLoss.exponents[1] - 4.5)).toBeLessThan(3 * standardErrors.exponents[1]);
  expect(result.warnings.join()).toMatch(/of 3,000 readings sit at the lowest value, -105/);
});

test("floorDbm turns placeholders into bounds", async () => {
  const rows = powers(3000, 8).map(([d, p]) => [d, p < -100 ? -200 : p]);
  expect(exponentOf(await oneSlope(rows))).toBeLessThan(2.8);
  expect(exponentOf(await oneSlope(rows, undefined, { floorDbm: -100 }))).toBeCloseTo(3, 1);
});

const decoys = {
  level: (power) => Math.max(0, Math.min(4, Math.round((power + 120) / 12))),
  Signal: (power) => Math.round(power + 140),
  Power: (power) => Math.min(23, -90 - power),
  power: () => 43,
  RSSI: (power) => Math.max(power + 25, -60),
  loss: (power) => (power < -105 ? 12 : 0.1),
  "PL (%)": (power) => -power / 2,
  N1_RSRP: (power) => power / 2 - 70,
};
test.each(Object.keys(decoys))("the column %s does not beat the serving RSRP", async (name) => {
  const rows = powers(100, 0).map(([distance, power]) => [distance, decoys[name](power), power]);
  const result = await oneSlope(rows, `distance_m,${name},Serving cell RSRP (dBm)`);
  expect(exponentOf(result)).toBeCloseTo(3, 6);
});

test.each([
  ["distance_m,rssi,dbm", (d, p) => [d, p + 20, p], "ambiguous"],
  ["distance_m,loss,rsrp", (d, p) => [d, 20 + (d % 50), p], "--loss or --power"],
  ["distance_m,level", (d, p) => [d, decoys.level(p)], "signal bars"],
  ["distance_m,loss", (d, p) => [d, decoys.loss(p)], "does not look like path loss"],
  ["distance_m,Level (dBµV/m)", (d, p) => [d, p + 140], "not in dBm"],
])("asks about %s", async (header, row, cause) => {
  await expect(
    oneSlope(
      powers(100, 0).map(([d, p]) => row(d, p)),
      header,
    ),
  ).rejects.toThrow(cause);
});

/** Rows of a spiral about 60 N, 10 E: latitude, longitude, the distance driven, and power. */
function spiral() {
  const earth = geodesic.Geodesic.WGS84;
  let [driven, last] = [0, undefined];
  return Array.from({ length: 200 }, (_, i) => {
    const { lat2, lon2, s12 } = earth.Direct(60, 10, 5 * i, 50 + 10 * i);
    driven += last ? earth.Inverse(...last, lat2, lon2).s12 : 0;
    last = [lat2, lon2];
    return [lat2, lon2, driven, -20 - 30 * Math.log10(s12)];
  });
}

test("distances come from the site, or from the mast's own columns, and never from an odometer", async () => {
  const header = "lat,lon,distance_m,rsrp";
  await expect(oneSlope(spiral(), header)).rejects.toThrow(/distance driven.*--site/);
  const options = { transmitPowerDbm: 0 };
  const withMast = spiral().map((row) => [...row, 60, 10]);
  for (const result of [
    await oneSlope(spiral(), header, { ...options, site: [60, 10] }),
    await oneSlope(withMast, `${header},ServingCell_Lat,ServingCell_Lon`, options),
  ]) {
    expect(exponentOf(result)).toBeCloseTo(3, 5);
    expect(result.rows[0].pathLoss.referenceLossDb).toBeCloseTo(20, 4);
  }
});

test("the block to paste has the spread as shadowingDb", async () => {
  const result = await fitPathLoss(csv(measure(single, 2000, 7)), { slopes: 1 });
  const block = parse(fitReport(result).split("For a scenario:")[1]);
  expect(block.shadowingDb).toBeCloseTo(result.rows[0].residualSdDb, 2);
  expect(block.shadowingDb).toBeCloseTo(7, 0);
});

test("a damaged drive test gives a finite fit or an InputError", async () => {
  const names = ["floor", "minus-200", "odometer", "gps-only", "rssi-over-rsrp", "two-cells"];
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...'0019-.,;"e\n ', "", "", "\0")));
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...names), damage, fc.nat(), async (name, edits, seed) => {
      const characters = [...sample(name).toString()];
      for (const [at, text] of edits) characters[at % characters.length] = text;
      const slopes = 1 + Math.floor(3 * generator(seed).uniform());
      const options = { slopes, site: name === "gps-only" ? "50,10" : undefined };
      const result = await fitPathLoss(Buffer.from(characters.join("")), options).catch((e) => e);
      if (result instanceof Error) return void expect(result).toBeInstanceOf(InputError);
      const { pathLoss, rmseDb } = result.usableFit;
      expect([...pathLoss.exponents, ...pathLoss.breakpointsM, rmseDb].every(isFinite)).toBe(true);
    }),
    { seed: 11, numRuns: 300 },
  );
});

test("distances are put in order, however they crowd", () => {
  const key = fc.oneof(
    fc.nat(5),
    fc.nat(999).map((n) => n / 1e6),
  );
  fc.assert(
    fc.property(fc.array(key, { maxLength: 200, size: "max" }), (keys) => {
      const expected = [...keys.keys()].sort((a, b) => keys[a] - keys[b]);
      expect([...risingOrder(Float64Array.from(keys))]).toEqual(expected);
    }),
    { seed: 11 },
  );
});
