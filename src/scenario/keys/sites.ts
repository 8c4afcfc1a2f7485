import * as z from "zod/mini";
import { between, flag, keys, list, oneOf, text } from "../../common/checks.js";
import { LIMITS } from "../../common/limits.js";
import { key, optional } from "../key.js";

function column(label: string, holds: string): z.ZodMiniOptional<z.ZodMiniString<string>> {
  return optional(text(), { label: `${label} column`, help: `The column of ${holds}.` });
}

const correction = keys({
  stepM: key(between(1, 10_000), { label: "Step", unit: "m", help: "Of its grid." }),
  tiles: key(text().check(z.maxLength(16e6, { error: "must have at most 16e6 characters." })), {
    label: "Tiles",
    help: "Its values, as calibrate packs them.",
  }),
});

const point = keys({
  lat: key(between(-90, 90), { label: "Latitude", unit: "°", help: "In WGS84." }),
  lon: key(between(-180, 180), { label: "Longitude", unit: "°", help: "In WGS84." }),
  id: optional(z.union([z.string(), z.number()], { error: "must be text or a number." }), {
    label: "Cell",
    help: "The cell's name in maps and drive tests.",
  }),
  azimuthDeg: optional(between(-360, 360), {
    label: "Azimuth",
    unit: "°",
    help: "Makes the point one cell, which faces this way, clockwise from true north.",
  }),
  mastHeightM: optional(between(0, 10_000), {
    label: "Mast height",
    unit: "m",
    help: "Above the ground.",
    absent: "the tier's",
  }),
  powerDbm: optional(between(-200, 200), {
    label: "Power",
    unit: "dBm",
    help: "Transmit power.",
    absent: "the tier's",
  }),
  downtiltDeg: optional(between(-90, 90), {
    label: "Downtilt",
    unit: "°",
    help: "Below the horizon.",
    absent: "the antenna's",
  }),
  correction: optional(correction, {
    label: "Correction",
    help: "What calibrate measured of this cell near the roads driven.",
  }),
});

const columns = keys({
  id: column("Cell", "the cells' names"),
  azimuthDeg: column("Azimuth", "azimuths"),
  mastHeightM: column("Height", "heights above the ground"),
  powerDbm: column("Power", "transmit powers"),
  downtiltDeg: column("Downtilt", "downtilts"),
} satisfies Record<Exclude<keyof z.infer<typeof point>, "lat" | "lon" | "correction">, unknown>);

export const sites = keys({
  points: optional(list(point, 1, LIMITS.sites), {
    label: "Points",
    help: "The positions themselves, in place of a file.",
  }),
  file: optional(text(), { label: "Site list", help: "A site list, relative to the scenario." }),
  columns: optional(columns, {
    label: "Columns",
    help: "Makes each row a cell, with values from these columns. A blank takes the tier's.",
  }),
  where: optional(list(text(), 0, 100), {
    label: "Conditions",
    help: "Keeps the rows that meet each COLUMN=VALUE.",
  }),
  bbox: optional(list(between(-180, 180), 4, 4), {
    label: "Bounding box",
    help: "Keeps the sites within south, west, north, east.",
  }),
  mergeWithinM: optional(between(0, 10_000), {
    label: "Merging distance",
    unit: "m",
    help: "Positions this close are one mast.",
  }),
  crs: optional(text(), {
    label: "Coordinate system",
    help: "The file's coordinate system, such as EPSG:2056.",
  }),
  lat: column("Latitude", "latitudes"),
  lon: column("Longitude", "longitudes"),
  x: column("Easting", "eastings"),
  y: column("Northing", "northings"),
  geometry: column("Geometry", "WKT points"),
  sheet: optional(text(), { label: "Sheet", help: "The sheet of a workbook." }),
  swapAxes: optional(flag(), { label: "Swap axes", help: "Exchanges the two coordinates." }),
  decimalMark: optional(oneOf(["point", "comma"]), {
    label: "Decimal mark",
    help: "The file's decimal mark.",
  }),
});
