// Rows for a person: numbers rounded and set right. CSV and JSON keep every digit.
import { tabulate } from "../common/tabulate.js";

export interface Column {
  /** From the top. Headings of fewer lines sit at the bottom. */
  heading: string[];
  cells: string[];
  isNumeric: boolean;
}

/** Keeps the escape codes in a name from acting on the terminal. */
export function printable(text: string): string {
  return text.replace(
    /(?!\n)[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** With its trailing zeros, so that a column's digits line up. */
export function toDigits(value: number, digits: number): string {
  if (value === 0) return "0";
  const short = Number(value.toPrecision(digits));
  if (Math.abs(short) >= 10 ** digits) return String(short);
  return Math.abs(short) < 1e-6 ? short.toExponential(digits - 1) : short.toPrecision(digits);
}

export function cell(key: string, value: unknown): string {
  if (value === undefined || value === null) return value === null ? "-" : "";
  if (typeof value !== "number") return printable(String(value)).replaceAll("\n", "\\n");
  if (/standardError$/i.test(key)) return toDigits(value, 2);
  if (key === "lat" || key === "lon") return value.toFixed(6);
  return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
}

export function columnOf(key: string, rows: Record<string, unknown>[]): Column {
  return {
    heading: [cell("", key)],
    cells: rows.map((row) => cell(key, row[key])),
    isNumeric: rows.some((row) => typeof row[key] === "number"),
  };
}

/** In a terminal's cells: East Asian characters take two, and combining marks none. */
function lengthOf(text: string): number {
  if (/^[ -ɏ]*$/.test(text)) return text.length;
  const wide = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/g;
  return text.replace(/[\u0300-\u036f]/g, "").replace(wide, "  ").length;
}

function widthOf({ heading, cells }: Column): number {
  return heading.concat(cells).reduce((most, text) => Math.max(most, lengthOf(text)), 0);
}

export function tableWidth(columns: Column[]): number {
  return columns.reduce((sum, column) => sum + widthOf(column) + 2, -2);
}

export function layOut(columns: Column[]): string {
  const depth = Math.max(...columns.map(({ heading }) => heading.length));
  const padded = columns.map((column) => {
    const { heading, cells, isNumeric } = column;
    const width = widthOf(column);
    return [...Array<string>(depth - heading.length).fill(""), ...heading, ...cells].map((text) => {
      const gap = " ".repeat(width - lengthOf(text));
      return isNumeric ? gap + text : text + gap;
    });
  });
  const line = (i: number): string => padded.map((cells) => cells[i]).join("  ");
  return (padded[0] ?? []).map((_, i) => `${line(i).trimEnd()}\n`).join("");
}

export function toTable(given: object[]): string {
  const { columns, rows } = tabulate(given);
  const isWorthShowing = (key: string): boolean =>
    key !== "exact" || rows.some((row) => !row.exact);
  return layOut(columns.filter(isWorthShowing).map((key) => columnOf(key, rows)));
}
