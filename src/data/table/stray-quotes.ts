import { isFilled, type RowVisitor } from "./grid.js";
import type { Tally } from "./tally.js";

const hasDigit = (cell: string): boolean => /\d/.test(cell);

/**
 * Two stray quotes, such as ditto marks or inches, make the rows between them one valid cell. This
 * gives those rows back where each of its lines is a row like the others, and warns where some are.
 */
export function strayQuoteMender(separator: string, tally: Tally, visit: RowVisitor): RowVisitor {
  let regained = 0;
  const said = new Set<boolean>();
  return (cells, counted) => {
    const row = counted + regained;
    const quoted = cells.findIndex((cell) => cell.includes("\n"));
    if (quoted < 0) return visit(cells, row);

    const lines = cells[quoted].split("\n").map((line) => line.split(separator));
    lines[0].unshift(...cells.slice(0, quoted));
    lines.at(-1)!.push(...cells.slice(quoted + 1));
    const rows = lines.filter((line) => line.some(isFilled));
    // An address of two lines has commas too, but not the digits where the row has them.
    const digits = [...cells.keys()].filter((at) => at !== quoted && hasDigit(cells[at]));
    const isRow = (line: string[]): boolean =>
      line.length >= cells.length &&
      2 * digits.filter((at) => hasDigit(line[at])).length > digits.length;
    const areRows = rows.every((line) => isRow(line) && line.length === rows[0].length);
    if (rows.filter(isRow).length < 2 && !rows.slice(1, -1).some(isRow)) return visit(cells, row);

    if (!said.has(areRows)) {
      said.add(areRows);
      tally.warnings.push(
        `A quote (") in row ${row} closes only in row ${row + lines.length - 1}. ` +
          (areRows
            ? "Took both quotes for plain text, and kept the rows."
            : "Took all between them for one cell: if those are rows, remove the quotes."),
      );
    }
    if (!areRows) return visit(cells, row);
    lines.forEach((line, i) => line.some(isFilled) && visit(line, row + i));
    regained += lines.length - 1;
  };
}
