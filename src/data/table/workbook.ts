// xlsx workbooks (ECMA-376, part 1, section 18), streamed: memory follows the cells' texts alone.
import { InputError, show } from "../../common/errors.js";
import { limits } from "../limits.js";
import { checkHeld, type Bytes } from "./bytes.js";
import { cellText, isFilled, openingRows, usualWidth, type Grid, type RowVisitor } from "./grid.js";
import { damaged } from "./unpack.js";
import { readXml } from "./xml.js";
import type { ZipFiles } from "./zip.js";

const kind = "workbook";
/** Columns up to here keep their number. Later ones close up, so that a stray cell costs nothing. */
const numberedColumns = 256;

/** What cells refer to. */
interface Shared {
  texts: string[];
  /** By style. */
  isDate: boolean[];
  /** Day 0, in milliseconds. */
  epoch: number;
}

export async function workbookGrids(files: ZipFiles): Promise<Grid[]> {
  const tags = async (path: string | undefined, ...names: string[]): Promise<Tag[]> => {
    const found: Tag[] = [];
    const file = files.get(path ?? "");
    const open = (tag: string, attributes: Record<string, string>): unknown =>
      names.includes(tag) && found.push({ ...attributes, tag });
    checkHeld(file?.size ?? 0, "a part of a workbook");
    if (file) await readXml(file.bytes, kind, { open });
    return found;
  };
  const links = await tags("xl/_rels/workbook.xml.rels", "Relationship");
  const pathOf = (test: (link: Tag) => unknown): string | undefined =>
    links.find(test)?.Target?.replace(/^(\/xl\/)?/, "xl/");
  const part = (name: string): string =>
    pathOf(({ Type }) => Type?.endsWith(name)) ?? `xl/${name}.xml`;
  const book = await tags("xl/workbook.xml", "sheet", "workbookPr");
  const is1904 = book.some(({ date1904 }) => date1904 === "1" || date1904 === "true");
  const shared = {
    texts: await textsOf(files.get(part("sharedStrings"))),
    isDate: dateStyles(await tags(part("styles"), "numFmt", "cellXfs", "xf")),
    epoch: is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };

  const grids: Grid[] = [];
  for (const sheet of book.filter(({ tag }) => tag === "sheet")) {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    const file = files.get(pathOf(({ Id }) => Id === id) ?? "");
    if (file === undefined) throw damaged(kind);
    const opening: string[][] = [];
    const isFull = (): boolean => opening.length >= openingRows;
    await scanSheet(file.bytes, shared, (cells) => isFull() || opening.push(cells), isFull);
    // A row ends at its last filled cell.
    const { width } = usualWidth(opening);
    for (const cells of opening) while (cells.length < width) cells.push("");
    const scan = async (visit: RowVisitor): Promise<void> => {
      if (file.size <= limits.sheetBytes) return scanSheet(file.bytes, shared, visit);
      throw new InputError(
        `Sheet ${show(sheet.name)} unpacks to more than the limit of ${limits.sheetBytes / 1e9} GB. Save it as CSV.`,
      );
    };
    grids.push({ sheet: sheet.name ?? id, opening, scan });
  }
  return grids;
}

type Tag = Record<string, string | undefined>;

async function textsOf(file?: { size: number; bytes: Bytes }): Promise<string[]> {
  const texts: string[] = [];
  if (file === undefined) return texts;
  checkHeld(file.size, "a workbook's texts");
  let runs: string[] = [];
  await readXml(file.bytes, kind, {
    close(name, text) {
      if (name === "t") runs.push(text);
      // A guide to pronouncing the text before it.
      else if (name === "rPh") runs.pop();
      else if (name === "si") [texts[texts.length], runs] = [runs.join("").trim(), []];
    },
  });
  return texts;
}

/** Formats 14 to 22 and 45 to 47 are built-in dates and times. */
function dateStyles(tags: Tag[]): boolean[] {
  const dates = new Set([14, 15, 16, 17, 18, 19, 20, 21, 22, 45, 46, 47]);
  for (const { formatCode, numFmtId } of tags) {
    const bare = formatCode?.replace(/"[^"]*"|\[[^\]]*\]|\\./g, "") ?? "";
    if (/yy|dd|d[-/. ]m|h:m/i.test(bare)) dates.add(Number(numFmtId));
  }
  return tags
    .slice(tags.findIndex(({ tag }) => tag === "cellXfs") + 1)
    .filter(({ tag }) => tag === "xf")
    .map(({ numFmtId }) => dates.has(Number(numFmtId)));
}

function scanSheet(
  bytes: Bytes,
  shared: Shared,
  visit: RowVisitor,
  isDone?: () => boolean,
): Promise<void> {
  const farColumns = new Map<number, number>();
  let cells: string[] = [];
  let [row, column, value] = [0, 0, ""];
  let cell: Tag = {};
  return readXml(bytes, kind, {
    isDone,
    open(name, attributes) {
      if (name === "row") [cells, row, column] = [[], Number(attributes.r) || row + 1, -1];
      else if (name === "c") [cell, value] = [attributes, ""];
    },
    close(name, text) {
      if (name === "v" || name === "t") value += text;
      else if (name === "row" && cells.length > 0) visit(cells, row);
      else if (name === "c") {
        column = cell.r ? columnOf(cell.r) : column + 1;
        const shown = value && textOf(value, cell, shared);
        if (!isFilled(shown)) return;
        if (column >= numberedColumns && !farColumns.has(column))
          farColumns.set(column, numberedColumns + farColumns.size);
        const at = farColumns.get(column) ?? column;
        while (cells.length < at) cells.push("");
        cells[at] = shown;
      }
    },
  });
}

/** From 0, of a reference such as "AB12". */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference[i] >= "A"; i++) column = 26 * column + reference.charCodeAt(i) - 64;
  if (column === 0) throw damaged(kind);
  return column - 1;
}

function textOf(value: string, { t: type = "n", s: style }: Tag, shared: Shared): string {
  if (type === "s") return shared.texts[Number(value)] ?? "";
  if (type === "b") return String(value === "1");
  if (type !== "n") return value.trim();
  if (!shared.isDate[Number(style)]) return cellText(Number(value));
  const date = new Date(shared.epoch + Math.round(Number(value) * 86_400_000));
  return (date.toJSON() ?? "").replace("T00:00:00.000Z", "");
}
