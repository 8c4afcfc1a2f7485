import { withoutPasswords } from "../common/errors.js";
import type { Printable } from "./description.js";
import { emit, terminal } from "./streams.js";
import { isStudy, studyTable } from "./study-table.js";
import { printable, toTable } from "./table.js";

export type Format = "table" | "csv" | "json";

/** Of a table, in characters, unless the terminal is narrower. */
const WIDTH = 100;

export function say(prefix: string, message: string): void {
  emit("stderr", `${prefix}: ${printable(withoutPasswords(message))}\n`);
}

async function textOf(result: Printable, format: Format): Promise<string> {
  if (format === "json") return `${JSON.stringify(result, null, "raster" in result ? 0 : 2)}\n`;
  if (format === "csv") return (await import("../common/csv.js")).toCsv(result.rows);
  if (!isStudy(result.rows)) return toTable(result.rows);
  return studyTable(result.rows, Math.min(WIDTH, terminal("stdout")?.columns || WIDTH));
}

/** A file or a pipe gets every character of a name. A terminal would obey some. */
export function write(text: string): void {
  emit("stdout", terminal("stdout") ? printable(text) : text);
}

/** Rows go to standard output, and all else to standard error. `heard` warnings are already out. */
export async function print(
  result: Printable,
  format: Format,
  heard: Set<string> = new Set(),
): Promise<void> {
  write(await textOf(result, format));
  for (const note of result.notes ?? []) say("note", note);
  for (const warning of result.warnings ?? []) if (!heard.has(warning)) say("warning", warning);
}
