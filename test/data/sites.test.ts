import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseDegrees } from "../../src/data/sites/degrees.js";
import { readSites } from "../../src/data/sites/index.js";
import { bytes, csv, fixture } from "./helpers.js";

const read = (text, options) => readSites(bytes(text), options);
const near = (lat, lon, digits = 6) => ({
  lat: expect.closeTo(lat, digits),
  lon: expect.closeTo(lon, digits),
});
const block = (lat, lon) => [0, 1, 2, 3, 4].map((i) => [lat + 0.002 * i, lon + 0.003 * (i % 2)]);
const warningsFor = async (points) => (await readSites(csv(points, "lat,lon"))).warnings.join("\n");

test("rows at one position are one site", async () => {
  const result = await readSites(
    readFileSync(new URL("../../examples/masts.csv", import.meta.url)),
  );
  expect(result).toMatchObject({ count: 40, rowsRead: 120, skipped: {} });
  expect(result.warnings).toEqual([expect.stringContaining("mixes 2 operators")]);
  expect(result.columns).toEqual({ lat: "latitude", lon: "longitude" });
});

describe("degrees, minutes and seconds", () => {
  test.each([
    `33°51'36"S`,
    "33° 51′ 36″ S",
    "33º51’36”s",
    "33°51'36''S",
    "S 33 51 36",
    "S33°51.6'",
    "-33:51:36",
    "33-51-36.0 S",
    "33d51m36sS",
    "-33d 51m 36s",
    "335136S",
    "3351.6S",
    "33S5136",
    `33S51'36"`,
    "33,86 S",
    "33.86° South",
    "−33.86",
    `33°51'36,0"S`,
    "33 deg 51 min 36 sec S",
  ])("%s", (text) => expect(parseDegrees(text, "lat")).toBeCloseTo(-33.86, 10));

  test.each(["33°61'N", "33°51'36\"E", "-33.5N", "N33S", "33.5 51 36", "12.03.2024", "0x21", ""])(
    "%j is not a latitude",
    (text) => expect(parseDegrees(text, "lat")).toBeNaN(),
  );

  test("any angle comes back, with its sign even under one degree", () => {
    fc.assert(
      fc.property(fc.nat(179), fc.nat(59), fc.nat(599), fc.boolean(), (d, m, tenths, isWest) => {
        const angle = (isWest ? -1 : 1) * (d + m / 60 + tenths / 36000);
        const text = `${d}°${m}'${tenths / 10}"`;
        expect(parseDegrees(text + (isWest ? "W" : "E"), "lon")).toBeCloseTo(angle, 10);
        expect(parseDegrees((isWest ? "-" : "") + text, "lon")).toBeCloseTo(angle, 10);
      }),
      { seed: 1 },
    );
  });
});

test.each(
  Object.entries({
    "DMS cells": `Latitude (deg min sec);Longitude (deg min sec)\n47°12'36"N;1°33'00"W`,
    "DMS columns":
      "NB_DG_LAT;NB_MN_LAT;NB_SC_LAT;CD_NS_LAT;NB_DG_LON;NB_MN_LON;NB_SC_LON;CD_EW_LON\n47;12;36;N;1;33;0;W",
    "DMS columns after a plain name": "lat,lat_min,lat_sec,lon,lon_min,lon_sec\n47,12,36,-1,33,0",
    "a hemisphere column": "lat,N/S,lon,E/W\n47.21,N,1.55,W",
    "a hemisphere in the header": "Latitude (°N),Longitude (°W)\n47.21,1.55",
    WKT: "id,shape\n1,POINT (-1.55 47.21)",
    "WKT alone": "wkt\nPOINT Z (-1.55 47.21 30)",
    "WKT with a system": "id,the_geom\n1,SRID=3857;POINT(-172545.21 5976419.03)",
    "a pair in a cell": "id;coordonnees\n1;47.21 , -1.55",
    "a DMS pair in a cell": `id;position\n1;1°33'0"W 47°12'36"N`,
    "a cell export without a header":
      "LTE,208,1,801,86355,,-1.55,47.21,37,7,1,1282569574,1300175362,",
    "one that opens with an unknown radio": ["TETRA", "GSM"]
      .map((radio) => `${radio},208,1,801,86355,,-1.55,47.21,37,7,1,1,1,`)
      .join("\n"),
    GeoJSON:
      '{"type":"Feature","properties":null,"geometry":{"type":"MultiPoint","coordinates":[[-1.55,47.21]]}}',
    "GeoJSON lines":
      '{"type":"Point","coordinates":[-1.55,47.21]}\n{"type":"Point","coordinates":[-1.55,47.21]}',
  }),
)("reads %s", async (_, text) => {
  expect((await read(text)).rows).toEqual([near(47.21, -1.55)]);
});

