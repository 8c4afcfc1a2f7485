import { InputError, show } from "../../common/errors.js";
import type { Table } from "./table.js";

const plain = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** 1,234 or 1.234: a thousand times apart, depending on the country. */
const twoWays = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const grouped = /^([-+]?[1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d*))?$/;

/** A number's text with the minus signs, spaces and digits of a plain keyboard. */
function tidy(cell: string): string {
  return cell
    .normalize("NFKC")
    .trim()
    .replace(/[−–‐]/g, "-")
    .replaceAll("’", "'")
    .replace(/^\(([\d.,' ]+)\)$|^([\d.,' ]+)-$/, "-$1$2");
}

/** NaN unless the cell is a number. For degrees and decibels, where 1,234 cannot be thousands. */
export function smallNumber(cell: string): number {
  if (plain.test(cell)) return Number(cell);
  const text = tidy(cell);
  const pointed = text.replace(",", ".");
  if (plain.test(pointed)) return Number(pointed);
  const parts = grouped.exec(text);
  return parts ? Number(`${parts[1].replaceAll(parts[2], "")}.${parts[3] ?? 0}`) : NaN;
}

/** Parts "1.2 km" into its number and its unit in lower case. */
export function splitUnit(cell: string): [number: string, unit: string] {
  const parts = /^(.*[\d)-])\s*([a-z]+)$/i.exec(cell.normalize("NFKC").trim());
  return parts ? [parts[1], parts[2].toLowerCase()] : [cell, ""];
}

/** The decimal marks that some cells prove to be in use. */
function provenMarks(cells: string[]): Set<string> {
  const marks = new Set<string>();
  for (const cell of cells) {
    if (cell.length > 40) continue;
    const text = tidy(splitUnit(cell)[0]);
    const last = /([.,])\d+(e[-+]?\d+)?$/i.exec(text)?.[1];
    if (last === undefined || twoWays.test(text) || Number.isNaN(smallNumber(text))) continue;
    // In 1,234,567 the mark is a separator of thousands, so the other one is the decimal mark.
    const repeats = text.indexOf(last) !== text.lastIndexOf(last);
    marks.add(repeats === (last === ",") ? "." : ",");
  }
  return marks;
}

/**
 * A reader for a column of metres, where thousands may be grouped. The column's other cells say
 * what 1,234 means, or else the rest of the table does.
 */
export function largeNumbers(table: Table, column: number): (cell: string, row: number) => number {
  const cells = table.sample.map((row) => row[column] ?? "");
  let marks = provenMarks(cells);
  let isBorrowed = marks.size === 0 && table.decimalMark === undefined;
  if (isBorrowed) marks = provenMarks(table.sample.slice(0, 200).flat());
  if (table.decimalMark) marks = new Set([table.decimalMark === "comma" ? "," : "."]);
  const mark = marks.size === 1 ? [...marks][0] : undefined;
  // 950 beside 1.050 is how half of Europe writes whole metres.
  const pointIsDecimal = mark
    ? mark === "."
    : !cells.some((cell) => /^\s*\d{3}\b(?![.,])/.test(cell));

  return (cell, row) => {
    if (pointIsDecimal && plain.test(cell)) return Number(cell);
    const text = tidy(cell);
    if (!twoWays.test(text) || (pointIsDecimal && text.includes("."))) return smallNumber(text);
    if (mark === undefined) {
      throw new InputError(
        `Row ${row}, column ${show(table.header[column])}: ${show(cell)} is ambiguous, as its mark ` +
          "may set off decimals or thousands. Give --decimal-mark point or --decimal-mark comma.",
      );
    }
    if (text.includes(mark)) return smallNumber(text);
    const number = Number(text.replace(/[.,]/, ""));
    if (isBorrowed) {
      isBorrowed = false;
      table.tally.warnings.push(
        `Took ${show(cell)} in row ${row} for ${number}, going by the decimal mark of the other ` +
          "columns. If that is wrong, give --decimal-mark.",
      );
    }
    return number;
  };
}
