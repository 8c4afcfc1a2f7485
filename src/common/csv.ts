import Papa from "papaparse";
import { tabulate } from "./tabulate.js";

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function toCsv(rows: object[]): string {
  const table = tabulate(rows);
  const data = table.rows.map((row) => table.columns.map((column) => row[column]));
  return `${Papa.unparse({ fields: table.columns, data }, { newline: "\n", escapeFormulae: /^[=+\-@\t\r]/ })}\n`;
}
