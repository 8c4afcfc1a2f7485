import { InputError, show } from "../../common/errors.js";
import type { FileOptions } from "../options.js";
import { counted } from "../words.js";
import { textPieces, toBlob, type Source } from "./bytes.js";
import { delimitedGrids } from "./delimited.js";
import { isFilled, usualWidth, type Grid, type RowVisitor } from "./grid.js";
import { jsonGrid } from "./json.js";
import { findLayout, type Expectation, type Layout } from "./layout.js";
import { Tally } from "./tally.js";
import { workbookGrids } from "./workbook.js";

/** A file of any supported format, seen as named columns of text. */
export interface Table extends Pick<Grid, "json">, Pick<FileOptions, "decimalMark"> {
  header: string[];
  /** The first rows of data. */
  sample: string[][];
  tally: Tally;
  /** Streams the rows of data. Each has a cell for every column. */
  forEachRow(visit: RowVisitor): Promise<void>;
}

const openingCharacters = 1 << 17;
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
    return await use(tableOf(findLayout(await gridsOf(blob, options), expectation), options));
  } catch (error) {
    const name = options.fileName ?? (blob as Partial<File>).name;
    if (error instanceof InputError && name) throw new InputError(`${name}: ${error.message}`);
    throw error;
  }
}

/** Tells the format by the content, as endings are often wrong. */
async function gridsOf(blob: Blob, options: FileOptions): Promise<Grid[]> {
  const start = { text: "", whole: true };
  for await (const piece of textPieces(blob, options.signal)) {
    start.text += piece;
    start.whole = start.text.length < openingCharacters;
    if (!start.whole) break;
  }
  if (start.text.startsWith("PK\x03\x04")) return workbookGrids(blob, options);
  const controls = [...start.text.slice(0, 1000)].filter((c) => c < "\t" || (c > "\r" && c < " "));
  if (controls.length > 20 || /^\s*(<[?!a-z]|%PDF)/i.test(start.text)) {
    throw new InputError(
      "The file is not CSV, TSV, xlsx or GeoJSON. Export it as one of these " +
        "(xls, shapefiles, KML and web pages are not read).",
    );
  }
  if (options.sheet !== undefined) {
    throw new InputError(`There is no sheet ${show(options.sheet)}: the file is not a workbook.`);
  }
  if (/^\s*((\/\/|```).*\s*)?(\{|\[\s*[[{\]])/.test(start.text)) {
    return [await jsonGrid(blob, options.signal)];
  }
  return delimitedGrids(blob, start, options.signal);
}

function tableOf(layout: Layout, { decimalMark }: FileOptions): Table {
  const { grid, header, firstData, titleRows } = layout;
  const { separator, json } = grid;
  const tally = new Tally();
  if (grid.sheet !== undefined) tally.notes.push(`The table is on sheet ${show(grid.sheet)}.`);
  if (titleRows > 0) tally.notes.push(`Passed over ${counted(titleRows, "row")} above the table.`);
  if (layout.headerless) tally.notes.push(`There is no header. Columns: ${header.join(", ")}.`);
  const sample = grid.opening.slice(firstData).filter((cells) => cells.some(isFilled));
  const usual = Math.min(header.length, usualWidth(sample).width);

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
    await grid.scan((cells, row) => {
      if (seen++ < firstData || !cells.some(isFilled)) return;
      tally.rowsRead++;
      // These cells may have shifted into the wrong columns.
      if (cells.length > header.length && cells.slice(header.length).some(isFilled)) {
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
    });
    for (const { cells, row, fault } of held) tally.skip(fault, row, cells.join(separator));
    if (shortRows.count > 0) {
      tally.warnings.push(
        `Found ${counted(shortRows.count, "row")} with fewer cells than the rest (first in row ` +
          `${shortRows.first}), and took the missing cells to be the last ones.`,
      );
    }
  }
  return { header, sample, json, decimalMark, tally, forEachRow };
}
