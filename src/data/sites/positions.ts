import { InputError } from "../../common/errors.js";
import type { Table } from "../table/index.js";
import { candidates, fitOf, listColumns, namedColumn, onlyOne, wordsOf } from "../table/names.js";
import type { Role } from "../table/names.js";
import { largeNumbers, smallNumber, splitUnit } from "../table/numbers.js";
import { fromParts, parseDegrees, type Axis } from "./degrees.js";
import { parsePoint, type Position } from "./geometry.js";
import type { SitesOptions } from "./options.js";

/** Where a table keeps its positions, and how to read one. */
export interface PositionReader {
  columns: Record<string, string>;
  /** The columns that are read. */
  used: number[];
  /** A coordinate that cannot be read is NaN. */
  read(cells: string[], row: number): Position;
}

const filler =
  /^(dd|dms|deg|degrees?|dec|decimal|wgs|84|wgs84|gps|geo|m|coords?|coordinates?|koord|utm|lv95|lv03)$/;
const angleFiller = new RegExp(`${filler.source}|^[ne]$`);
const lat = /^(lat|latitude|latitud|latitudine|breite|breitengrad|широта|纬度|緯度|위도)$/;
const lon =
  /^(lon|long|lng|longitude|longitud|longitudine|lange|langengrad|долгота|经度|経度|경도)$/;
const geometry = /^(geom|geometry|geometrie|wkt|shape|point|geopoint|coordonnees|latlon|latlng)$/;
const roles = {
  lat: { name: new RegExp(lat.source.normalize("NFKD")), filler: angleFiller, hint: lat },
  lon: { name: new RegExp(lon.source.normalize("NFKD")), filler: angleFiller, hint: lon },
  x: { name: /^(x|e|east|easting|rechtswert)$/, filler, hint: /^(x|easting)$/ },
  y: { name: /^(y|n|north|northing|hochwert)$/, filler, hint: /^(y|northing)$/ },
  geometry: { name: /^(coordinates?|coords?|position|location)$/, filler: /^$/, hint: geometry },
} satisfies Record<string, Role>;

export const isPositionName = (cell: string): boolean =>
  Object.values(roles).some((role) => fitOf(cell, role) > 0);

/** Flags come first, then GeoJSON's geometry, then latitude and longitude, points, and x and y. */
export function findPositions(table: Table, options: SitesOptions, grid: boolean): PositionReader {
  const given = (...keys: (keyof SitesOptions)[]): boolean =>
    keys.some((key) => options[key] !== undefined);
  const angles = (): PositionReader | undefined => anglePair(table, options);
  const metres = (): PositionReader | undefined => gridPair(table, options);
  const points = (): PositionReader | undefined => pointColumn(table, options);

  let ways = grid ? [metres, points, angles] : [angles, points, metres];
  if (given("lat", "lon")) ways = [angles];
  else if (given("x", "y")) ways = [metres];
  else if (given("geometry") || table.json?.hasGeometry) ways = [points];
  for (const way of ways) {
    const reader = way();
    if (reader !== undefined) return reader;
  }
  throw new InputError(
    `Cannot tell which columns hold the latitude and longitude. ${listColumns(table.header)} ` +
      "Name them with --lat and --lon, with --x, --y and --crs, or with --geometry.",
  );
}

function pointColumn(
  { header, sample, json }: Table,
  options: SitesOptions,
): PositionReader | undefined {
  let column;
  if (options.geometry !== undefined) column = namedColumn(header, options.geometry, "--geometry");
  else if (json?.hasGeometry) column = 0;
  else {
    // WKT and GeoJSON speak for themselves. A bare pair of numbers needs a telling name.
    const holding = (test: (cell: string, at: number) => boolean): number[] =>
      [...header.keys()].filter((at) =>
        sample
          .slice(0, 100)
          .some(({ [at]: cell = "" }) => test(cell, at) && !Number.isNaN(parsePoint(cell).x)),
      );
    const marked = holding((cell) => /point/i.test(cell));
    const pairs = (): number[] => holding((_, at) => fitOf(header[at], roles.geometry) > 0);
    column = onlyOne(header, marked.length > 0 ? marked : pairs(), "--geometry");
  }
  if (column === undefined) return undefined;
  return {
    columns: { geometry: header[column] },
    used: [column],
    read: (cells) => parsePoint(cells[column]),
  };
}

