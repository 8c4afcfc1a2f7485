// Each row's distance from the transmitter: from a column, or from the row's position.
import { toVector, type Place } from "../../common/earth.js";
import { InputError, show } from "../../common/errors.js";
import { chordM } from "../sites/earth.js";
import { mastReader, placeReader } from "../sites/places.js";
import { isPositionName } from "../sites/roles.js";
import type { Table } from "../table/index.js";
import { fitOf, listColumns, namedColumn, onlyOne, wordsOf, type Role } from "../table/names.js";
import { largeNumbers, smallNumber, splitUnit } from "../table/numbers.js";
import { Tally } from "../table/tally.js";
import { parseSite, type FitOptions } from "./options.js";
import { distanceSentinels } from "./placeholders.js";

export interface DistanceReader {
  columns: Record<string, string>;
  used: number[];
  /** A length, and the metres in its unit if that is known. The tally has any row without one. */
  read(cells: string[], row: number): [length: number, unitM?: number] | undefined;
  finish?(): void;
}

const lengths: [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^cm$/, 0.01],
  [/^mm$/, 0.001],
  [/^(ft|feet|foot)$/, 0.3048],
  [/^(yd|yards?)$/, 0.9144],
  [/^(mi|miles?)$/, 1609.344],
  [/^(nm|nmi)$/, 1852],
];

/** The metres in a unit of length, given in lower case. */
const metresIn = (unit: string): number | undefined =>
  lengths.find(([name]) => name.test(unit))?.[1];

const distance =
  /^(distance|dist|distancia|distanza|distanz|entfernung|abstand|afstand|separation)(k?m)?$/;
const role: Role = {
  name: new RegExp(`${distance.source}|^(d|range)$`),
  filler: new RegExp([...lengths.map(([name]) => name.source), "^in$"].join("|")),
  hint: distance,
  veto: /^(log|log10|ln|lg|odometer|odo|travell?ed|driven|walked|trip|route|cumulative|cum|total|step)$/,
};
const transmitter =
  /^(site|cell|serving|tx|transmitter|bs|bts|base|[eg]nb|mast|tower|antenna|gateway|gw|ap)$/;

export const isDistanceName = (cell: string): boolean => fitOf(cell, role) > 0;

function lengthsIn({ sample }: Table, column: number): number[] {
  return sample.map((cells) => smallNumber(splitUnit(cells[column] ?? "")[0]));
}

/** As in an odometer, and in a table that was sorted. */
function neverFalls(table: Table, column: number): boolean {
  const values = lengthsIn(table, column).filter((value) => value >= 0);
  return values.length > 4 && values.every((value, i) => !(value < values[i - 1]));
}

function findColumn(table: Table): number | undefined {
  const { header } = table;
  let columns = [...header.keys()].filter((column) => isDistanceName(header[column]));
  const prefer = (test: (column: number) => boolean): void => {
    if (columns.some(test)) columns = columns.filter(test);
  };
  prefer((column) => {
    const values = lengthsIn(table, column);
    return values.filter((v) => v > 0).length > 4 * values.filter((v) => v < 0).length;
  });
  prefer((column) => wordsOf(header[column]).some((word) => transmitter.test(word)));
  const rising = columns.filter((column) => neverFalls(table, column));
  prefer(
    (column) =>
      fitOf(header[column], role) === 2 &&
      (!rising.includes(column) || rising.length === columns.length),
  );
  return onlyOne(header, columns, "--distance");
}

/** Whether a column grows with each step between the rows' positions, along a road that bends. */
async function isOdometer(table: Table, column: number, options: FitOptions): Promise<boolean> {
  if (!neverFalls(table, column) || !table.header.some(isPositionName)) return false;
  try {
    const tally = new Tally();
    const places = await placeReader({ ...table, tally }, options, { skipsOutOfRange: true });
    const values = lengthsIn(table, column);
    const track = table.sample.flatMap((cells, i) => {
      const place = values[i] >= 0 && cells.length >= table.header.length && places.read(cells, i);
      return place ? { at: toVector(place), value: values[i] } : [];
    });
    if (track.length < 5) return false;
    const [first, last] = [track[0], track[track.length - 1]];
    const path = track.slice(1).reduce((sum, { at }, i) => sum + chordM(at, track[i].at), 0);
    const matches = ([, unitM]: [RegExp, number]): boolean =>
      Math.abs(((last.value - first.value) * unitM) / path - 1) < 0.05;
    return chordM(first.at, last.at) < 0.9 * path && lengths.some(matches);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export async function distanceReader(table: Table, options: FitOptions): Promise<DistanceReader> {
  const { header } = table;
  if (options.site !== undefined) return fromPositions(table, options, parseSite(options.site));
  if (options.distance !== undefined)
    return fromColumn(table, namedColumn(header, options.distance, "--distance"), options);
  const column = findColumn(table);
  const isDriven = column !== undefined && (await isOdometer(table, column, options));
  if (column !== undefined && !isDriven) return fromColumn(table, column, options);
  const hasPositions = header.some(isPositionName) || (options.lat ?? options.x) !== undefined;
  if (hasPositions && (await mastReader(table, options))) return fromPositions(table, options);
  const site = "the transmitter's place with --site LAT,LON";
  throw new InputError(
    isDriven
      ? `Column ${show(header[column])} is the distance driven, and not that from the transmitter. Give ${site}.`
      : `Cannot tell which column holds the distance. ${listColumns(header)} ` +
          (hasPositions
            ? `Give ${site}, or name a column with --distance.`
            : "Name it with --distance."),
  );
}

/** Without a `site`, each row has its transmitter's place too. */
async function fromPositions(
  table: Table,
  options: FitOptions,
  site?: Place,
): Promise<DistanceReader> {
  const phones = await placeReader(table, options, { of: "phone", skipsOutOfRange: true });
  const masts = site ? undefined : await mastReader(table, options);
  const ofMasts = Object.entries(masts?.columns ?? {}).map(([use, name]) => [`mast ${use}`, name]);
  return {
    columns: { ...phones.columns, ...Object.fromEntries(ofMasts) },
    used: phones.used,
    read(cells, row) {
      const phone = phones.read(cells, row);
      const mast = phone && (site ?? masts!.read(cells, row));
      return mast && [chordM(toVector(phone), toVector(mast)), 1];
    },
    finish: phones.finish,
  };
}

function fromColumn(table: Table, column: number, options: FitOptions): DistanceReader {
  const { header, tally } = table;
  const number = largeNumbers(table, column);
  const words = wordsOf(header[column]).map((word) => word.replace(/^dist(ance)?/, ""));
  const inHeader = words.map(metresIn).findLast((metres) => metres !== undefined);
  const stated = options.distanceUnit === undefined ? inHeader : metresIn(options.distanceUnit);
  if (inHeader !== undefined && inHeader !== stated) {
    tally.warnings.push(
      `--distance-unit ${options.distanceUnit} overrides the unit in ${show(header[column])}.`,
    );
  }
  return {
    columns: { distance: header[column] },
    used: [column],
    read({ [column]: cell }, row) {
      let [length, unitM] = [number(cell, row), stated];
      if (Number.isNaN(length)) {
        const [text, unit] = splitUnit(cell);
        unitM = metresIn(unit);
        if (unitM !== undefined) length = number(text, row);
      }
      if (Number.isNaN(length)) return void tally.skip(notANumber(cell), row, cell);
      if (!distanceSentinels.has(Math.abs(length))) return [length, unitM];
      return void tally.skip("a sentinel value", row, cell);
    },
  };
}

export const notANumber = (cell: string): string =>
  cell.trim() === "" ? "an empty cell" : "text, not a number";
