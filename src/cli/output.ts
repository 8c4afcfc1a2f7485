import { toCsv } from "../common/csv.js";
import { printable, sideBySide, toTable } from "./table.js";

export type Format = "table" | "csv" | "json";

export interface Printable {
  rows: object[];
  notes?: string[];
  warnings?: string[];
}

export function say(prefix: string, message: string): void {
  process.stderr.write(`${prefix}: ${printable(message)}\n`);
}

/** Rows go to standard output, and all else to standard error. `heard` warnings are already out. */
export function print(result: Printable, format: Format, heard: Set<string> = new Set()): void {
  if (format === "json")
    process.stdout.write(`${JSON.stringify(result, null, "raster" in result ? 0 : 2)}\n`);
  else if (format === "csv") process.stdout.write(toCsv(result.rows));
  else process.stdout.write(toTable(sideBySide(result.rows as Record<string, unknown>[])));
  for (const note of result.notes ?? []) say("note", note);
  for (const warning of result.warnings ?? []) if (!heard.has(warning)) say("warning", warning);
}
