import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/common/errors.js";
import { readSites } from "../../src/data/sites/index.js";
import { workbookParts, zipOf } from "./archives.js";
import { bytes, fixture } from "./helpers.js";

const file = (name) => readFileSync(new URL(`../fixtures/sites/${name}`, import.meta.url));
const read = (data, options) => readSites(typeof data === "string" ? bytes(data) : data, options);
const [a, b] = [
  { lat: 47.21, lon: -1.55 },
  { lat: 47.22, lon: -1.56 },
];
const csv = "lat,lon,op\n47.21,-1.55,A\n47.22,-1.56,A\n";
const point = ({ lat, lon }) => ({ type: "Point", coordinates: [lon, lat] });
const mark = ({ lat, lon }) =>
  `<Placemark><name>AT&T</name><ExtendedData><Data name="op"><value>A</value></Data></ExtendedData><MultiGeometry><Point><coordinates> ${lon}, ${lat},0\n</coordinates></Point><LineString><coordinates>1,2 3,4</coordinates></LineString></MultiGeometry></Placemark>`;
const kml = `\n<?xml version="1.0"?><kml><Folder><name>Masts</name>${mark(a)}${mark(b)}</Folder></kml>`;
const sheet = [
  { A: "lat", B: "lon", C: "op" },
  ...[a, b].map(({ lat, lon }) => ({ A: lat, B: lon, C: "A" })),
];
const op = "A";

test.each(
  Object.entries({
    "a zip with other files": zipOf({
      "readme.txt": "lat and lon",
      "__MACOSX/._m.csv": "\0",
      "d/m.csv": csv,
      "codes.csv": "code,name\n1,x",
    }),
    "a zip that is only stored": zipOf({ "m.csv": csv }, 0),
    "gzip in zip in gzip": gzipSync(zipOf({ "m.csv.gz": gzipSync(csv) })),
    "gzip of a member a line": Buffer.concat(csv.split(/(?<=\n)/).map((line) => gzipSync(line))),
    KML: kml,
    KMZ: zipOf({ "doc.kml": kml, "files/icon.png": "x" }),
    "a KMZ that links to its layer": zipOf({
      "doc.kml": "<kml><NetworkLink><Link><href>layers/m.kml</href></Link></NetworkLink></kml>",
      "layers/m.kml": kml,
    }),
    "KML with its fields in balloons": kml.replace(
      /<ExtendedData>.*?<\/ExtendedData>/g,
      '<description><![CDATA[<table><tr bgcolor="#D4E4F3">\n<td>op</td>\n<td>A</td></tr></table>]]></description>',
    ),
    "a GeoJSON sequence": [a, b]
      .map((p) => `\x1e${JSON.stringify({ geometry: point(p), properties: { op } })}\n`)
      .join(""),
    "a workbook in a zip": zipOf({ "m.xlsx": zipOf(workbookParts(sheet)) }),
    "a workbook with cells in its last column": zipOf(
      workbookParts(sheet.map((row, i) => (i ? { ...row, XFD: "x" } : row))),
    ),
    ...Object.fromEntries(
      Object.entries({
        "wrapped records": {
          meta: { center: b, links: [{ href: "x" }] },
          result: { records: [a, b].map((p) => ({ ...p, op })) },
        },
        "nested positions": [a, b].map((location) => ({ op, location })),
        "sites under their operator": [{ op, sites: [a, b] }],
        "cells under their site": [a, b].map((p) => ({ ...p, cells: [{ op }, { op }] })),
        "keyed lists": { north: [{ ...a, op }], south: [{ ...b, op }] },
        "keyed records in a wrapper": { count: 2, sites: { x: { ...a, op }, y: { ...b, op } } },
        "points in records": [a, b].map((p) => ({ op, where: point(p) })),
        "a portal's records": [a, b].map(({ lat, lon }) => ({
          fields: { op, geo_point_2d: [lat, lon] },
        })),
        "columns as lists": { lat: [a.lat, b.lat], lon: [a.lon, b.lon], op: [op, op] },
        "columns and data": {
          columns: ["lat", "lon", "op"],
          data: [a, b].map(({ lat, lon }) => [lat, lon, op]),
        },
        "a collection in a feature": {
          type: "Feature",
          properties: { op },
          geometry: { type: "GeometryCollection", geometries: [a, b].map(point) },
        },
        "ArcGIS in Web Mercator": {
          spatialReference: { wkid: 102100 },
          features: [
            [-172545.2107, 5976419.0277],
            [-173658.4056, 5978057.8895],
          ].map(([x, y]) => ({ attributes: { op }, geometry: { x, y } })),
        },
        "Overpass ways": {
          elements: [
            { type: "way", id: 1, center: a, tags: { op } },
            { type: "way", id: 2, nodes: [3, 4, 3], tags: { op } },
            { type: "node", id: 3, lat: b.lat - 1e-4, lon: b.lon },
            { type: "node", id: 4, lat: b.lat + 1e-4, lon: b.lon },
          ],
        },
      }).map(([name, json]) => [name, JSON.stringify(json)]),
    ),
  }),
)("reads %s", async (_, data) => {
  const near = ({ lat, lon }) => ({ lat: expect.closeTo(lat, 5), lon: expect.closeTo(lon, 5) });
  expect(await read(data, { where: "op=A" })).toMatchObject({
    rows: [near(a), near(b)],
    warnings: [],
  });
  expect((await read(data)).count).toBe(2);
});

