import { InputError, show } from "../../common/errors.js";
import type { Table } from "../table/index.js";
import { candidates, fitOf, listColumns, namedColumn, onlyOne, wordsOf } from "../table/names.js";
import { largeNumbers, splitUnit } from "../table/numbers.js";
import { findAngles, SAME_DEG } from "./angle-columns.js";
import { columnsOf, type Parts } from "./angle-parts.js";
import { angleOf, packingOf, spellingsOf } from "./angles.js";
import type { Whose } from "./drive-test.js";
import { isMarkedPoint, parsePoint, type Position } from "./geometry.js";
import type { PositionOptions } from "./options.js";
import { firstAxis, roles } from "./roles.js";
import { mostly, someRows, valuesOf } from "./sample.js";

/** Where a table keeps its positions, and how to read one. */
export interface PositionReader {
  columns: Record<string, string>;
  /** The columns that are read. */
  used: number[];
  /** The table has the places of both masts and phones. */
  hasBoth?: boolean;
  /** What numbers too large for degrees may be. */
  hint?: string;
  /** A coordinate that cannot be read is NaN. */
  read(cells: string[], row: number): Position;
}

/** Columns that may hold the positions. Only `open` tells the user of its guesses. */
interface Way {
  isReadable: boolean;
  open(): PositionReader;
}

/** Flags come first, then a format's geometry, then latitude and longitude, points, and x and y. */
export function findPositions(
  table: Table,
  options: PositionOptions,
  isProjected: boolean,
  whose: Whose,
): PositionReader {
  const { lat, lon, x, y, geometry } = options;
  if ([lat ?? lon, x ?? y, geometry].filter((way) => way !== undefined).length > 1) {
    throw new InputError("Give only one of --lat with --lon, --x with --y, and --geometry.");
  }
  const rows = someRows(table);
  const angles = (): Way | undefined => anglePair(table, rows, options, whose, isProjected);
  const metres = (): Way | undefined => gridPair(table, rows, options);
  const points = (): Way | undefined => pointColumn(table, rows, options);

  let ways = isProjected ? [metres, points, angles] : [angles, points, metres];
  if ((lat ?? lon) !== undefined) ways = [angles];
  else if ((x ?? y) !== undefined) ways = [metres];
  else if (geometry !== undefined) ways = [points];
  else if (table.features?.hasGeometry) ways = [points, angles];
  let unreadable: Way | undefined;
  for (const find of ways) {
    const way = find();
    if (way?.isReadable) return way.open();
    unreadable ??= way;
  }
  if (unreadable) return unreadable.open();
  throw new InputError(
    `Cannot tell which columns hold the latitude and longitude. ${listColumns(table.header)} ` +
      "Name them with --lat and --lon, with --x, --y and --crs, or with --geometry.",
  );
}