function gridPair(table: Table, options: SitesOptions): PositionReader | undefined {
  const { header } = table;
  const [x, y] = (["x", "y"] as const).map((axis) =>
    options[axis] === undefined
      ? onlyOne(header, candidates(header, roles[axis]), `--${axis}`)
      : namedColumn(header, options[axis], `--${axis}`),
  );
  if (x === undefined || y === undefined) return undefined;
  const [readX, readY] = [x, y].map((column) => {
    const number = largeNumbers(table, column);
    return (cell: string, row: number) => {
      const [text, unit] = splitUnit(cell);
      return number(unit === "m" ? text : cell, row);
    };
  });
  return {
    columns: { x: header[x], y: header[y] },
    used: [x, y],
    read: (cells, row) => ({ x: readX(cells[x], row), y: readY(cells[y], row) }),
  };
}

function anglePair({ header }: Table, options: SitesOptions): PositionReader | undefined {
  const [y, x] = (["lat", "lon"] as const).map((axis) => angleColumns(header, axis, options[axis]));
  if (x === undefined || y === undefined) return undefined;
  const names = ({ used }: Angle): string => used.map((column) => header[column]).join(" + ");
  return {
    columns: { lat: names(y), lon: names(x) },
    used: [...y.used, ...x.used],
    read: (cells) => ({ x: x.read(cells), y: y.read(cells) }),
  };
}

interface Angle {
  used: number[];
  read(cells: string[]): number;
}

/** One angle, which regulators often spread over degrees, minutes, seconds and hemisphere. */
function angleColumns(header: string[], axis: Axis, asked?: string | number): Angle | undefined {
  const role = roles[axis];
  const part = (word: RegExp): number =>
    header.findIndex((name) => fitOf(name, role) > 0 && wordsOf(name).some((w) => word.test(w)));
  const minutes = part(/^(m|mn|min|mins|minutes?)$/);
  const seconds = part(/^(s|sc|sec|secs|seconds?)$/);
  const letters = hemispheres[axis];
  const side = Math.max(
    part(/^(ns|ew|dir|direction|hem|hemi|hemisphere|ref)$/),
    header.findIndex((name) => wordsOf(name).join("") === letters),
  );
  const degrees = minutes < 0 ? -1 : part(/^(d|dg|deg|degrees?)$/);

  // A column with the whole angle is better than its parts, and decimal is better than DMS.
  const parts = [degrees, minutes, seconds, side];
  const others = header.map((name, column) => (parts.includes(column) ? "" : name));
  const whole = candidates(others, role);
  const decimal = whole.filter((column) => !wordsOf(header[column]).includes("dms"));
  const column =
    asked === undefined
      ? (onlyOne(header, decimal.length > 0 ? decimal : whole, `--${axis}`) ?? degrees)
      : namedColumn(header, asked, `--${axis}`);
  if (column < 0) return undefined;

  const isSplit = column === degrees;
  const unsigned = isSplit
    ? (cells: string[]): number => {
        const [d, m] = [smallNumber(cells[column]), smallNumber(cells[minutes])];
        const angle = fromParts(Math.abs(d), m, smallNumber(cells[seconds] || "0"));
        return d < 0 || Object.is(d, -0) ? -angle : angle;
      }
    : (cells: string[]): number => parseDegrees(cells[column], axis);
  const used = (isSplit ? parts : [column, side]).filter((at) => at >= 0);
  if (side < 0) return { used, read: unsigned };
  return {
    used,
    read(cells) {
      const letter = cells[side].trim().charAt(0).toLowerCase();
      if (letter === letters[1]) return -Math.abs(unsigned(cells));
      return letter === letters[0] || letter === "" ? unsigned(cells) : NaN;
    },
  };
}

const hemispheres = { lat: "ns", lon: "ew" };