describe("projected coordinates", () => {
  // Eastings and northings from PROJ 9.5.1. Its datum shifts differ from these by a metre or so.
  test.each([
    [2056, 2683186.3, 1247156.7, 47.37, 8.54],
    [21781, 683186.3, 247156.7, 47.37, 8.54],
    [2154, 652301.6, 6861302.7, 48.85, 2.35],
    [27700, 530591.2, 179571.1, 51.5, -0.12],
    [32633, 391390.7, 5817855.2, 52.5, 13.4],
    [25832, 478544.5, 5549792.3, 50.1, 8.7],
    [28355, 320398.6, 5814414.9, -37.8, 144.96],
    [7855, 320398.6, 5814414.9, -37.8, 144.96],
    [3857, -8237642.3, 4968191.9, 40.7, -74],
    [28992, 121819.4, 487013.8, 52.37, 4.9],
    [31370, 148679.4, 171066.8, 50.85, 4.35],
    [2263, 984250.0, 194305.3, 40.7, -74],
    [3035, 4321000.0, 2987510.6, 50, 10],
    [2180, 636640.5, 483432.2, 52.2, 21],
    [27572, 600990.9, 2427961.5, 48.85, 2.35],
    [2193, 1750697.5, 5426376.6, -41.3, 174.8],
    [31467, 3478610.3, 5551573.0, 50.1, 8.7],
    ["+proj=utm +zone=33 +datum=WGS84", 391390.7, 5817855.2, 52.5, 13.4],
  ])("%s", async (crs, x, y, lat, lon) => {
    const result = await read(`Easting,Northing\n${x},${y}`, { crs });
    expect(result.rows).toEqual([near(lat, lon, 4)]);
    expect(result.warnings).toEqual([]);
  });

  test("S-JTSK has the older datum shift, which the manual puts at 10 m", async () => {
    const [{ lat, lon }] = (await read("x,y\n-743011.7,-1043823.2", { crs: 5514 })).rows;
    expect(Math.hypot((lat - 50.08) * 111_230, (lon - 14.42) * 71_580)).toBeCloseTo(10, 0);
  });

  test("come from the file's own system", async () => {
    const result = await readSites(fixture("grid.geojson"), { where: "band=700" });
    expect(result).toMatchObject({ crs: "EPSG:2056", rows: [near(46.95108, 7.43863, 4)] });
    expect((await read("x,y,epsg\n391390.7,5817855.2,32633")).rows).toEqual([near(52.5, 13.4, 4)]);
  });

  test("warn of a datum with no known shift", async () => {
    const { warnings } = await read("x,y\n391390,5817855", {
      crs: "+proj=utm +zone=33 +ellps=intl",
    });
    expect(warnings[0]).toContain("No shift");
  });
});

test("filters by value and by box, and counts what it leaves out", async () => {
  const file = fixture("sites.csv");
  expect((await readSites(file, { where: ["Operator=beta"] })).count).toBe(2);
  expect((await readSites(file, { where: ["operator=Alpha,Beta", "height_m=24.0"] })).count).toBe(
    1,
  );
  expect((await readSites(file, { where: "operator=Beta,Gama" })).warnings[0]).toContain('"Gama"');
  const result = await readSites(file, {
    where: "operator=Alpha",
    bbox: "40.41,-3.71,40.44,-3.69",
  });
  expect(result.count).toBe(2);
  expect(result.skipped).toEqual({ "not operator=Alpha": 2, "outside the bounding box": 2 });
});

test("the density is over the hull, or over the box", async () => {
  const file = csv(["48.8,2.3", "48.8,2.32", "48.81,2.3", "48.81,2.32", "48.805,2.31"], "lat,lon");
  const geodesicKm2 = 1.63377155; // from GeographicLib
  for (const bbox of [undefined, [48.8, 2.3, 48.81, 2.32]]) {
    const result = await readSites(file, { bbox });
    expect(result.areaKind).toBe(bbox ? "bbox" : "convex-hull");
    expect(result.densityPerKm2).toBeCloseTo(5 / geodesicKm2, 5);
  }
  expect((await read("lat,lon\n48.8,2.3\n48.9,2.4")).densityPerKm2).toBeNull();
});

