// Tells a file's format by its content, as endings are often wrong. Each reader loads when needed.
import { InputError, show } from "../../common/errors.js";
import { suggest } from "../../common/suggest.js";
import type { FileOptions } from "../options.js";
import { firstPiece, storedBytes, textPieces, wholeBlob, type Bytes } from "./bytes.js";
import { delimitedGrids } from "./delimited.js";
import type { Grid } from "./grid.js";
import { jsonGrids } from "./json.js";
import type { Expectation } from "./layout.js";

const openingCharacters = 1 << 17;
/** As in a KMZ, in a zip, in gzip. */
const deepestPacking = 4;
const notTables =
  /(^|\/)(__MACOSX\/|\.|read_?me|licen[cs]e)|\.(pdf|docx?|html?|md|xml|xsd|qmd|png|jpe?g|gif|svg|shx|dbf|prj|cpg|sb[nx]|qix|qpj)$/i;

/** The ways to see a file as a table, on the sheet that the options name or on any. */
export async function gridsOf(
  blob: Blob,
  { sheet, signal }: FileOptions,
  expectation: Expectation,
): Promise<Grid[]> {
  let isZipped = false;
  async function open(bytes: Bytes, depth: number, stored?: Blob): Promise<Grid[]> {
    if (depth > deepestPacking) throw new InputError("The file is packed too deeply. Unpack it.");
    const magic = String.fromCharCode(...(await firstPiece(bytes)).subarray(0, 4));
    if (magic.startsWith("\x1f\x8b"))
      return open((await import("./unpack.js")).gunzip(bytes), depth + 1);
    if (magic === "PK\x03\x04")
      return openZip(stored ?? (await wholeBlob(bytes, "an archive in an archive")), depth + 1);
    if (magic === "\0\0\x27\x0a")
      throw new InputError("A shapefile is several files. Zip the .shp with its .dbf and .prj.");
    return openText(bytes, expectation, isZipped);
  }

  async function openZip(zip: Blob, depth: number): Promise<Grid[]> {
    const files = await (await import("./zip.js")).filesOf(zip, signal);
    if (files.has("xl/workbook.xml")) return (await import("./workbook.js")).workbookGrids(files);
    if (files.has("content.xml") || files.has("[Content_Types].xml")) throw unknownFormat();
    isZipped = true;
    const tables = [...files.keys()].filter((name) => !notTables.test(name));
    // Naming a file spares the others, of which some may be unreadable.
    const asked = tables.filter((name) => isNamed(name, sheet));
    const grids: Grid[] = [];
    for (const name of asked.length > 0 ? asked : tables) {
      try {
        const found = /\.shp$/i.test(name)
          ? [await (await import("./shapefile.js")).shapefileGrid(files, name)]
          : await open(files.get(name)!.bytes, depth);
        for (const grid of found) grids.push({ ...grid, sheet: join(name, grid.sheet) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const isTable = /\.([ct]sv|txt|dat|xlsx|(geo)?json|km[lz]|shp|gz|zip)$/i.test(name);
        if (isTable || tables.length === 1) throw new InputError(`${name}: ${error.message}`);
      }
    }
    if (grids.length > 0) return grids;
    const names = [...files.keys()].slice(0, 12).map(show).join(", ");
    throw new InputError(
      `The archive holds no table, placemark or .shp file, only: ${names || "folders"}.`,
    );
  }

  const grids = await open(storedBytes(blob, signal), 0, blob);
  if (sheet === undefined) return grids;
  const names = [...new Set(grids.flatMap((grid) => grid.sheet ?? []))];
  const named = names.filter((name) => isNamed(name, sheet));
  const chosen = named.length > 0 ? named : [names[Number(sheet) - 1]];
  if (chosen[0] !== undefined) return grids.filter((grid) => chosen.includes(grid.sheet!));
  throw new InputError(
    names.length > 0
      ? `There is no sheet ${show(sheet)}. ${suggest(String(sheet), names)}`
      : `There is no sheet ${show(sheet)}: the file is not a workbook or an archive.`,
  );
}

const join = (file: string, sheet?: string): string => (sheet ? `${file}/${sheet}` : file);

/** By the whole of a path, or by one of its parts with or without its ending. */
function isNamed(path: string, sheet?: string | number): boolean {
  const parts = path.toLowerCase().split("/");
  const names = [path.toLowerCase(), ...parts, ...parts.map((part) => part.replace(/\.\w+$/, ""))];
  return sheet !== undefined && names.includes(String(sheet).trim().toLowerCase());
}

async function openText(
  bytes: Bytes,
  expectation: Expectation,
  isZipped: boolean,
): Promise<Grid[]> {
  const start = { text: "", whole: true };
  for await (const piece of textPieces(bytes)) {
    start.text += piece;
    start.whole = start.text.length < openingCharacters;
    if (!start.whole) break;
  }
  // GeoJSON sequences (RFC 8142) start each record with this control character.
  if (start.text.startsWith("\x1e{")) return jsonGrids(bytes, expectation);
  const isMarkup = /^\s*<[?!a-z]/i.test(start.text);
  if (isMarkup && /<(\w+:)?(kml|Placemark)\b/.test(start.text))
    return (await import("./kml.js")).kmlGrids(bytes, isZipped);
  const controls = [...start.text.slice(0, 1000)].filter((c) => c < "\t" || (c > "\r" && c < " "));
  if (isMarkup || controls.length > 20 || /^\s*%PDF/.test(start.text)) throw unknownFormat();
  if (/^\s*((\/\/|```).*\s*)?(\{|\[\s*[[{\]])/.test(start.text))
    return jsonGrids(bytes, expectation);
  return delimitedGrids(bytes, start);
}

function unknownFormat(): InputError {
  return new InputError(
    "The file is not CSV, TSV, xlsx, JSON, KML or a zipped shapefile. Export it as one of these " +
      "(xls, ods, GeoPackage, GML, GPX and web pages are not read).",
  );
}
