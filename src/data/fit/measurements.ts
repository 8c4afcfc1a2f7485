import { InputError, show } from "../../common/errors.js";
import { limits } from "../limits.js";
import { median } from "../median.js";
import type { Table } from "../table/index.js";
import { wordsOf } from "../table/names.js";
import { largeNumbers, smallNumber, splitUnit } from "../table/numbers.js";
import { rounded } from "../words.js";
import { findColumns, metresIn } from "./columns.js";
import type { FitOptions } from "./options.js";

export interface Measurements {
  distanceM: number[];
  /** Minus the received power, where there is no reference. */
  lossDb: number[];
  hasReference: boolean;
  columns: Record<string, string>;
}

/** What loggers write for "no reading". The smaller ones could be real distances. */
const sentinels = new Set([2147483647, 2147483648, 4294967295, 9999999, 999999, 99999]);
const levelSentinels = new Set([...sentinels, 65535, 32768, 32767, 9999, 999, 255]);
const highestLossDb = 300;
const powerRangeDbm = [-200, 50];
const farthestM = 1e6;

export async function readMeasurements(table: Table, options: FitOptions): Promise<Measurements> {
  const { header, tally } = table;
  const { distance, level, kind } = findColumns(header, options);
  const { transmitPowerDbm } = options;
  const hasReference = kind === "loss" || transmitPowerDbm !== undefined;
  const readDistance = largeNumbers(table, distance);
  const columnUnitM = statedUnit(table, distance, options);

  const distanceM: number[] = [];
  const lossDb: number[] = [];
  const unitless: number[] = [];
  let negativeLosses = 0;
  await table.forEachRow((cells, row) => {
    const [distanceCell, levelCell] = [cells[distance], cells[level]];
    let length = readDistance(distanceCell, row);
    let unitM = columnUnitM;
    if (Number.isNaN(length)) {
      const [text, unit] = splitUnit(distanceCell);
      unitM = metresIn(unit);
      if (unitM !== undefined) length = readDistance(text, row);
    }
    let value = smallNumber(levelCell);
    if (Number.isNaN(value)) {
      const [text, unit] = splitUnit(levelCell);
      if (unit === "db" || (unit === "dbm" && kind === "power")) value = smallNumber(text);
    }

    if (Number.isNaN(length) || Number.isNaN(value)) {
      const cell = Number.isNaN(length) ? distanceCell : levelCell;
      return tally.skip(cell.trim() === "" ? "an empty cell" : "text, not a number", row, cell);
    }
    if (sentinels.has(Math.abs(length))) return tally.skip("a sentinel value", row, distanceCell);
    if (levelSentinels.has(Math.abs(value))) return tally.skip("a sentinel value", row, levelCell);
    if (length <= 0) return tally.skip("a distance of 0 or less", row, distanceCell);
    if (length * (unitM ?? 1) > farthestM)
      return tally.skip("a distance over 1,000 km", row, distanceCell);
    const loss = kind === "loss" ? value : (transmitPowerDbm ?? 0) - value;
    if (kind === "power" && (value < powerRangeDbm[0] || value > powerRangeDbm[1])) {
      return tally.skip("an impossible power", row, levelCell);
    }
    if (hasReference && (loss <= 0 || loss > highestLossDb)) {
      if (kind === "loss" && loss < 0) negativeLosses++;
      return tally.skip("an impossible loss", row, levelCell);
    }
    if (distanceM.length === limits.measurements) {
      throw new InputError(
        `There are more measurements than the limit of ${limits.measurements / 1e6} million. Thin them out.`,
      );
    }
    if (unitM === undefined) unitless.push(distanceM.length);
    distanceM.push(length * (unitM ?? 1));
    lossDb.push(loss);
  });

  const gainAdvice =
    negativeLosses > distanceM.length
      ? "The losses are negative: for received power use --power, and for a gain add --transmit-power-dbm 0."
      : "";
  if (distanceM.length === 0) throw tally.nothingUsable(gainAdvice);
  if (gainAdvice) tally.warnings.push(gainAdvice);
  if (unitless.length > 0) {
    const middle = (values: number[]): number => median(unitless.map((at) => values[at]));
    const typical = middle(distanceM);
    // Empirical: few walks stay within 2 m, and few links lose 115 dB within 50 m.
    const isKm = typical < 2 || (typical < 50 && middle(lossDb) > (hasReference ? 115 : 85));
    if (isKm) for (const at of unitless) distanceM[at] *= 1000;
    tally.warnings.push(
      `The distance unit is a guess: ${isKm ? "kilometres" : "metres"}, as ${show(header[distance])} names ` +
        `none and its median is ${rounded(typical)}. Give --distance-unit m or km.`,
    );
  }
  return {
    distanceM,
    lossDb,
    hasReference,
    columns: { distance: header[distance], [kind]: header[level] },
  };
}

/** The metres in the column's unit, if the user or the header gives one. */
function statedUnit(
  { header, tally }: Table,
  column: number,
  options: FitOptions,
): number | undefined {
  const words = wordsOf(header[column]).map((word) => word.replace(/^dist(ance)?/, ""));
  const inHeader = words.map(metresIn).findLast((metres) => metres !== undefined);
  if (options.distanceUnit === undefined) return inHeader;
  const given = metresIn(options.distanceUnit);
  if (inHeader !== undefined && inHeader !== given) {
    tally.warnings.push(
      `--distance-unit ${options.distanceUnit} overrides the unit in ${show(header[column])}.`,
    );
  }
  return given;
}
