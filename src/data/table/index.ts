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
export interface Table extends Pick<Grid, "separator" | "json">, Pick<FileOptions, "decimalMark"> {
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
  const tally = new Tally();
  if (grid.sheet !== undefined) tally.notes.push(`The table is on sheet ${show(grid.sheet)}.`);
  if (titleRows > 0) tally.notes.push(`Passed over ${counted(titleRows, "row")} above the table.`);
  if (layout.headerless) tally.notes.push(`There is no header. Columns: ${header.join(", ")}.`);
  const sample = grid.opening.slice(firstData).filter((cells) => cells.some(isFilled));
  const usual = Math.min(header.length, usualWidth(sample).width);

  async function forEachRow(visit: RowVisitor): Promise<void> {
    let seen = 0;
    // "Total" is also the name of a petrol station, so it only counts at the foot of the table.
    let totals: [string[], number][] = [];
    await grid.scan((cells, row) => {
      if (seen++ < firstData || !cells.some(isFilled)) return;
      tally.rowsRead++;
      // In either case the cells may have shifted into the wrong columns.
      if (cells.length > header.length && cells.slice(header.length).some(isFilled)) {
        return tally.skip("more cells than the header has", row, cells.join(grid.separator));
      }
      if (cells.length < usual) {
        return tally.skip("fewer cells than the other rows", row, cells.join(grid.separator));
      }
      while (cells.length < header.length) cells.push("");
      if (totalLabel.test(cells[0] || (cells[1] ?? ""))) return void totals.push([cells, row]);
      if (totals.length > 0) {
        for (const held of totals) visit(...held);
        totals = [];
      }
      visit(cells, row);
    });
    for (const [cells, row] of totals) tally.skip("a row of totals", row, cells[0]);
  }
  const { separator, json } = grid;
  return { header, sample, separator, json, decimalMark, tally, forEachRow };
}
