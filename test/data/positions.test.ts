// Site lists as regulators and planners write them.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readSites } from "../../src/data/sites/index.js";
import { bytes } from "./helpers.js";

const file = (name) => readFileSync(new URL(`../fixtures/sites/${name}`, import.meta.url));
const read = (text, options) => readSites(bytes(text), options);
const near = ([lat, lon], digits = 4) => ({
  lat: expect.closeTo(lat, digits),
  lon: expect.closeTo(lon, digits),
});
const paris = [48.858056, 2.294444];
const madrid = [40.418056, -3.705556];
const esri = (name, datum, spheroid, [east, meridian, scale, origin]) =>
  `PROJCS["${name}",GEOGCS["GCS_${datum}",DATUM["D_${datum}",SPHEROID[${spheroid}]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",${east}],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",${meridian}],PARAMETER["Scale_Factor",${scale}],PARAMETER["Latitude_Of_Origin",${origin}],UNIT["Meter",1.0]]`;
const bessel = '"Bessel_1841",6377397.155,299.1528128';
const hayford = '"International_1924",6378388.0,297.0';

test.each([
  ["sites-lat-gms.csv", {}, 4, paris],
  ["sites-dms-bare-min-sec.csv", {}, 4, paris],
  ["sites-merged-header.csv", {}, 4, paris],
  ["sites-dms-spanish.csv", {}, 4, paris],
  ["sites-dms-spanish.csv", { lat: 2, lon: 5 }, 4, paris],
  ["sites-fcc-co.dat", {}, 4, [40.858056, -75.294444]],
  ["sites-fcc-co.dat", { lat: 7, lon: 12 }, 4, [40.858056, -75.294444]],
  ["sites-fcc-co.dat", { lat: "7,8,9,10", lon: "12,13,14,15" }, 4, [40.858056, -75.294444]],
  ["sites-lonlat-named.csv", {}, 4, madrid],
  ["sites-lonlat-named.csv", { geometry: 2 }, 4, madrid],
  ["sites-sitelat.csv", {}, 4, [52.358056, -1.205556]],
  ["sites-possessive-header.csv", {}, 3, [48.858, 20.294]],
  ["sites-anatel.csv", {}, 4, [-23.524861, -46.627847]],
  ["sites-nmea.csv", {}, 4, paris],
  ["sites-polish.csv", {}, 4, [52.191389, 21.294444]],
  ["sites-one-csv.zip", {}, 4, paris],
  ["sites.kml", {}, 4, paris],
  ["sites-shapefile.zip", {}, 4, paris],
  ["sites-overpass.json", {}, 4, paris],
  ["sites-arcgis.json", {}, 4, paris],
  ["sites-keyed.json", {}, 4, paris],
  ["sites-json-coordinates.json", {}, 4, madrid],
  ["sites-nan.geojson", {}, 4, paris],
  ["geometry-collection.json", {}, 2, [51.35, 12.35]],
  ["two-members.csv.gz", {}, 3, [52.522202, 13.285512], /mixes/],
  ["epsg2053.csv", { crs: "EPSG:2053" }, 3, [-26.2, 28.05]],
  ["epsg4807.csv", { crs: "EPSG:4807" }, 3, [48.85004, 2.35001]],
  [
    "epsg30169.csv",
    { crs: esri("Japan_Zone_9", "Tokyo", bessel, [0, 139.833333333333, 0.9999, 36]) },
    3,
    [35.68, 139.76],
  ],
  [
    "epsg23030.csv",
    { crs: esri("ED_1950_UTM_Zone_30N", "European_1950", hayford, [5e5, -3, 0.9996, 0]) },
    3,
    [40.42, -3.7],
  ],
  ["sites-ditto.csv", {}, 4, paris, /quote.*row 3.*row 4.*kept the rows/],
  ["sites-oeste.csv", {}, 4, [40.441389, -3.627778], /Took O for west/],
  ["sites-phone-and-mast.csv", {}, 1, [50, 10], /drive test.*"ServingCell_Lat"/],
])("%s, case %#", async (name, options, count, first, warning) => {
  const { rows, warnings } = await readSites(file(name), options);
  expect(rows).toHaveLength(count);
  // To 0.00016°: ED50's shift of three parameters is some metres out.
  expect(rows[0]).toEqual(near(first, 3.5));
  expect(warnings.join("\n")).toMatch(warning ?? /^$/);
});