function pointColumn(table: Table, rows: string[][], options: PositionOptions): Way | undefined {
  const { header, tally } = table;
  const holds = (at: number, test: (cell: string) => boolean = () => true): boolean =>
    valuesOf(rows, at).some((cell) => test(cell) && !Number.isNaN(parsePoint(cell).x));
  let column: number | undefined;
  if (options.geometry !== undefined) column = namedColumn(header, options.geometry, "--geometry");
  else if (table.features?.hasGeometry) column = 0;
  else {
    // WKT and GeoJSON speak for themselves. A bare pair of numbers needs a telling name.
    const marked = [...header.keys()].filter((at) => holds(at, isMarkedPoint));
    const pairs = [...header.keys()].filter(
      (at) => (fitOf(header[at], roles.geometry) > 0 || firstAxis(header[at])) && holds(at),
    );
    const [first, ...others] = marked.length > 0 ? marked : pairs;
    // ANFR gives each position twice, in decimals and in minutes and seconds.
    const differs = (at: number): boolean =>
      rows.some((cells) => {
        const [a, b] = [first, at].map((own) => parsePoint(cells[own], firstAxis(header[own])));
        return Math.hypot(a.x - b.x, a.y - b.y) > SAME_DEG || Number.isNaN(a.x) > Number.isNaN(b.x);
      });
    if (first !== undefined)
      column = onlyOne(header, [first, ...others.filter(differs)], "--geometry");
  }
  if (column === undefined) return undefined;
  const name = header[column];
  const open = (): PositionReader => {
    let first = firstAxis(name);
    if (first === undefined && holds(column, (cell) => cell.startsWith("["))) {
      // Opendatasoft's portals write geo_point_2d with the latitude first.
      const words = wordsOf(name).join("");
      first = /geopoint/.test(words) ? "lat" : "lon";
      (/coordinates$|geopoint/.test(words) ? tally.notes : tally.warnings).push(
        `Took the lists in ${show(name)} to have the ${first === "lat" ? "latitude" : "longitude"} first. If not, give --swap-axes.`,
      );
    }
    if (first === undefined && !/geopoint|coordonnees/.test(wordsOf(name).join(""))) {
      const isOpen = (cell: string): boolean =>
        !/[a-z]/i.test(cell) && !isMarkedPoint(cell) && Math.abs(parsePoint(cell).x) <= 90;
      if (!options.swapAxes && mostly(valuesOf(rows, column), isOpen)) {
        tally.warnings.push(
          `Took the pairs in ${show(name)} to have the latitude first. If not, give --swap-axes.`,
        );
      }
    }
    return {
      columns: { geometry: name },
      used: [column],
      read: (cells) => parsePoint(cells[column], first),
    };
  };
  return { isReadable: holds(column), open };
}

function gridPair(table: Table, rows: string[][], options: PositionOptions): Way | undefined {
  const { header } = table;
  const hasDigits = (at: number): boolean => mostly(valuesOf(rows, at), (cell) => /\d/.test(cell));
  const [x, y] = (["x", "y"] as const).map((axis) => {
    if (options[axis] !== undefined) return namedColumn(header, options[axis], `--${axis}`);
    const numeric = header.map((name, at) => (rows.length === 0 || hasDigits(at) ? name : ""));
    return onlyOne(header, candidates(numeric, roles[axis]), `--${axis}`);
  });
  if (x === undefined || y === undefined) return undefined;
  const open = (): PositionReader => {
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
  };
  return { isReadable: hasDigits(x) && hasDigits(y), open };
}

function anglePair(
  table: Table,
  rows: string[][],
  options: PositionOptions,
  whose: Whose,
  isProjected: boolean,
): Way | undefined {
  const pair = findAngles(table, rows, options, whose);
  if (pair === undefined) return undefined;
  const { lat, lon, hasBoth, isGuessed } = pair;
  const names = (parts: Parts): string =>
    columnsOf(parts)
      .map((column) => table.header[column] || `column ${column + 1}`)
      .join(" + ");
  const packed = isProjected ? undefined : packingOf(rows, pair);
  const open = (): PositionReader => {
    const how = spellingsOf(table, rows, pair);
    if (isGuessed) {
      table.tally.warnings.push(
        `Took columns ${lat.degrees + 1} and ${lon.degrees + 1} to start the degrees, minutes and seconds of the latitude and the longitude. If not, give --lat and --lon.`,
      );
    }
    return {
      columns: { lat: names(lat), lon: names(lon) },
      used: [...columnsOf(lat), ...columnsOf(lon)],
      hasBoth,
      hint: [undefined, "NMEA's ddmm.mmmm", "ddmmss"][packed ?? 0],
      read: (cells) => ({
        x: angleOf(cells, lon, "lon", how.lon),
        y: angleOf(cells, lat, "lat", how.lat),
      }),
    };
  };
  const isReadable = rows.some((cells) => {
    const angle = angleOf(cells, lat, "lat");
    return packed !== undefined || (angle !== 0 && Math.abs(angle) <= 180);
  });
  return { isReadable: isReadable && !isGuessed, open };
}
