import Papa from "papaparse";
import { InputError } from "../../common/errors.js";
import { limits } from "../limits.js";
import { textPieces, type Bytes } from "./bytes.js";
import { openingRows, usualWidth, type Grid, type RowVisitor } from "./grid.js";

/** The ways to cut a text file into cells, the most regular first. */
export function delimitedGrids(bytes: Bytes, start: { text: string; whole: boolean }): Grid[] {
  const grid = (separator: string): Grid => ({
    separator,
    opening: parse(start.text, separator, start.whole).data.slice(0, openingRows),
    scan: (visit) => scan(textPieces(bytes), separator, visit),
  });
  const declared = /^"?sep=(.)"?\s*\n/i.exec(start.text);
  if (declared !== null) return [grid(declared[1])];

  const regularity = ({ opening }: Grid): number => {
    const usual = usualWidth(opening);
    return usual.width > 1 ? usual.rows : 0;
  };
  // Commas lose a tie, as they may be decimal marks. Spaces are a last resort.
  const marked = ["\t", ";", "|", ","].filter((mark) => mark === "," || start.text.includes(mark));
  const grids = marked.map(grid).sort((a, b) => regularity(b) - regularity(a));
  const spaced = grid(" ");
  if (regularity(grids[0]) >= Math.max(1, regularity(spaced))) return grids;
  return regularity(grids[0]) * 2 < regularity(spaced) ? [spaced, ...grids] : [...grids, spaced];
}

/** Unless the text is `whole`, its last line is left for later, from `meta.cursor` on. */
function parse(text: string, separator: string, whole: boolean): Papa.ParseResult<string[]> {
  const parser = new Papa.Parser({ delimiter: separator, newline: "\n" });
  const result: Papa.ParseResult<string[]> = parser.parse(text, 0, !whole);
  if (separator === " ") result.data = result.data.map((cells) => cells.filter(Boolean));
  return result;
}

async function scan(
  pieces: AsyncIterable<string>,
  separator: string,
  visit: RowVisitor,
): Promise<void> {
  // Papa Parse sees a quote only straight after the separator, and people type a space there.
  const paddedQuote = new RegExp(
    `(?<=[${separator.replace(/[\\\]^]/, "\\$&")}]) +(?="[^"\n]+")`,
    "g",
  );
  let rest = "";
  let row = 0;
  const take = (whole: boolean): void => {
    if (separator !== " " && rest.includes(' "')) rest = rest.replace(paddedQuote, "");
    const { data, errors, meta } = parse(rest, separator, whole);
    // A stray quote swallows the rows after it, which must not pass unnoticed.
    const stray = errors.find(({ row = 0 }) => data[row]?.some((cell) => /\n./.test(cell)));
    if (stray !== undefined) {
      const at = row + (stray.row ?? 0) + 1;
      throw new InputError(`Row ${at} opens a quote (") that is not closed. Close or remove it.`);
    }
    for (const cells of data) visit(cells, ++row);
    rest = rest.slice(meta.cursor);
  };
  for await (const piece of pieces) {
    rest += piece;
    take(false);
    if (rest.length > limits.rowCharacters) {
      throw new InputError(
        `Row ${row + 1} is over the limit of ${limits.rowCharacters / 1e6} million characters. ` +
          `Look for a quote (") that is not closed.`,
      );
    }
  }
  take(true);
}