test.each(
  Object.entries({
    "parts run together": "LATDEG,LATMIN,LATSEC,LONDEG,LONMIN,LONSEC\n47,12,36,-1,33,0",
    "parts apart": "lat_deg,lon_deg,lat_min,lon_min,lat_sec,lon_sec\n47,-1,12,33,36,0",
    "parts from the seconds": "lat_sec,lat_min,lat_deg,lon_sec,lon_min,lon_deg\n36,12,47,0,33,-1",
    "numbered parts": "Lat1,Lat2,Lat3,Lon1,Lon2,Lon3\n47,12,36,-1,33,0",
    "parts under blanks": "Breite,,,Länge,,\n47,12,36,-1,33,0",
    "decimal minutes": "id;lat;m;lon;m\nA;47;12,6;-1;33,0",
    "the hemisphere first": "H,Lat,M,S,H,Lon,M,S\nN,47,12,36,W,1,33,0",
    "hemispheres in words": "a,b,c,d,e,f,g,h\n47,12,36,Norte,1,33,0,Oeste",
    "parts with their marks": `lat;;;lon;;\n47°;12';36'';-1°;33';0''`,
    "a header of two rows":
      "Site,Latitude,,,,Longitude,,,\n,G,M,S,H,G,M,S,H\nA,47,12,36,N,1,33,0,W",
    "a merged header saved twice":
      "Lat,Lat,Lat,Lon,Lon,Lon\nGrad,Min,Sek,Grad,Min,Sek\n47,12,36,-1,33,0",
    "packed seconds": "lat,ns,lon,ew\n471236,N,13300,W",
    "one letter in both headers": "lat_s,lon_s\n47.21,-1.55",
    "a word in both headers": "South mast lat,South mast lon\n47.21,-1.55",
    "a column that only sounds like it": "Long name,flat,Site lat,Site long\nA,3,47.21,-1.55",
    "whole degrees beside decimals": "lat,lon,exact_lat,exact_lon\n47,-2,47.21,-1.55",
    "empty columns beside a point": "lat,lon,geom\n,,POINT(-1.55 47.21)",
    "metres named as degrees": "lat,lon,lat_wgs,lon_wgs\n6688000,355000,47.21,-1.55",
    "the same column twice": "lat,lon,latitude,longitude\n47.21,-1.55,47.21,-1.55",
    "a pair called lnglat": 'id,lngLat\nA,"-1.55, 47.21"',
    "O for west, as the header says": `lat;lon (W)\n47°12'36''N;1°33'0''O`,
    "parts with their units": "LAT_G,LAT_M,LAT_S,LON_G,LON_M,LON_S\n47 deg,12m,36s,-1 deg,33m,0s",
    "minutes by their mark": "Lat,Lat',Lon,Lon'\n47,12.6,-1,33",
    "a hemisphere in the header's words": "Latitud Norte;Longitud Oeste\n47,21;1,55",
    "O in a Spanish header": "LATITUD (N);LONGITUD (O)\n47,21;1,55",
    "an antenna's direction": "lon,lat,direction\n-1.55,47.21,S",
    "no header, and more words than numbers": "LO|a|b|c|d|N|e|f|N|47|12|36|N|1|33|0|W|g|h",
    "one position in two spellings": `coordonnees;coord\n47.21, -1.55;47°12'36''N 1°33'0''W`,
    "a point from PostGIS": "id,geom\n1,0101000020E6100000CDCCCCCCCCCCF8BF7B14AE47E19A4740",
    "a collection of one point": "WKT,id\nGEOMETRYCOLLECTION (POINT (-1.55 47.21)),1",
    "an address of two lines": 'address,lat,lon\n"1, Rue A, Nord\nNantes",47.21,-1.55',
  }),
)("reads %s", async (_, text) => {
  expect(await read(text)).toMatchObject({ rows: [near([47.21, -1.55], 8)], warnings: [] });
});

