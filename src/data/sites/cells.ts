// What a site list says of each cell: its id, and its antenna's direction, height, power and tilt.
import type { Place } from "../../common/earth.js";
import { show } from "../../common/errors.js";
import type { Table } from "../table/index.js";
import { namedColumn, wordsOf } from "../table/names.js";
import { largeNumbers, smallNumber, splitUnit } from "../table/numbers.js";
import { counted } from "../words.js";
import { isBlank, mostly, someRows, valuesOf } from "./sample.js";

/** A key is absent where the file's cell is blank. */
export interface Cell extends Place {
  id?: string;
  /** Clockwise from true north. */
  azimuthDeg?: number;
  mastHeightM?: number;
  powerDbm?: number;
  downtiltDeg?: number;
}

export const cellKeys = ["id", "azimuthDeg", "mastHeightM", "powerDbm", "downtiltDeg"] as const;
export type CellKey = (typeof cellKeys)[number];
export type CellColumns = Partial<Record<CellKey, string | number>>;

interface Quantity {
  /** Matches a word of its column's name. */
  word: RegExp;
  /** Other values are placeholders or slips. */
  range: [least: number, most: number];
  /** Values in range that more likely mean something else, and what. */
  doubt?: [isOdd: (value: number) => boolean, why: string];
  /** Into the key's own unit, which is the first. */
  units: Record<string, (value: number) => number>;
}

const same = (value: number): number => value;
const dbm = (milliwatts: number) => (value: number) => 10 * Math.log10(value * milliwatts);
const feet = (value: number): number => 0.3048 * value;
const angle = { deg: same, rad: (value: number) => (value * 180) / Math.PI };
const quantities: Record<Exclude<CellKey, "id">, Quantity> = {
  azimuthDeg: {
    word: /^(az|azi|azim|azimuth?|azimute|azymut|bearing|direction|orientation)$/,
    range: [-360, 360],
    doubt: [(deg) => deg === -1, "may stand for no azimuth. If so, leave it blank"],
    units: angle,
  },
  mastHeightM: {
    word: /^((ant|antenna|mast)?(height|hgt|ht)|hauteur|(antennen)?hoe?he|altura|altezza|hoogte|agl|altitudeantenne)$/,
    range: [0.1, 1000],
    units: { m: same, ft: feet, feet },
  },
  powerDbm: {
    word: /^((tx)?(power|pwr)(db[mw])?|eirp|erp|puissance|leistung|potencia|potenza)$/,
    range: [-50, 100],
    doubt: [(dbm) => dbm <= 0, "is 1 mW or less. If it is unknown, leave it blank"],
    units: {
      dbm: same,
      dbw: (value) => value + 30,
      mw: dbm(1),
      w: dbm(1e3),
      watt: dbm(1e3),
      watts: dbm(1e3),
      kw: dbm(1e6),
    },
  },
  downtiltDeg: {
    word: /^(tilt|downtilt|[em]tilt|inclinaison)$/,
    range: [-90, 90],
    doubt: [
      (deg) => deg < -3 || deg > 30,
      "is an odd tilt. It must be in degrees, not tenths, and positive downward",
    ],
    units: angle,
  },
};

/** The likeliest first. */
const idNames = [
  /^cell(ule)?(id|name)?$/,
  /^(eci|ecgi|nci|cgi|cid|ci)$/,
  /^pci$/,
  /^(site|station|mast)(name|id|code)?$/,
  /^(id|name)$/,
];

/** The first column for each key whose name and values fit it. */
export function findCellColumns(table: Table): Partial<Record<CellKey, string>> {
  const { header } = table;
  const rows = someRows(table);
  const id = idNames.flatMap((name) =>
    header.filter((cell) => name.test(wordsOf(cell).join(""))),
  )[0];
  const found: Partial<Record<CellKey, string>> = id === undefined ? {} : { id };
  for (const [key, { word }] of Object.entries(quantities)) {
    const column = header.find((name, at) => {
      const words = wordsOf(name);
      return (
        [...words, words.join("")].some((one) => word.test(one)) &&
        !words.some((one) =>
          /^(ground|terrain|sea|amsl|asl|rx|received|building|struct)$/.test(one),
        ) &&
        mostly(valuesOf(rows, at), (cell) => /^[-+]?\d|^omni/i.test(cell))
      );
    });
    if (column !== undefined) found[key as CellKey] = column;
  }
  return found;
}

