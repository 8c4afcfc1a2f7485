// The place of each row of a table, in WGS84. Site lists and drive tests both read theirs here.
import type { Place } from "../../common/earth.js";
import { InputError, show } from "../../common/errors.js";
import type { Table } from "../table/index.js";
import { Conversion, loadCrs } from "./crs.js";
import type { Whose } from "./drive-test.js";
import type { PositionOptions } from "./options.js";
import { findPositions } from "./positions.js";
import { wgs84, type Crs } from "./wgs84.js";

export interface PlaceReader {
  /** For `tally.report`. */
  columns: Record<string, string>;
  /** The columns that are read. */
  used: number[];
  /** The table has the places of both masts and phones. */
  hasBoth: boolean;
  /** Undefined for a row without a place, which the table's tally then counts. */
  read(cells: string[], row: number): Place | undefined;
  /** After the last row: adds notes and warnings to the tally, and names the coordinate system. */
  finish(): string;
}

interface Wishes {
  /** In a drive test that has the columns of both, whose to take. Default "phone". */
  of?: Whose;
  /** Skips rows that are out of range, which are otherwise an error. */
  skipsOutOfRange?: boolean;
  /** Takes the rows at 0, 0, which exports write for "unknown". Without it they are skipped. */
  onZero?(): void;
}

export async function placeReader(
  table: Table,
  options: PositionOptions,
  { of = "phone", skipsOutOfRange, onZero }: Wishes = {},
): Promise<PlaceReader> {
  const { header, tally } = table;
  const areAngles = options.lat !== undefined || table.features?.hasGeometry;
  const stated =
    options.crs ?? table.features?.crs ?? (areAngles ? undefined : crsInHeader(header));
  const statedCrs = stated === undefined ? undefined : await loadCrs(stated);
  const crsColumn = header.findIndex((name) => /^(crs|srs|srid|epsg)$/i.test(name));
  const reader = findPositions(table, options, statedCrs?.isProjected ?? false, of);
  if (new Set(reader.used).size < reader.used.length) {
    throw new InputError("Both coordinates would come from one column. Name it with --geometry.");
  }
  // A column of systems describes eastings and northings, and not a latitude beside them.
  const ownCrs = (cells: string[], named?: string): string | undefined =>
    named ?? ("lat" in reader.columns ? undefined : cells[crsColumn]?.trim() || undefined);
  const systems = new Map<string | undefined, Conversion>([
    [undefined, new Conversion(statedCrs ?? wgs84)],
  ]);
  for (const cells of statedCrs || "lat" in reader.columns ? [] : table.sample) {
    const isPoint = "geometry" in reader.columns && cells.length > reader.used[0];
    const name = ownCrs(cells, isPoint ? reader.read(cells, 0).crs : undefined);
    if (name !== undefined && !systems.has(name))
      systems.set(name, new Conversion(await loadCrs(name)));
  }

  function read(cells: string[], row: number): Place | undefined {
    const position = reader.read(cells, row);
    const x = options.swapAxes ? position.y : position.x;
    const y = options.swapAxes ? position.x : position.y;
    if (Number.isNaN(x) || Number.isNaN(y)) {
      const texts = reader.used.map((column) => cells[column].trim());
      const reason = texts.includes("") ? "no coordinates" : "not a readable point";
      return void tally.skip(reason, row, texts.join(" "));
    }
    const conversion = systems.get(statedCrs ? undefined : ownCrs(cells, position.crs));
    if (conversion === undefined) {
      throw new InputError(
        `Row ${row} changes to another coordinate system. Split the file there.`,
      );
    }
    if (x === 0 && y === 0) return void (onZero ? onZero() : tally.skip(atZero, row));
    const place = conversion.toSite(x, y);
    if (place !== undefined) return place;
    if (!skipsOutOfRange) throw outOfRange(row, x, y, conversion.crs, reader.hint);
    return void tally.skip("coordinates out of range", row, `${y} ${x}`);
  }

  function finish(): string {
    const used = [...systems.values()].filter(({ rows }) => rows > 0);
    for (const conversion of used) conversion.report(tally);
    if (options.crs !== undefined && table.features?.crs !== undefined) {
      tally.notes.push(`--crs overrides the file's own ${show(table.features.crs)}.`);
    }
    if ("x" in reader.columns && statedCrs === undefined && crsColumn < 0) {
      tally.warnings.push("Took x for the longitude and y for the latitude. If not, give --crs.");
    }
    return used.map(({ crs }) => crs.name).join(", ");
  }
  return { columns: reader.columns, used: reader.used, hasBoth: !!reader.hasBoth, read, finish };
}

/** The masts' own places in a drive test, if it has them beside the phone's. */
export async function mastReader(
  table: Table,
  { crs, swapAxes }: PositionOptions,
): Promise<PlaceReader | undefined> {
  try {
    const reader = await placeReader(table, { crs, swapAxes }, { of: "mast" });
    return reader.hasBoth ? reader : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** As in "X (EPSG:2056)", if the header names no other. */
function crsInHeader(header: string[]): string | undefined {
  const codes = new Set(
    header.flatMap((name) => /EPSG[\s:_]*(\d{4,5})(?!\d)/i.exec(name)?.[1] ?? []),
  );
  return codes.size === 1 && !codes.has("4326") ? `EPSG:${[...codes][0]}` : undefined;
}

export const atZero = "at 0, 0, which stands for an unknown position";

function outOfRange(row: number, x: number, y: number, crs: Crs, form?: string): InputError {
  const start = `Row ${row}: the coordinates are out of range`;
  if (crs.isProjected) {
    return new InputError(
      `${start} for ${show(crs.name)}: x ${x}, y ${y}. Check --crs and the row.`,
    );
  }
  let fix = "Mend the row, or leave it out with --bbox.";
  if (wgs84.toSite(y, x)) fix = "They look swapped: if all rows are, give --swap-axes.";
  if (Math.min(Math.abs(x), Math.abs(y)) > 360) {
    fix = "If they are projected, name their coordinate system with --crs.";
  }
  if (form && !wgs84.toSite(y, x))
    fix = `They look like ${form}: if they are, add columns of N or S and of E or W. ${fix}`;
  return new InputError(
    `${start}: latitude ${y} (-90 to 90), longitude ${x} (-180 to 180). ${fix}`,
  );
}