test.each([
  ["A,47,12,36,-1,33,0\nB,47,13,2,-1,34,9", "columns 2 and 5"],
  ["Nr,Nord,,,Ost,,\n1,47,12,36,-1,33,0\n2,47,13,2,-1,34,9", "columns 2 and 5"],
  ["lat_dms,lon_dms\n47.1236,-1.33", "dd.mmss"],
  ['id,position\nA,"47.21, -1.55"', "latitude first"],
])("reads %j by a guess, and says so", async (text, guess) => {
  const { rows, warnings } = await read(text);
  expect(rows[0]).toEqual(near([47.21, -1.55], 8));
  expect(warnings).toEqual([expect.stringContaining(guess)]);
});

// The places are PROJ's. proj4 alone puts these from 78 m to 14,000 km away, or nowhere.
test.each(JSON.parse(file("esri-systems.json")))("ESRI's WKT of $name", async (system) => {
  const { x, y, lat, lon, wkt } = system;
  expect(await read(`x,y\n${x},${y}`, { crs: wkt })).toMatchObject({
    rows: [near([lat, lon], 3.5)],
  });
});

test("a header may name the coordinate system", async () => {
  const text = "lat,lon,X (EPSG:2056),Y (EPSG:2056)\n47.5,8.5,2600000,1200000";
  expect((await read(text)).rows).toEqual([near([46.95108, 7.43863])]);
  expect((await read(text, { lat: 1, lon: 2 })).rows).toEqual([{ lat: 47.5, lon: 8.5 }]);
});

test.each([
  ["lat,lon\n48.8,2.2\n48.9,2.3\n48,2", {}, "1 site, such as 48, 2, are in whole degrees"],
  ["lat,lon\n48,2.2\n48,2.3", {}, "whole degrees"],
  ["Breite;Länge;Pegel\n52,5;13,4;-80\n52,6;13,5;-85", {}, "drive test"],
  ["Nazwa Operatora;lat;lon\nA;52,1;21,2\nB;52,2;21,3", {}, "2 operators"],
  ["Freqband,Sitelat,Sitelng\n900,52.3,-1.2\n2100,52.4,-1.3", {}, "2 bands"],
  ["lat,lon,height\n48,2,30\n49,3,25", {}, "whole degrees"],
  ["lat,lon_w\n47.21,1.55", {}, "count degrees west"],
  [`a,lat,lon\n"x,47.2,1.5\nnote\ny,47.3,1.6\nz",47.4,1.7`, {}, "closes only in row 5"],
  [
    file("sites-sitelat.csv"),
    { crs: 2056 },
    /far outside the area of use of EPSG:2056.*Switzerland/,
  ],
  ["x,y\n1247156.7,2683186.3", { crs: 2056 }, "With --swap-axes they lie inside"],
  ["x,y\n440724,4474817", { crs: esri("Mine", "Mine", hayford, [5e5, -3, 0.9996, 0]) }, "No shift"],
  [file("drive-with-positions.csv"), {}, /drive test.*not masts/],
  ["lat,lon,Level\n47.21,1.55,-80\n47.22,1.55,-91", {}, "drive test"],
])("warns, case %#", async (text, options, warning) => {
  expect((await read(String(text), options)).warnings.join("\n")).toMatch(warning);
});

test.each([
  ['{"type":"Topology","objects":{}}', {}, "TopoJSON"],
  ["lat,lon\n151.2,-33.86", {}, /\)\. They look swapped/],
  [`lat;lon\n47°12'36''N;1°33'0''O`, {}, /may be west.*or east.*To choose/],
  ["lat,lon\n4712.6,133.0", {}, "NMEA"],
  ["x,y\n454201,273630", {}, /^(?!.*EPSG:\d).*--crs/],
  [
    "x,y\n583000,4507000",
    {
      crs: esri(
        "Zone",
        "North_American_1927",
        '"Clarke_1866",6378206.4,294.9786982',
        [5e5, -75, 0.9996, 0],
      ),
    },
    "datum grid",
  ],
])("refuses %j", async (text, options, cause) => {
  await expect(read(text, options)).rejects.toThrow(cause);
});