test("gzip of several members gives each row once, across many pieces", async () => {
  const rows = Array.from({ length: 9000 }, (_, i) => `${47.1 + i / 1e5},-1.55\n`);
  const members = ["lat,lon\n" + rows.slice(0, 8000).join(""), rows.slice(8000).join("")];
  const file = Buffer.concat(members.map((text) => gzipSync(text)));
  expect(await read(file)).toMatchObject({ count: 9000, rowsRead: 9000 });
  // zlib would stop in silence at a member that starts with a zero.
  file[gzipSync(members[0]).length] = 0;
  await expect(read(file)).rejects.toThrow("damaged");
});

test("a long workbook with one cell in its last column gives all its sites", async () => {
  expect((await read(file("stray-right.xlsx"))).count).toBe(20_000);
});

test("asks which of several tables in an archive is meant", async () => {
  const zip = zipOf({ "2023.csv": "lat,lon\n47.3,1.1", "new/2024.csv": csv });
  await expect(read(zip)).rejects.toThrow(/"2023.csv", "new\/2024.csv".*--sheet/);
  expect((await read(zip, { sheet: "2024" })).rows).toEqual([a, b]);
});

test("warns of a list that the server cut short", async () => {
  const answer = { exceededTransferLimit: true, features: [{ geometry: { x: a.lon, y: a.lat } }] };
  expect((await read(JSON.stringify(answer))).warnings[0]).toContain("only part");
});

describe("a damaged file gives a result or an InputError", () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.uint8Array({ maxLength: 3 })), {
    minLength: 1,
    maxLength: 3,
  });
  const texts = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(12),
      fc.constantFrom("", "null", "[]", "{}", '"', "<", "&", ",", "\n", "9e999", "-").map(bytes),
    ),
    { minLength: 1, maxLength: 3 },
  );
  const damage = (data, changes) =>
    changes.reduce((whole, [where, cut, added]) => {
      const at = where % (whole.length + 1);
      return Buffer.concat([whole.subarray(0, at), added, whole.subarray(at + cut)]);
    }, Buffer.from(data));
  const holds = (build, check) =>
    fc.assert(
      fc.asyncProperty(fc.oneof(edits, texts), fc.nat(), async (changes, which) => {
        const outcome = await read(build(changes, which)).catch((error) => error);
        if (!(outcome instanceof Error)) check(outcome.rows);
        else if (!(outcome instanceof InputError)) throw outcome;
      }),
      { seed: 1, numRuns: 50 },
    );
  const arePlaces = (rows) =>
    expect(rows.every(({ lat, lon }) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180)).toBe(true);

  test.each([
    "sites.kml",
    "sites-arcgis.json",
    "sites-overpass.json",
    "sites-keyed.json",
    "sites-nan.geojson",
    "geometry-collection.json",
    "sites-merged-header.csv",
    "sites-fcc-co.dat",
    "sites-nmea.csv",
  ])("%s", (name) => holds((changes) => damage(file(name), changes), arePlaces));

  test.each(
    Object.entries({
      shapefile: unzipSync(file("sites-shapefile.zip")),
      workbook: unzipSync(fixture("survey.xlsx")),
    }),
  )("one part of a %s", (_, parts) => {
    const names = Object.keys(parts).filter((name) => !/theme|docProps/.test(name));
    return holds((changes, which) => {
      const name = names[which % names.length];
      return zipOf({ ...parts, [name]: damage(parts[name], changes) }, 0);
    }, arePlaces);
  });

  // These have checksums, so a result has to be the right one.
  test.each(
    Object.entries({
      zip: zipOf({ "m.csv": csv }),
      gzip: gzipSync(csv),
      "gzip of two members": Buffer.concat(
        [csv.slice(0, 5), csv.slice(5)].map((part) => gzipSync(part)),
      ),
      KMZ: zipOf({ "doc.kml": kml }),
    }),
  )("%s", (_, data) =>
    holds(
      (changes) => damage(data, changes),
      (rows) => expect(rows).toEqual([a, b]),
    ),
  );
});
