import { InputError, show } from "../../common/errors.js";
import type { FileOptions } from "../options.js";
import { counted } from "../words.js";
import { toBlob, type Source } from "./bytes.js";
import { gridsOf } from "./formats.js";
import { isFilled, usualWidth, type RowVisitor } from "./grid.js";
import { findLayout, type Expectation, type Layout } from "./layout.js";
import { strayQuoteMender } from "./stray-quotes.js";
import type { Table } from "./table.js";
import { Tally } from "./tally.js";

export type { Table };

const totalLabel = /^\s*(grand total|totals?|sum|summe|average|mean)\s*:?\s*$/i;

/** Opens a table for `use`, and puts the file's name before any complaint about it. */
export async function withTable<Result>(
  source: Source,
  options: FileOptions,
  expectation: Expectation,
  use: (table: Table) => Promise<Result>,
): Promise<Result> {
  const blob = toBlob(source);
  try {
    const grids = await gridsOf(blob, options, expectation);
    return await use(tableOf(findLayout(grids, expectation), options));
  } catch (error) {
    const name = options.fileName ?? (blob as Partial<File>).name;
    if (error instanceof InputError && name) throw new InputError(`${name}: ${error.message}`);
    throw error;
  }
}

function tableOf(layout: Layout, { decimalMark }: FileOptions): Table {
  const { grid, header, firstData, titleRows } = layout;
  const { separator, features } = grid;
  const tally = new Tally();
  if (grid.sheet !== undefined) tally.notes.push(`Took the table from ${show(grid.sheet)}.`);
  tally.warnings.push(...(grid.warnings ?? []));
  if (titleRows > 0) tally.notes.push(`Passed over ${counted(titleRows, "row")} above the table.`);
  if (layout.headerless) tally.notes.push(`There is no header. Columns: ${header.join(", ")}.`);
  const sample = grid.opening.slice(firstData).filter((cells) => cells.some(isFilled));
  // Only in text can a row's length tell of a fault.
  const usual = separator ? Math.min(header.length, usualWidth(sample).width) : 0;

  async function forEachRow(visit: RowVisitor): Promise<void> {
    let seen = 0;
    const shortRows = { count: 0, first: 0 };
    // Rows that are faulty only at the foot of the table: "Total" is also a petrol station.
    let held: { cells: string[]; row: number; fault: string }[] = [];
    const pass = (cells: string[], row: number): void => {
      if (cells.length < usual && shortRows.count++ === 0) shortRows.first = row;
      while (cells.length < header.length) cells.push("");
      visit(cells, row);
    };
    const take = (cells: string[], row: number): void => {
      tally.rowsRead++;
      // These cells may have shifted into the wrong columns.
      if (separator && cells.length > header.length && cells.slice(header.length).some(isFilled)) {
        return tally.skip("more cells than the header has", row, cells.join(separator));
      }
      if (cells.length < usual && separator === " ") {
        return tally.skip("fewer cells than the header has", row, cells.join(separator));
      }
      if (totalLabel.test(cells[0] || (cells[1] ?? ""))) {
        return void held.push({ cells, row, fault: "a row of totals" });
      }
      if (held.length > 0) {
        for (const earlier of held) pass(earlier.cells, earlier.row);
        held = [];
      }
      const isFirstShort = cells.length < usual && shortRows.count === 0;
      if (isFirstShort) held.push({ cells, row, fault: "a last row that is cut short" });
      else pass(cells, row);
    };
    const mend = separator ? strayQuoteMender(separator, tally, take) : take;
    await grid.scan((cells, row) => {
      if (seen++ >= firstData && cells.some(isFilled)) mend(cells, row);
    });
    for (const { cells, row, fault } of held) tally.skip(fault, row, cells.join(separator));
    if (shortRows.count > 0) {
      tally.warnings.push(
        `Found ${counted(shortRows.count, "row")} with fewer cells than the rest (first in row ` +
          `${shortRows.first}), and took the missing cells to be the last ones.`,
      );
    }
  }
  return { header, sample, features, decimalMark, tally, forEachRow };
}