test.each([
  ["azimuthDeg", -1, "no azimuth"],
  ["powerDbm", 0, "1 mW or less"],
  ["downtiltDeg", 60, "not tenths"],
  ["downtiltDeg", -6, "positive downward"],
])("%s of %d is kept, with a warning", async (key, value, doubt) => {
  const text = `lat,lon,a\n47.2,1.5,20\n47.3,1.6,${value}`;
  const { rows, warnings } = await read(text, { columns: { [key]: "a" } });
  expect(rows[1][key]).toBe(value);
  expect(warnings).toEqual([expect.stringMatching(new RegExp(`row 3: .*${doubt}`))]);
});

test("a row that is wider than the rest lends no column", async () => {
  const text = "A,47,12,36,N,1,33,0\nB,47,12,37,N,1,33,1,W\nC,47,12,38,N,1,33,2";
  expect((await read(text)).skipped).toEqual({ "more cells than the header has": 1 });
});

test("a cell's settings do not make a drive test", async () => {
  const text = "lat,lon,qRxLevMin,power_dbm,feeder_loss\n47.2,1.5,-120,43,2\n47.3,1.6,-124,46,3";
  expect((await read(text)).driveTest).toBe(false);
});

test("of two unnamed pairs in a drive test, the one that stands still is the mast", async () => {
  const rows = [1, 2, 3, 4].map((i) => `47.2${i},1.5${i},47.3,1.6,-8${i}`);
  const result = await read(["lat,lon,lat2,lon2,rsrp", ...rows].join("\n"));
  expect(result).toMatchObject({ rows: [{ lat: 47.3, lon: 1.6 }], driveTest: true });
});

describe("operators, bands and cells", () => {
  const list = [
    "Operator,band,PCI,lat,lon,Azimuth,Height (ft),Power (W),tilt",
    "A,800,1,47.21,1.55,120°,100,20,4",
    "A,1800,2,47.21,1.55,,100,40 dBm,omni",
    "a,1800,3,47.22,1.56,999,n/a,,2",
    "B,800,4,47.23,1.55,0,50,20,4",
  ].join("\n");

  test("a mix is a warning until a filter separates it", async () => {
    const all = await read(list);
    expect(all.warnings).toEqual([
      expect.stringMatching(/2 operators.*--where "Operator=A"/),
      expect.stringContaining("2 bands"),
    ]);
    expect(all.choices[0].values).toEqual([
      { value: "A", rows: 3, where: "Operator=A" },
      { value: "B", rows: 1, where: "Operator=B" },
    ]);
    expect((await read(list, { where: "operator=B" })).warnings).toEqual([]);
    expect((await read(list, { where: ["operator=A,B", "band=800"] })).warnings).toEqual([]);
  });

  test("the columns that are found give cells, in the scenario's units", async () => {
    const { cellColumns, notes } = await read(list);
    expect(notes.join()).toContain(
      'go unused. A scenario takes them as sites.columns: { azimuthDeg: "Azimuth"',
    );
    const { rows, count, warnings } = await read(list, {
      columns: cellColumns,
      where: "operator=A",
    });
    expect(count).toBe(2);
    expect(rows).toEqual([
      {
        lat: 47.21,
        lon: 1.55,
        id: "1",
        azimuthDeg: 120,
        mastHeightM: 30.48,
        powerDbm: expect.closeTo(43.01, 2),
        downtiltDeg: 4,
      },
      { lat: 47.21, lon: 1.55, id: "2", mastHeightM: 30.48, powerDbm: 40 },
      { lat: 47.22, lon: 1.56, id: "3", downtiltDeg: 2 },
    ]);
    expect(warnings.join()).toContain('row 4: "999"');
  });
});
