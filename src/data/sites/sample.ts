// What the opening rows of a table show of a column.
import type { Table } from "../table/index.js";
import { isFilled } from "../table/grid.js";

/** Enough rows to tell, spread over those at hand. */
const looked = 200;

export function someRows({ sample, header }: Table): string[][] {
  const step = Math.ceil(sample.length / looked);
  return sample
    .filter((_, i) => i % step === 0)
    .map((cells) =>
      cells.length !== header.length ? header.map((_, at) => cells[at] ?? "") : cells,
    );
}

/** Leaves out the usual ways of writing "none". */
export function valuesOf(rows: string[][], column: number): string[] {
  return rows.map((cells) => cells[column]?.trim() ?? "").filter((cell) => !isBlank(cell));
}

export const isBlank = (cell: string): boolean =>
  !isFilled(cell) || /^\s*(#?n\/?a|nan|null|none|unknown|[-–?]+)\s*$/i.test(cell);

/** Whether there are values, and all but a few slips pass a test. */
export function mostly<T>(values: T[], test: (value: T) => boolean): boolean {
  return values.length > 0 && values.filter(test).length >= 0.7 * values.length;
}