/** A note on the columns that would change a prediction, and are not read. */
export function unusedColumns(found: CellColumns, used: CellColumns = {}): string[] {
  const keys = cellKeys.filter((key) => key !== "id" && found[key] && used[key] === undefined);
  if (keys.length === 0) return [];
  // An id changes no prediction, but a drive test names its cells by one.
  if (found.id && used.id === undefined) keys.push("id");
  const entries = keys.map((key) => `${key}: ${show(found[key])}`).join(", ");
  return [`Some useful columns go unused. A scenario takes them as sites.columns: { ${entries} }.`];
}

export function cellReader(
  table: Table,
  columns: CellColumns,
): { read(cells: string[], row: number): Omit<Cell, keyof Place>; finish(): void } {
  const columnOf = (key: CellKey): number =>
    namedColumn(table.header, columns[key]!, `--columns.${key}`);
  const id = columns.id === undefined ? undefined : columnOf("id");
  const readers = (Object.keys(quantities) as (keyof typeof quantities)[])
    .filter((key) => columns[key] !== undefined)
    .map((key) => new QuantityReader(table, key, columnOf(key)));
  return {
    read(cells, row) {
      const values: Omit<Cell, keyof Place> = {};
      if (id !== undefined && !isBlank(cells[id])) values.id = cells[id].trim();
      for (const reader of readers) {
        const value = reader.read(cells, row);
        if (value !== undefined) values[reader.key] = value;
      }
      return values;
    },
    finish: () => readers.forEach((reader) => reader.report()),
  };
}

interface Finding {
  count: number;
  example: string;
}

const withOneMore = (found: Finding | undefined, row: number, cell: string): Finding => ({
  count: (found?.count ?? 0) + 1,
  example: found?.example ?? `row ${row}: ${show(cell)}`,
});

const where = ({ count, example }: Finding): string =>
  `in ${counted(count, "row")} (first in ${example})`;

class QuantityReader {
  private readonly name: string;
  private readonly unit: string;
  private readonly number: (cell: string, row: number) => number;
  private blanks = 0;
  private faults?: Finding;
  private doubts?: Finding;

  constructor(
    private readonly table: Table,
    readonly key: keyof typeof quantities,
    private readonly column: number,
  ) {
    this.name = table.header[column];
    const units = Object.keys(quantities[key].units);
    const words = wordsOf(
      this.name.replace(/[km]W\b|db[mw]\b/, (unit) => ` ${unit.toLowerCase()}`),
    );
    this.unit = words.findLast((word) => units.includes(word)) ?? units[0];
    // Only watts run into the thousands.
    this.number = /^(m?w|watts?)$/.test(this.unit) ? largeNumbers(table, column) : smallNumber;
    if (this.unit !== units[0])
      table.tally.notes.push(`Converted ${show(this.name)} from ${this.unit}.`);
    if (key === "powerDbm" && words.some((word) => /^ei?rp$/.test(word))) {
      table.tally.warnings.push(
        `${show(this.name)} includes the antenna's gain, and powerDbm does not. Give the antenna a gain of 0 dBi.`,
      );
    }
  }

  read(cells: string[], row: number): number | undefined {
    const cell = cells[this.column];
    if (isBlank(cell)) return void this.blanks++;
    const { units, range, doubt } = quantities[this.key];
    const [text, unit] = splitUnit(cell.replace(/[°º]\s*$/, ""));
    const toOwn = Object.hasOwn(units, unit || this.unit) ? units[unit || this.unit] : undefined;
    const value = toOwn?.(this.number(text, row)) ?? NaN;
    if (!(value >= range[0] && value <= range[1]))
      return void (this.faults = withOneMore(this.faults, row, cell));
    if (doubt?.[0](value)) this.doubts = withOneMore(this.doubts, row, cell);
    return value;
  }

  report(): void {
    const { name, blanks, faults, doubts, key, table } = this;
    const instead = "They take the tier's values.";
    if (blanks > 0)
      table.tally.notes.push(`${show(name)} is blank in ${counted(blanks, "row")}. ${instead}`);
    const { range, doubt } = quantities[key];
    if (faults) {
      table.tally.warnings.push(
        `${show(name)} is not a number from ${range[0]} to ${range[1]} ${where(faults)}. ${instead}`,
      );
    }
    if (doubts) table.tally.warnings.push(`${show(name)} ${where(doubts)} ${doubt![1]}.`);
  }
}
