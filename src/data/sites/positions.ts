import { InputError } from "../../common/errors.js";
import type { Table } from "../table/index.js";
import { candidates, fitOf, listColumns, namedColumn, onlyOne } from "../table/names.js";
import { largeNumbers, splitUnit } from "../table/numbers.js";
import { angleColumns, type Angle } from "./angle-columns.js";
import { parsePoint, type Position } from "./geometry.js";
import type { PositionOptions } from "./options.js";
import { roles } from "./roles.js";

/** Where a table keeps its positions, and how to read one. */
interface PositionReader {
  columns: Record<string, string>;
  /** The columns that are read. */
  used: number[];
  /** A coordinate that cannot be read is NaN. */
  read(cells: string[], row: number): Position;
}

/** Flags come first, then GeoJSON's geometry, then latitude and longitude, points, and x and y. */
export function findPositions(
  table: Table,
  options: PositionOptions,
  grid: boolean,
): PositionReader {
  const { lat, lon, x, y, geometry } = options;
  if ([lat ?? lon, x ?? y, geometry].filter((way) => way !== undefined).length > 1) {
    throw new InputError("Give only one of --lat with --lon, --x with --y, and --geometry.");
  }
  const given = (...keys: (keyof PositionOptions)[]): boolean =>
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
  options: PositionOptions,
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

function gridPair(table: Table, options: PositionOptions): PositionReader | undefined {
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

function anglePair({ header }: Table, options: PositionOptions): PositionReader | undefined {
  const [y, x] = (["lat", "lon"] as const).map((axis) => angleColumns(header, axis, options[axis]));
  if (x === undefined || y === undefined) return undefined;
  const names = ({ used }: Angle): string => used.map((column) => header[column]).join(" + ");
  return {
    columns: { lat: names(y), lon: names(x) },
    used: [...y.used, ...x.used],
    read: (cells) => ({ x: x.read(cells), y: y.read(cells) }),
  };
}
