import * as z from "zod/mini";
import { between, flag, keys } from "../../common/checks.js";
import { checkOptions, passing } from "../../common/options.js";
import { fileChecks, isNameOrNumber, isText, nameOrNumber, type FileOptions } from "../options.js";
import { cellKeys, type CellColumns } from "./cells.js";

/** A column is given by its name, or by its number from 1. */
export interface PositionOptions {
  /** One column, or its parts with commas between: degrees, minutes, seconds and hemisphere. */
  lat?: string | number;
  lon?: string | number;
  /** Eastings and northings, in the system that `crs` names. */
  x?: string | number;
  y?: string | number;
  /** A column of WKT points, GeoJSON points or "latitude, longitude" pairs. */
  geometry?: string | number;
  /** An EPSG code, a proj string or WKT. It overrides the file's own. */
  crs?: string | number;
  /** Exchanges the two coordinates, for a file that has them the wrong way round. */
  swapAxes?: boolean;
}

export interface SitesOptions extends FileOptions, PositionOptions {
  /** Conditions such as "operator=ORANGE,SFR", all of which a row must meet. */
  where?: string | readonly string[];
  /** South, west, north and east in degrees, as four numbers or as text with commas. */
  bbox?: string | readonly number[];
  /** Positions this close to each other are one mast. */
  mergeWithinM?: number;
  /** With this, each row is a cell, and has the values of these columns. */
  columns?: CellColumns;
}

export const positionChecks = {
  lat: nameOrNumber,
  lon: nameOrNumber,
  x: nameOrNumber,
  y: nameOrNumber,
  geometry: nameOrNumber,
  crs: passing(isNameOrNumber, "an EPSG code, a proj string or WKT"),
  swapAxes: flag(),
};

export const whereCheck = passing(
  (value) => [value].flat().every((item) => isText(item) && /^[^=]+=/.test(item)),
  'one or more conditions such as "operator=ORANGE,SFR"',
);

export function checkSitesOptions(options: SitesOptions): void {
  checkOptions(options, {
    ...fileChecks,
    ...positionChecks,
    where: whereCheck,
    bbox: passing((value) => isText(value) || Array.isArray(value), '"south,west,north,east"'),
    mergeWithinM: between(0, 10_000),
    columns: keys(Object.fromEntries(cellKeys.map((key) => [key, z.optional(nameOrNumber)]))),
  });
}
