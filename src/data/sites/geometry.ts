import { smallNumber } from "../table/numbers.js";
import { hemisphereOf, parseDegrees, type Axis } from "./degrees.js";

/** A position as the file has it: x is east or the longitude, y is north or the latitude. */
export interface Position {
  x: number;
  y: number;
  /** The coordinate system, if the cell names one. */
  crs?: string;
}

const wkt =
  /^(?:SRID=(\d+);\s*)?(?:MULTI)?POINT\s*(?:Z|M|ZM)?\s*\(+\s*([^\s()]+)\s+([^\s()]+)(?:\s+[^\s(),]+){0,2}\s*\)+$/i;
/** As PostGIS writes a point: little-endian, its type and flags, maybe an SRID, and 2 to 4 numbers. */
const wkb = /^0101(?:0000[048C]0|0000[26AE]0(\w{8}))([\dA-F]{32})(?:[\dA-F]{16}){0,2}$/i;
const geoJson = /"coordinates"\s*:\s*\[([^,[\]]+),([^,[\]]+)[,\]]/;

/** Whether a cell's form says which coordinate is which. */
export const isMarkedPoint = (cell: string): boolean => /point/i.test(cell) || wkb.test(cell);

/** A point in one cell: WKT, WKB, a GeoJSON geometry, or two angles, of which `first` leads. */
export function parsePoint(cell: string, first: Axis = "lat"): Position {
  const text = cell.trim().replace(/^GEOMETRYCOLLECTION\s*Z?\s*\((.*)\)$/i, "$1");
  const point = wkt.exec(text);
  if (point) return { x: smallNumber(point[2]), y: smallNumber(point[3]), crs: point[1] };
  const binary = wkb.exec(text);
  if (binary) {
    const [srid, numbers] = [binary[1] ?? "", binary[2]].map(
      (hex) =>
        new DataView(Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16)).buffer),
    );
    const crs = binary[1] && String(srid.getUint32(0, true));
    return { x: numbers.getFloat64(0, true), y: numbers.getFloat64(8, true), crs };
  }
  const json = geoJson.exec(text);
  if (json) return { x: smallNumber(json[1]), y: smallNumber(json[2]) };

  const list = /^\[([^,]+),([^,]+)(?:,[^,]+)?\]$/.exec(text.replaceAll('"', ""));
  if (list) {
    const [a, b] = [smallNumber(list[1]), smallNumber(list[2])];
    return first === "lat" ? { x: b, y: a } : { x: a, y: b };
  }

  const bare = text.length > 100 ? "" : text.replace(/^\((.*)\)$/, "$1");
  for (const between of [/\s*[;/]\s*/, /\s*,\s+/, /\s+/, /,/, /(?<=[NS])\s+/, /\s+(?=[EW])/]) {
    const halves = bare.split(between);
    // Two whole numbers are more likely one decimal number, or degrees and minutes.
    if (halves.length !== 2 || !halves.every((half) => /[.,°NSEW]/.test(half))) continue;
    const letter = Number.isNaN(Number(halves[0])) ? hemisphereOf(halves[0]) : undefined;
    if (letter ? "EW".includes(letter) : first === "lon") halves.reverse();
    const [y, x] = [parseDegrees(halves[0], "lat"), parseDegrees(halves[1], "lon", "O")];
    if (!Number.isNaN(x + y)) return { x, y };
  }
  return { x: NaN, y: NaN };
}
