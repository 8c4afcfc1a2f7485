import { InputError } from "../../common/errors.js";
import { limits } from "../limits.js";
import { textPieces } from "./bytes.js";
import { cellText, gridOf, type Grid } from "./grid.js";

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * GeoJSON, or a list of flat records, as a table. A feature is a row, with its geometry as WKT in
 * the first column and its properties in the others.
 */
export async function jsonGrid(blob: Blob, signal?: AbortSignal): Promise<Grid> {
  let text = "";
  for await (const piece of textPieces(blob, signal)) {
    text += piece;
    if (text.length > limits.jsonCharacters) {
      const limit = limits.jsonCharacters / 1e6;
      throw new InputError(`The file is over the limit of ${limit} MB for JSON. Save it as CSV.`);
    }
  }
  const root = parse(text);
  const items = isObject(root) ? (root.features ?? root.rows ?? [root]) : root;
  if (!Array.isArray(items) || !items.every(isObject)) {
    throw new InputError("The JSON is neither GeoJSON nor a list of records with named fields.");
  }
  const hasGeometry = items.some((item) => isObject(item.geometry) || isGeometry(item));
  const fields = (item: Json): Json =>
    !hasGeometry ? item : isObject(item.properties) ? item.properties : {};
  const keys = new Set<string>();
  for (const item of items) for (const key of Object.keys(fields(item))) keys.add(key);
  const names = [...keys];

  const rows = items.flatMap((item) => {
    const cells = names.map((name) => cellText(fields(item)[name]));
    if (!hasGeometry) return [cells];
    return points(isGeometry(item) ? item : item.geometry).map((point) => [point, ...cells]);
  });
  return {
    ...gridOf([hasGeometry ? ["geometry", ...names] : names, ...rows], 0),
    json: { hasGeometry, crs: isObject(root) ? crsName(root.crs) : undefined },
  };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    try {
      // One value a line, as in GeoJSONL.
      return text.split("\n").flatMap((line) => (line.trim() === "" ? [] : [JSON.parse(line)]));
    } catch {
      const reason = (error as Error).message.replace(/\s+/g, " ");
      throw new InputError(`The file is not valid JSON (${reason}). Mend it or export it again.`);
    }
  }
}

const isGeometry = (item: Json): boolean => typeof item.type === "string" && "coordinates" in item;

function points(geometry: unknown): string[] {
  if (!isObject(geometry)) return ["null"];
  const { type, coordinates } = geometry;
  const point = (position: unknown): string =>
    `POINT(${[position]
      .flat()
      .map((value) => cellText(value) || "null")
      .join(" ")})`;
  const kind = String(type).toLowerCase();
  if (kind === "point") return [point(coordinates)];
  if (kind === "multipoint" && Array.isArray(coordinates)) return coordinates.map(point);
  return [String(type)];
}

/** The `crs` member of GeoJSON before RFC 7946. One that is not understood is not ignored. */
function crsName(crs: unknown): string | undefined {
  if (crs === undefined || crs === null) return undefined;
  const named = isObject(crs) && isObject(crs.properties) ? crs.properties : {};
  return cellText(named.name ?? named.code ?? crs);
}
