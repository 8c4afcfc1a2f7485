import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { association, coverage, InputError, map } from "../../src/index.js";
import { generator } from "../data/helpers.js";
import { dualSlope, link, planeM, scatter, server, serverOnEarth } from "../real/reference.js";
import { findTool } from "../tools.js";

const folder = mkdtempSync(join(tmpdir(), "hetcov-map-"));
afterAll(() => rmSync(folder, { recursive: true }));

const macro = { name: "macro", powerDbm: 53, pathLoss: dualSlope };
const small = { name: "small", powerDbm: 33, pathLoss: { ...dualSlope, breakpointsM: [55] } };
const mutedNear = { tier: "macro", radiusM: 300 };
const drawn = {
  noiseDbm: -104,
  tiers: [
    { ...macro, densityPerKm2: 1.3 },
    { ...small, densityPerKm2: 30, biasDb: 5, mutedNear },
  ],
};

function real(centre, radiusM) {
  const { uniform } = generator(1);
  const sites = (count) => ({ points: scatter(uniform, centre, radiusM, count) });
  const tiers = [
    { ...macro, sites: sites(12) },
    { ...small, sites: sites(60), biasDb: 10, mutedNear: { ...mutedNear, radiusM: radiusM / 7 } },
  ];
  return { noiseDbm: -120, tiers };
}
const town = real({ lat: 51.3, lon: 12.4 }, 2000);

const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** Some 150 pixels, each with its fractions of the width and height. */
function samples({ width, height, values }) {
  return Array.from({ length: 150 }, (_, n) => {
    const i = (n * 7919) % values.length;
    return [values[i], ((i % width) + 0.5) / width, (Math.floor(i / width) + 0.5) / height];
  });
}

const placeIn = ({ south, west, north, east }, across, down) => ({
  lat: north - down * (north - south),
  lon: west + across * ((east - west + 360) % 360),
});

describe.each([
  ["a town", town],
  ["the date line", real({ lat: -16.8, lon: -179.99 }, 5000)],
  ["a wide northern network", real({ lat: 70, lon: 25 }, 150_000)],
])("a map of %s", (_, scenario) => {
  const reference = serverOnEarth(scenario, [3]);

  test.each([
    ["coverage", { thresholdDb: 3 }, (served) => served.coverage[0], 1e-3],
    ["sinr", {}, (served) => served.sinrDb, 0.01],
    ["tier", {}, (served) => served.tier, 0],
  ])("has the %s of each pixel's middle", async (layer, options, valueOf, allowed) => {
    const { raster, area } = await map(scenario, { layer, pixels: 120, ...options });
    expect(Math.max(raster.width, raster.height)).toBe(120);
    for (const [value, ...fractions] of samples(raster)) {
      const gap = Math.abs(value - valueOf(reference(placeIn(area, ...fractions))));
      expect(gap).toBeLessThanOrEqual(allowed);
    }
  });

  test("lists every site where it is, muted or not", async () => {
    const { rows } = await map(scenario, { pixels: 2 });
    for (const { name, sites } of scenario.tiers) {
      const byLat = (a, b) => a.lat - b.lat;
      const near = ({ lat, lon }) => ({ lat: expect.closeTo(lat, 8), lon: expect.closeTo(lon, 8) });
      const listed = rows.filter((row) => row.tier === name);
      expect(listed.sort(byLat)).toMatchObject(sites.points.toSorted(byLat).map(near));
    }
    expectMuting(rows, scenario.tiers[1].mutedNear.radiusM);
  });
});

function expectMuting(rows, radiusM, shown = rows) {
  const macros = rows.filter((row) => row.tier === "macro");
  const smalls = shown.filter((row) => row.tier === "small");
  const isInHole = (a) => macros.some((b) => planeM([a.xM, a.yM], [b.xM, b.yM]) < radiusM);
  expect(smalls.map((row) => row.muted)).toEqual(smalls.map(isInHole));
  expect(new Set(smalls.map((row) => row.muted)).size).toBe(2);
}

test("a real map's regions and coverage average to what the other commands give", async () => {
  const { raster } = await map(town, { layer: "region" });
  const shares = (await association(town, { by: "region" })).rows;
  expect(raster.labels).toHaveLength(4);
  for (const [i, label] of raster.labels.entries()) {
    const total = shares.reduce((sum, row) => sum + (row.region === label ? row.share : 0), 0);
    expect(Math.abs(mean(raster.values.map((value) => +(value === i))) - total)).toBeLessThan(1e-3);
  }
  const { rows } = await coverage(town, { thresholdDb: 0 });
  expect(mean((await map(town)).raster.values)).toBeCloseTo(rows[0].coverage, 3);
});

