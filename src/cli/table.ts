import { tabulate } from "../common/csv.js";

/** Keeps the escape codes in a name from acting on the terminal. */
export function printable(text: string): string {
  return text.replace(
    /(?!\n)\p{Cc}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function cell(column: string, value: unknown): string {
  if (value === undefined || value === null) return value === null ? "-" : "";
  if (typeof value !== "number") return printable(String(value)).replaceAll("\n", "\\n");
  if (/(standardError|errorEstimate)$/i.test(column))
    return value === 0 ? "0" : value.toExponential(1);
  if (Number.isInteger(value)) return String(value);
  if (column === "lat" || column === "lon") return value.toFixed(6);
  if (Math.abs(value) < 1e-3) return value.toExponential(3);
  return /coverage|share|cdf|moment|^value$/i.test(column) && value < 1
    ? value.toFixed(6)
    : String(Number(value.toPrecision(6)));
}

/** Rows for a person: numbers rounded and set right. CSV and JSON keep every digit. */
export function toTable(given: object[]): string {
  const { columns, rows } = tabulate(given);
  const isWorthShowing = (column: string): boolean =>
    column !== "exact" || rows.some((row) => !row.exact);
  const laidOut = columns.filter(isWorthShowing).map((column) => {
    const cells = [cell("", column), ...rows.map((row) => cell(column, row[column]))];
    const width = cells.reduce((most, text) => Math.max(most, text.length), 0);
    const isNumeric = rows.some((row) => typeof row[column] === "number");
    return cells.map((text) => (isNumeric ? text.padStart(width) : text.padEnd(width)));
  });
  return (laidOut[0] ?? [])
    .map(
      (_, line) =>
        `${laidOut
          .map((cells) => cells[line])
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

/** With both methods, each simulated row follows the analytic one that it checks. */
export function sideBySide(rows: Record<string, unknown>[]): object[] {
  const [analytic, simulated] = ["analytic", "simulate"].map((method) =>
    rows.filter((row) => row.method === method),
  );
  if (analytic.length === 0 || analytic.length !== simulated.length) return rows;
  return analytic.flatMap((row, i) => [row, simulated[i]]);
}
