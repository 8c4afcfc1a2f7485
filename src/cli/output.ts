import { toCsv } from "../common/csv.js";
import { withoutPasswords } from "../common/errors.js";
import type { Printable } from "./description.js";
import { isStudy, studyTable } from "./study-table.js";
import { printable, toTable } from "./table.js";

export type Format = "table" | "csv" | "json";

/** Of a table, in characters, unless the terminal is narrower. */
const WIDTH = 100;

export function say(prefix: string, message: string): void {
  process.stderr.write(`${prefix}: ${printable(withoutPasswords(message))}\n`);
}

/** Rows go to standard output, and all else to standard error. `heard` warnings are already out. */
export function print(result: Printable, format: Format, heard: Set<string> = new Set()): void {
  if (format === "json")
    process.stdout.write(`${JSON.stringify(result, null, "raster" in result ? 0 : 2)}\n`);
  else if (format === "csv") process.stdout.write(toCsv(result.rows));
  else if (!isStudy(result.rows)) process.stdout.write(toTable(result.rows));
  else
    process.stdout.write(studyTable(result.rows, Math.min(WIDTH, process.stdout.columns || WIDTH)));
  for (const note of result.notes ?? []) say("note", note);
  for (const warning of result.warnings ?? []) if (!heard.has(warning)) say("warning", warning);
}
