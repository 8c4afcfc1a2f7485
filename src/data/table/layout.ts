import { InputError, show } from "../../common/errors.js";
import { isFilled, usualWidth, type Grid } from "./grid.js";
import { smallNumber } from "./numbers.js";

/** What a command knows of the tables that it reads. */
export interface Expectation {
  /** Whether a cell is the name of a column that the command could use. */
  isKnownName(cell: string): boolean;
  /** The column names of a well-known export that comes without a header, given one row. */
  headerFor?(cells: string[]): string[] | undefined;
}

export interface Layout {
  grid: Grid;
  header: string[];
  /** How many rows come before the data, and how many of them are titles and the like. */
  firstData: number;
  titleRows: number;
  headerless: boolean;
  /** Known names in the header, up to the two that make a table usable. */
  known: number;
}

const searchedRows = 200;
const unit = /^[([]?(k?m|met(er|re)s?|ft|mi|db[mw]?|deg(rees?)?|°|[kmg]?hz|m?s|m?w|%|-+)[)\]]?$/i;

const isValue = (cell: string): boolean =>
  !Number.isNaN(smallNumber(cell)) || /^\s*([-+NSEW]?\s*\d+\s*[°º:]|point\s*\()/i.test(cell);

/** Picks the separator or sheet that shows the table, and finds the header in it. */
export function findLayout(grids: Grid[], expectation: Expectation): Layout {
  const layouts = grids.flatMap((grid) => layoutOf(grid, expectation) ?? []);
  if (layouts.length === 0) throw new InputError("There are no usable rows: the file is empty.");
  const most = Math.max(...layouts.map(({ known }) => known));
  const best = layouts.filter(({ known }) => known === most);
  const sheets = new Set(best.map(({ grid }) => grid.sheet));
  if (sheets.size > 1) {
    const names = [...sheets].slice(0, 30).map(show).join(", ");
    throw new InputError(`The table could be any of ${names}. Choose with --sheet.`);
  }
  return best[0];
}

function layoutOf(grid: Grid, expectation: Expectation): Layout | undefined {
  const rows = grid.opening;
  const { width } = usualWidth(rows);
  if (width === 0) return undefined;
  const titlesAbove = (row: number): number =>
    rows.slice(0, row).filter((cells) => cells.some(isFilled)).length;

  if (grid.features) {
    const [header] = rows;
    const known = grid.features.hasGeometry ? 2 : knownIn(header, expectation);
    return { grid, header, firstData: 1, titleRows: 0, headerless: false, known };
  }
  const named = knownHeader(grid, width, expectation);
  const firstValues = rows.findIndex((cells) => cells.length >= width && cells.some(isValue));
  // A header of unknown names is the last full row of text before the values begin.
  const row =
    named?.row ??
    rows
      .slice(0, firstValues < 0 ? 1 : firstValues)
      .findLastIndex((cells) => cells.filter(isFilled).length * 2 > width && !isUnitsRow(cells));
  if (row < 0) {
    const firstData = Math.max(firstValues, 0);
    const standard = rows
      .slice(firstData, firstData + 20)
      .map((cells) => expectation.headerFor?.(cells))
      .find(Boolean);
    const header = standard ?? Array.from({ length: width }, (_, column) => String(column + 1));
    const known = standard ? 2 : 0;
    return { grid, header, firstData, titleRows: titlesAbove(firstData), headerless: true, known };
  }

  // The known names may be in either row of a header of two.
  const top = row > 0 && spansRowBelow(rows, row - 1) && repeats(rows[row]) ? row - 1 : row;
  const isUnits = isUnitsRow(rows[top + 1] ?? []);
  const below = isUnits || spansRowBelow(rows, top) ? rows[top + 1] : undefined;
  const header = below ? joinRows(rows[top], below, isUnits) : rows[top].map(nameOf);
  // "# distance loss" has a cell for its comment mark that the data lack.
  if (grid.separator === " " && rows[top][0] === "#") header.shift();
  const firstData = top + (below ? 2 : 1);
  const known = named?.known ?? 0;
  return { grid, header, firstData, titleRows: titlesAbove(top), headerless: false, known };
}

const nameOf = (cell: string): string => cell.replace(/^\s*#/, "").trim();

const knownIn = (cells: string[], expectation: Expectation): number =>
  Math.min(2, cells.filter((cell) => !isValue(cell) && expectation.isKnownName(cell)).length);

function repeats(cells: string[]): boolean {
  const filled = cells.filter(isFilled);
  return new Set(filled).size < filled.length;
}

/** Whether a row has merged cells, blank or repeated as they are saved, over a row of more names. */
function spansRowBelow(rows: string[][], row: number): boolean {
  const [above, below = []] = [rows[row], rows[row + 1]];
  const isSpanned = (cell: string, at: number): boolean =>
    isFilled(cell) && at > 0 && (!isFilled(above[at] ?? "") || above[at] === above[at - 1]);
  return (
    above.filter(isFilled).length > 1 &&
    below.filter(isSpanned).length > 1 &&
    !below.some((cell) => isValue(cell) || /\d[.,°]\d/.test(cell))
  );
}

function joinRows(above: string[], below: string[], isUnits: boolean): string[] {
  let spanning = "";
  return Array.from({ length: Math.max(above.length, below.length) }, (_, column) => {
    const [name, part] = [nameOf(above[column] ?? ""), (below[column] ?? "").trim()];
    if (name !== "" || part === "") spanning = name;
    if (!isUnits) return `${spanning} ${part}`.trim();
    const suffix = part.replace(/[()[\]\s-]/g, "");
    return suffix ? `${spanning} (${suffix})` : name;
  });
}

function knownHeader(
  grid: Grid,
  width: number,
  expectation: Expectation,
): { row: number; known: number } | undefined {
  let best;
  let bestScore = 0;
  for (const [row, cells] of grid.opening.slice(0, searchedRows).entries()) {
    const filled = cells.filter((cell) => isFilled(cell) && cell !== "#");
    if (filled.filter(isValue).length * 2 >= filled.length) continue;
    if (best && filled.some(isValue)) continue;
    // A title can mention a known name too, but it does not span the table.
    if (filled.length === 1 && width > 1 && grid.separator !== undefined) continue;
    if (grid.separator === " " && filled.length !== width) continue;
    // Among values, a lone N or E is a hemisphere.
    const names = filled.some(isValue)
      ? filled.filter((cell) => !/^\s*[NE]\s*$/.test(cell))
      : filled;
    const known = knownIn(names, expectation);
    const score = known + Math.min(filled.length / width, 1) / 2;
    // One known word among values is more likely a place name in a row of data.
    if (known > (filled.some(isValue) ? 1 : 0) && score > bestScore) {
      [best, bestScore] = [{ row, known }, score];
    }
  }
  return best;
}

function isUnitsRow(cells: string[]): boolean {
  const filled = cells.map((cell) => cell.trim()).filter(Boolean);
  return filled.length > 0 && filled.every((cell) => unit.test(cell));
}