test("the 180th meridian is no border", async () => {
  const square = (west, east) =>
    csv(
      [-16.8, -16.81].flatMap((lat) => [
        [lat, west],
        [lat, east],
      ]),
      "lat,lon",
    );
  const across = await readSites(square(179.99, -179.99));
  expect(across.areaKm2).toBeCloseTo((await readSites(square(178, 178.02))).areaKm2, 6);
  expect((await readSites(square(179.99, -179.99), { bbox: "-17,179,-16,-179" })).count).toBe(4);
});

test("merges nearby positions without chaining", async () => {
  // 22 m apart along a street
  const street = csv(
    [0, 1, 2, 3].map((i) => [48.8 + 0.0002 * i, 2.3]),
    "lat,lon",
  );
  expect((await readSites(street, { mergeWithinM: 20 })).count).toBe(4);
  expect((await readSites(street, { mergeWithinM: 30 })).rows).toEqual([
    near(48.8001, 2.3),
    near(48.8005, 2.3),
  ]);
});

test("warns of outliers and of swapped coordinates, and only then", async () => {
  for (const [lat, lon] of [
    [48.85, 2.35],
    [52.5, 13.4],
    [47.37, 8.54],
    [40.7, -74],
    [28.6, 77.2],
    [-23.5, -46.6],
  ]) {
    expect(await warningsFor(block(lat, lon))).toBe("");
    expect(await warningsFor(block(lon, lat))).toMatch(/look swapped.*--swap-axes/);
  }
  expect(await warningsFor([...block(48.85, 2.35), [49.85, 2.35]])).toMatch(
    /^Far outliers: 1 site.*49.85, 2.35[^\n]*$/,
  );
  expect(await warningsFor([...block(48.85, 2.35), [2.35, 48.85]])).toContain("swapped at 1 site");
  expect((await read("lat,lon\n2.35,48.85", { swapAxes: true })).rows).toEqual([near(48.85, 2.35)]);
});

test("skips rows without a position, and 0, 0 unless the sites surround it", async () => {
  const result = await read("lat,lon\n48.8,2.3\n,2.3\nn/a,2.3\n0,0");
  expect(result.count).toBe(1);
  expect(Object.values(result.skipped)).toEqual([1, 1, 1]);
  expect((await read("lat,lon\n0.01,0.01\n0,0")).count).toBe(2);
});

test.each([
  ["lat,lon\n-,-\nx,y", {}, "no usable rows"],
  ["lat,lon\n48.8,2.3", { bbox: "2,48,3,49" }, "south,west,north,east"],
  ["lat,lon\n48.8,2.3", { bbox: "49,2,48,3" }, "bbox must be"],
  ["lat,lon,op\n48.8,2.3,SFR", { where: "op=FREE" }, 'values include "SFR"'],
  ["lat,lon\n48.8,2.3", { where: ["op"] }, '--where is ["op"], but must be'],
  ["tx_lat,tx_lon,rx_lat,rx_lon\n1,2,3,4", {}, /ambiguous.*--lat/],
  ["lat_min,lat_max,lon_min,lon_max\n1,2,3,4", {}, "ambiguous"],
  ["48.8,2.3\n48.9,2.4", {}, "--lat and --lon"],
  ["lat,lon\n48.8,2.3\n95,200", {}, /Row 3.*out of range/],
  ["lat,lon\n144.9,-37.8", {}, "look swapped"],
  ["x,y\n2600000,1200000", {}, "--crs"],
  ["x,y\n2600000,1200000", { crs: "EPSG:99999" }, "Unknown coordinate system"],
  ["x,y\n2600000,1200000", { crs: "+proj=nonsense" }, "Unknown coordinate system"],
  ["x,y\n9e9,1200000", { crs: 32633 }, "out of range"],
  ["x,y\n-100.5,40.5", { crs: 4267 }, "datum grid"],
  ["lat,lon\n47.3,8.5", { crs: 2056 }, "look like degrees"],
])("refuses %j with %j", async (text, options, cause) => {
  await expect(read(text, options)).rejects.toThrow(cause);
});