describe("a drawn network", () => {
  test("has the tiers and regions of its listed stations", async () => {
    const options = { widthM: 4000, pixels: 100 };
    const { rows, raster } = await map(drawn, options);
    const regions = (await map(drawn, { ...options, layer: "region" })).raster;
    const shown = rows.filter(({ xM, yM }) => Math.max(Math.abs(xM), Math.abs(yM)) < 2000);
    expectMuting(rows, 300, shown);
    expect(raster).toMatchObject({ labels: ["macro", "small"], boundsM: [-2e3, -2e3, 2e3, 2e3] });

    const stations = drawn.tiers.map(({ name }) =>
      rows.filter((row) => row.tier === name && !row.muted).map(({ xM, yM }) => [xM, yM]),
    );
    const reference = server(drawn, stations, planeM);
    // Near the edge, the server may be a station that the map does not list.
    const inner = (layer) =>
      samples(layer)
        .map(([value, across, down]) => [value, [4000 * across - 2000, 2000 - 4000 * down]])
        .filter(([, user]) => Math.max(...user.map(Math.abs)) < 1500);
    expect(inner(raster).length).toBeGreaterThan(50);
    for (const [value, user] of inner(raster)) expect(value).toBe(reference(user).tier);
    for (const [value, user] of inner(regions)) {
      const nearest = stations.map((list) => Math.min(...list.map((at) => planeM(at, user))));
      const slopes = drawn.tiers.map((tier, k) => `${tier.name}:${link(tier, nearest[k]).slope}`);
      expect(regions.labels[value]).toBe(slopes.join(" "));
    }
  });

  const shallow = { referenceLossDb: 33, exponents: [2.3] };
  const hexagonal = { ...macro, densityPerKm2: 2, layout: { kind: "hexagonal" } };
  test.each([
    ["muted", drawn, { widthM: 2000 }],
    ["shallow", { tiers: [{ ...macro, densityPerKm2: 5, pathLoss: shallow }] }, {}],
    ["hexagonal", { tiers: [hexagonal, { ...small, densityPerKm2: 5 }] }, { widthM: 100 }],
    [
      "real and muted",
      { tiers: [town.tiers[0], { ...drawn.tiers[1], densityPerKm2: 100, pathLoss: shallow }] },
      { area: [51.298, 12.397, 51.302, 12.403] },
    ],
  ])("averages over seeds to the simulated coverage: %s", async (_, scenario, options) => {
    const means = [];
    for (let seed = 0; seed < 300; seed++) {
      const { raster } = await map(scenario, { ...options, thresholdDb: -5, pixels: 12, seed });
      means.push(mean(raster.values));
    }
    const { area } = options;
    const asked = { area, thresholdDb: -5, method: "simulate", trials: 5e4 };
    const [row] = (await coverage(scenario, asked)).rows;
    const spread = Math.sqrt(mean(means.map((value) => (value - mean(means)) ** 2)) / means.length);
    const error = Math.hypot(spread, row.standardError);
    expect(Math.abs(mean(means) - row.coverage)).toBeLessThan(4 * error);
  });

  test("depends on the seed, and not on the threads", async () => {
    const options = { layer: "coverage", pixels: 260 };
    const one = await map(drawn, { ...options, threads: 1 });
    const two = await map(drawn, { ...options, threads: 2 });
    expect(JSON.stringify(two) === JSON.stringify(one)).toBe(true);
    expect((await map(drawn, { pixels: 2, seed: 2 })).rows[0]).not.toEqual(one.rows[0]);
  });
});

const [info, locate] = [findTool("gdalinfo"), findTool("gdallocationinfo")];

describe.skipIf(!info || !locate)("GDAL, which QGIS reads with,", () => {
  const file = join(folder, "map.tif");
  const report = () => JSON.parse(execFileSync(info, ["-json", file], { encoding: "utf8" }));

  test.each([
    ["a town", town],
    ["the south and west", real({ lat: -33.4, lon: -70.6 }, 9000)],
    ["the date line", real({ lat: -16.8, lon: 179.99 }, 5000)],
  ])("finds each place's coverage in an export of %s", async (_, scenario) => {
    const { raster, area } = await map(scenario, { pixels: 90, export: file });
    const { size, coordinateSystem, bands } = report();
    expect(size).toEqual([raster.width, raster.height]);
    expect(coordinateSystem.wkt).toContain('ID["EPSG",4326]');
    expect(bands).toMatchObject([{ type: "Float32", description: "coverage at 0 dB" }]);

    const places = samples(raster).map(([, ...fractions]) => placeIn(area, ...fractions));
    const input = places.map(({ lat, lon }) => `${lon} ${lat}\n`).join("");
    const found = execFileSync(locate, ["-valonly", "-geoloc", file], { input, encoding: "utf8" });
    const reference = serverOnEarth(scenario, [0]);
    const expected = places.map((place) => expect.closeTo(reference(place).coverage[0], 3));
    expect(found.trim().split("\n").map(Number)).toEqual(expected);
  });

  test("names the tiers, as text", async () => {
    const name = '</Item> R&D "ü"';
    await map({ tiers: [{ ...town.tiers[0], name }] }, { layer: "tier", pixels: 2, export: file });
    expect(report().bands[0].description).toBe(`tier: 0 = ${name}`);
  });
});

test.each([
  [drawn, { pixels: 1e5 }, /--pixels is 100000, but must be a whole number from 2 to 2048/],
  [drawn, { widthM: 1e6 }, /stations drawn, and the limit is/],
  [drawn, { layer: "rate" }, /one of: tier, region, coverage, sinr/],
  [drawn, { thresholdDb: [0, 5] }, /one threshold/],
  [drawn, { layer: "tier", thresholdDb: 5 }, /is for --layer coverage/],
  [drawn, {}, /--export needs a tier with sites/],
  [
    drawn,
    { set: { fractionalReuse: { edgeBelowDb: 0, edgeReuse: 3 } } },
    /cannot do fractionalReuse/,
  ],
  [town, { outlines: [0.5] }, /with --export to .geojson or .kml/],
  [town, { widthM: 1000 }, /Use --area/],
  [town, { export: "map.png" }, /must end in .tif/],
  [town, { export: join(folder, "absent", "map.tif") }, /Cannot write/],
])("bad input %# is refused, and writes no file", async (scenario, options, message) => {
  const file = join(folder, "refused.tif");
  const exports = scenario === town || Object.keys(options).length === 0;
  const asked = { ...(exports && { export: file }), ...options };
  const error = await map(scenario, asked).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(existsSync(file)).toBe(false);
});
