// The points of a zipped shapefile (ESRI's technical description, 1998), with their dBASE records.
import { InputError } from "../../common/errors.js";
import { decodeText } from "../../common/text.js";
import { checkHeld, wholeBlob } from "./bytes.js";
import { cellText, gridOfItems, pointText, type Grid, type Item } from "./grid.js";
import { damaged } from "./unpack.js";
import type { ZipFiles } from "./zip.js";

export async function shapefileGrid(files: ZipFiles, name: string): Promise<Grid> {
  async function part(ending: string): Promise<Uint8Array | undefined> {
    const wanted = name.toLowerCase().replace(/shp$/, ending);
    const [, file] = [...files].find(([path]) => path.toLowerCase() === wanted) ?? [];
    if (file === undefined) return undefined;
    checkHeld(file.size, "a shapefile");
    return new Uint8Array(await (await wholeBlob(file.bytes, "a shapefile")).arrayBuffer());
  }
  const [shp, dbf, prj, cpg] = await Promise.all(["shp", "dbf", "prj", "cpg"].map(part));
  const items: Item[] = [];
  try {
    const shapes = shapesOf(new DataView(shp!.buffer));
    const records = dbf ? recordsOf(dbf, decoderFor(cpg)) : shapes.map(() => new Map());
    if (records.length !== shapes.length) {
      throw new InputError(
        `There are ${shapes.length} shapes and ${records.length} records in the .dbf. Export it again.`,
      );
    }
    for (const [i, fields] of records.entries())
      if (fields) for (const geometry of shapes[i]) items.push({ fields, geometry });
  } catch (error) {
    // Damage shows as a read past the end.
    throw error instanceof RangeError ? damaged("shapefile", error) : error;
  }
  const crs = prj && decodeText(prj).trim();
  return gridOfItems(items, crs || undefined);
}

/** For each record, its points as WKT. */
function shapesOf(view: DataView): string[][] {
  // Lengths count pairs of bytes, and are big-endian.
  if (view.getInt32(0) !== 9994 || 2 * view.getUint32(24) > view.byteLength)
    throw damaged("shapefile");
  const point = (at: number): string =>
    pointText(view.getFloat64(at, true), view.getFloat64(at + 8, true));
  const shapes: string[][] = [];
  for (let at = 100; at < 2 * view.getUint32(24); at += 8 + 2 * view.getUint32(at + 4)) {
    // The tens of a type say whether it also has heights or measures.
    const type = view.getUint32(at + 8, true);
    const points: string[] = [];
    if (type % 10 === 1 && type < 30) points.push(point(at + 12));
    else if (type % 10 === 8) {
      const count = view.getUint32(at + 44, true);
      if (40 + 16 * count > 2 * view.getUint32(at + 4)) throw damaged("shapefile");
      for (let i = 0; i < count; i++) points.push(point(at + 48 + 16 * i));
    } else points.push(type === 0 ? "" : "a line or an area");
    shapes.push(points);
  }
  return shapes;
}

/** A .cpg names a code page as "UTF-8", "1251" or "ANSI 1251". */
function decoderFor(cpg?: Uint8Array): (bytes: Uint8Array) => string {
  const name = cpg ? decodeText(cpg).trim() : "";
  try {
    const decoder = new TextDecoder(name.replace(/^(ANSI )?(125\d)$/i, "windows-$2"));
    return (bytes) => decoder.decode(bytes);
  } catch {
    return decodeText;
  }
}

/** Undefined for a record that is marked as deleted. */
function recordsOf(
  dbf: Uint8Array,
  decode: (bytes: Uint8Array) => string,
): (Map<string, string> | undefined)[] {
  const view = new DataView(dbf.buffer);
  const count = view.getUint32(4, true);
  const [start, width] = [view.getUint16(8, true), view.getUint16(10, true)];
  if (width === 0 || start + count * width > dbf.length) throw damaged("shapefile's .dbf");
  const text = (at: number, length: number): string => {
    const bytes = dbf.subarray(at, at + length);
    return decode(bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes).trim();
  };
  const fields: { name: string; isNumber: boolean; offset: number; length: number }[] = [];
  for (let at = 32, offset = 1; at + 32 < start && dbf[at] !== 0x0d; at += 32) {
    const [isNumber, length] = [/[NF]/.test(text(at + 11, 1)), dbf[at + 16]];
    fields.push({ name: text(at, 11), isNumber, offset, length });
    offset += length;
  }
  return Array.from({ length: count }, (_, i) => {
    const at = start + i * width;
    if (text(at, 1) === "*") return undefined;
    return new Map(
      fields.map(({ name, isNumber, offset, length }) => {
        const cell = text(at + offset, length);
        // A number that is not known is written as stars.
        return [name, !isNumber ? cell : /\d/.test(cell) ? cellText(Number(cell)) : ""];
      }),
    );
  });
}
