import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { outlinesOf } from "../../src/export/outlines.js";
import { map, sites } from "../../src/index.js";
import { pathLoss } from "../real/sectors.js";
import { findTool } from "../tools.js";

const folder = mkdtempSync(join(tmpdir(), "hetcov-export-"));
afterAll(() => rmSync(folder, { recursive: true }));

const name = '</name><b>R&D "ü"]]>';
const points = [
  { lat: -33.4, lon: -70.6, id: name, azimuthDeg: 45 },
  { lat: -33.41, lon: -70.59 },
];
const tier = {
  name: "macro",
  powerDbm: 46,
  pathLoss,
  antenna: { kind: "parabolic" },
  sites: { points },
};
const scenario = { noiseDbm: -80, tiers: [tier] };
const options = { area: [-33.42, -70.62, -33.39, -70.58], pixels: 80 };

/** Positive for a ring that runs counter-clockwise. */
const ringArea = (ring) =>
  ring
    .slice(1)
    .reduce(
      (sum, [x, y], i) => sum + ((ring[i][0] - x) * (ring[i][1] + y - 2 * ring[0][1])) / 2,
      0,
    );
const shareOf = ({ geometry }) =>
  geometry.coordinates.flat().reduce((sum, ring) => sum + ringArea(ring), 0) / (0.03 * 0.04);

async function exported(more) {
  const file = join(folder, "map.geojson");
  const { raster } = await map(scenario, { ...options, ...more, export: file });
  const { features } = JSON.parse(readFileSync(file, "utf8"));
  const ofKind = (kind) => features.filter(({ properties }) => properties.kind === kind);
  return { raster, outlines: ofKind("outline"), cells: ofKind("cell") };
}

test("GeoJSON outlines enclose the pixels that reach each level", async () => {
  const { raster, outlines, cells } = await exported({ outlines: "0.3,0.8" });
  expect(outlines.map(({ properties }) => properties.atLeast)).toEqual([0.3, 0.8]);
  for (const outline of outlines) {
    const above = raster.values.filter((value) => value >= outline.properties.atLeast);
    expect(Math.abs(shareOf(outline) - above.length / raster.values.length)).toBeLessThan(0.005);
  }
  expect(cells).toHaveLength(4);
  expect(cells[0]).toMatchObject({
    properties: { cell: name, azimuthDeg: 45 },
    geometry: { coordinates: [-70.6, -33.4] },
  });
});

test("each serving cell has an outline of its share, on the side that it faces", async () => {
  const { outlines } = await exported({ layer: "cell" });
  expect(outlines).toHaveLength(4);
  for (const outline of outlines)
    expect(Math.abs(shareOf(outline) - outline.properties.share)).toBeLessThan(0.005);
  const corner = ([lon, lat]) => lon > -70.581 && lat > -33.391;
  expect(outlines[0].geometry.coordinates.flat(2).some(corner)).toBe(true);
});

test("in any raster, a pixel's middle is in one polygon, which is its own region's", () => {
  const encloses = (ring, x, y) =>
    ring.slice(1).filter(([bx, by], i) => {
      const [ax, ay] = ring[i];
      return ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay);
    }).length % 2;
  const pixels = fc.array(fc.constantFrom(-1, 0, 0, 0, 1), { minLength: 60, maxLength: 60 });
  fc.assert(
    fc.property(pixels, fc.constantFrom(1, 6, 10, 60), (regions, width) => {
      const outlines = [...outlinesOf(regions, width)];
      const owners = regions.map((_, i) => {
        const has = (ring) => encloses(ring, (i % width) + 0.51, Math.floor(i / width) + 0.52);
        return outlines.flatMap(([region, polygons]) =>
          polygons.filter(([outer, ...holes]) => has(outer) && !holes.some(has)).map(() => region),
        );
      });
      expect(owners).toEqual(regions.map((region) => (region < 0 ? [] : [region])));
    }),
    { seed: 1 },
  );
});

test("KML keeps a cell's name as text, and reads back as the sites", async () => {
  const file = join(folder, "map.kml");
  await map(scenario, { ...options, layer: "cell", export: file });
  const { rows } = await sites(file, { where: "folder=Cells", columns: { id: "name" } });
  expect(rows[0]).toEqual({ lat: -33.4, lon: -70.6, id: name });
  expect(rows).toHaveLength(4);
});

const ogrinfo = findTool("ogrinfo");

test.skipIf(!ogrinfo).each(["kml", "geojson"])(
  "GDAL finds 8 features in the %s",
  async (ending) => {
    const file = join(folder, `gdal.${ending}`);
    await map(scenario, { ...options, layer: "cell", export: file });
    const report = execFileSync(ogrinfo, ["-al", "-geom=summary", file], { encoding: "utf8" });
    expect(report.match(/^OGRFeature/gm)).toHaveLength(8);
    expect(report).toContain(name);
  },
);
