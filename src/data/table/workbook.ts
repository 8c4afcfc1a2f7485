import { InputError, show } from "../../common/errors.js";
import { suggest } from "../../common/suggest.js";
import { limits } from "../limits.js";
import type { FileOptions } from "../options.js";
import { bytePieces } from "./bytes.js";
import { cellText, gridOf, type Grid } from "./grid.js";

/** The sheets of an xlsx workbook, or only the one that the options name. */
export async function workbookGrids(blob: Blob, options: FileOptions): Promise<Grid[]> {
  const pieces: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const piece of bytePieces(blob, options.signal)) {
    size += piece.length;
    if (size > limits.workbookBytes) {
      throw new InputError(
        `The file is over the limit of ${limits.workbookBytes / 1e6} MB for a workbook or zip archive. ` +
          "Save or unpack it as CSV.",
      );
    }
    pieces.push(piece as Uint8Array<ArrayBuffer>);
  }
  const { default: readWorkbook } = await import("read-excel-file/universal");
  const sheets = await readWorkbook(new Blob(pieces)).catch((cause) => {
    throw new InputError(
      "The file is a zip archive but not a readable xlsx workbook. Unpack it, or save it as CSV.",
      { cause },
    );
  });
  const grids = sheets.map(({ sheet, data }) => ({
    ...gridOf(data.map((cells) => cells.map(cellText))),
    sheet,
  }));
  if (options.sheet === undefined) return grids;

  const asked = String(options.sheet).trim().toLowerCase();
  const grid = grids.find(({ sheet }) => sheet.toLowerCase() === asked) ?? grids[Number(asked) - 1];
  if (grid !== undefined) return [grid];
  const names = grids.map(({ sheet }) => sheet);
  throw new InputError(`There is no sheet ${show(options.sheet)}. ${suggest(asked, names)}`);
}
