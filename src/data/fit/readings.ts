// A drive test as places, each with the cell heard there and its level, where the file has those.
import { InputError, show } from "../../common/errors.js";
import { pause } from "../../common/pause.js";
import type { FileOptions } from "../options.js";
import { comparable } from "../sites/filters.js";
import type { PositionOptions } from "../sites/options.js";
import { placeReader } from "../sites/places.js";
import { isPositionName } from "../sites/roles.js";
import type { Source } from "../table/bytes.js";
import { withTable, type Table } from "../table/index.js";
import { fitOf, knownNames, listColumns, namedColumn, onlyOne } from "../table/names.js";
import type { Tally } from "../table/tally.js";
import { counted } from "../words.js";
import { findLevel, isLevelName, readLevel } from "./levels.js";
import { checkCount, isPossiblePower, SIGN_ADVICE } from "./measurements.js";
import { limitsIn, pilesOf, placeholdersIn } from "./placeholders.js";
import { cellRole, selection } from "./selection.js";

/** A column is given by its name, or by its number from 1. */
export interface DriveTestOptions extends FileOptions, PositionOptions {
  /** The column that names each row's cell. With false, each row takes the strongest cell. */
  cell?: string | number | false;
  /** The column of measured power in dBm. */
  power?: string | number;
  /** Conditions such as "earfcn=1300", all of which a row must meet. */
  where?: string | readonly string[];
}

/** One entry a row. */
export interface DriveTest {
  lat: number[];
  lon: number[];
  /** NaN where the row has none. */
  levelDbm: number[];
  /** As written, or "" where the row names none. */
  cell: string[];
  row: number[];
  columns: Record<string, string>;
  tally: Tally;
}

interface Wishes {
  /** The scenario's ids, made `comparable`, and the columns that its site lists have them in. */
  ids: { size: number; has(id: string): boolean };
  idColumns: string[];
  needsLevels: boolean;
}

/** Of several columns that could name the cell, the one whose values the scenario knows best. */
function cellColumn(table: Table, options: DriveTestOptions, wishes: Wishes): number | undefined {
  const { header, sample } = table;
  if (options.cell === false) return undefined;
  if (options.cell !== undefined) return namedColumn(header, options.cell, "--cell");
  const isIdColumn = knownNames((name) => fitOf(name, cellRole) > 0, wishes.idColumns);
  const columns = [...header.keys()].filter((column) => isIdColumn(header[column]));
  if (wishes.ids.size === 0 && columns.length > 0) {
    table.tally.warnings.push(
      `Column ${show(header[columns[0]])} names cells, but the scenario's sites have no ids, so each row takes the ` +
        "strongest cell. Give sites.columns.id, or --no-cell.",
    );
    return undefined;
  }
  const known = columns.map(
    (column) => sample.filter((cells) => wishes.ids.has(comparable(cells[column] ?? ""))).length,
  );
  const most = Math.max(...known);
  if (most === 0) return columns[0];
  return onlyOne(
    header,
    columns.filter((_, i) => known[i] === most),
    "--cell",
  );
}

/** Hands the test to `use`, whose complaints get the file's name too. */
export function readDriveTest<Result>(
  source: Source,
  options: DriveTestOptions,
  wishes: Wishes,
  use: (test: DriveTest) => Result,
): Promise<Result> {
  const { cell, power, lat, lon, x, y, geometry } = options;
  const isKnownName = knownNames(
    (name) => isPositionName(name) || isLevelName(name),
    [cell || undefined, power, lat, lon, x, y, geometry],
  );
  return withTable(source, options, { isKnownName }, async (table) => {
    const { header, tally } = table;
    const places = await placeReader(table, options, { of: "phone", skipsOutOfRange: true });
    const level = findLevel(table, options, ["power"])?.column;
    if (level === undefined && wishes.needsLevels) {
      throw new InputError(
        `Cannot tell which column holds the received power. ${listColumns(header)} Name it with --power.`,
      );
    }
    const named = cellColumn(table, options, wishes);
    const chosen = selection(table, options.where);
    const columns = {
      ...places.columns,
      ...(named !== undefined && { cell: header[named] }),
      ...(level !== undefined && { power: header[level] }),
    };
    const test: DriveTest = { lat: [], lon: [], levelDbm: [], cell: [], row: [], columns, tally };
    // A cell of a row is a slice that would keep the file's text alive, so each name is kept once.
    const names = new Map<string, string>();
    let positive = 0;
    await table.forEachRow((cells, row) => {
      const place = chosen.accepts(cells) && places.read(cells, row);
      if (!place) return;
      checkCount(test.row.length);
      const dbm = level === undefined ? NaN : readLevel(cells[level], "power");
      const name = named === undefined ? "" : cells[named].trim();
      if (dbm > 1 && dbm < 200) positive++;
      test.lat.push(place.lat);
      test.lon.push(place.lon);
      test.levelDbm.push(isPossiblePower(dbm) ? dbm : NaN);
      test.cell.push(names.get(name) ?? names.set(name, name).get(name)!);
      test.row.push(row);
    });
    places.finish();
    if (test.row.length === 0) {
      const swapped = "If latitude and longitude are swapped, give --swap-axes.";
      throw tally.nothingUsable(chosen.unmatched().join(" ") || (tally.rowsRead ? swapped : ""));
    }
    if (positive > test.row.length / 2) throw new InputError(SIGN_ADVICE.power);
    tally.warnings.push(...chosen.unmatched());
    if (level !== undefined) screenLevels(test);
    await pause(options.signal);
    return use(test);
  });
}

/** Blanks the placeholders, and warns of a receiver's limits. */
function screenLevels({ levelDbm, tally }: DriveTest): void {
  const piles = pilesOf(levelDbm);
  const count = (level: number): string =>
    counted(piles.find(({ value }) => value === level)!.count, "row");
  const placeholders = placeholdersIn(piles, levelDbm);
  for (const value of placeholders) {
    tally.warnings.push(`Took the level ${value} in ${count(value)} to stand for no reading.`);
    levelDbm.forEach((level, i) => level === value && (levelDbm[i] = NaN));
  }
  const real = piles.filter(({ value }) => !placeholders.includes(value));
  limitsIn(real, levelDbm).forEach((limit, end) => {
    if (limit === undefined) return;
    tally.warnings.push(
      `The levels pile up at their ${end ? "highest" : "lowest"} value, ${limit}, in ${count(limit)}. If that is the ` +
        `receiver's limit, the true powers there are ${end ? "higher" : "lower"} than they are taken to be.`,
    );
  });
}
