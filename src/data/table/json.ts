// JSON as tables: GeoJSON, the answers of ArcGIS and Overpass, and records however they are kept.
import { InputError, show } from "../../common/errors.js";
import { checkHeld, textPieces, type Bytes } from "./bytes.js";
import { cellText, gridOfItems, pointText, type Grid, type Item } from "./grid.js";
import type { Expectation } from "./layout.js";
import { deepest, fieldsOf, isObject, recordLists, type Json } from "./records.js";

export async function jsonGrids(bytes: Bytes, expectation: Expectation): Promise<Grid[]> {
  let text = "";
  for await (const piece of textPieces(bytes)) checkHeld((text += piece).length, "JSON");
  const root = parse(text.replaceAll("\x1e", ""));
  if (isObject(root) && root.type === "Topology")
    throw new InputError("The file is TopoJSON, which is not read. Export it as GeoJSON.");
  if (isObject(root) && isObject(root.error)) {
    throw new InputError(
      `The file is a server's error: ${show(root.error.message ?? root.error)}. Fetch it again.`,
    );
  }
  const top = isObject(root) ? root : {};
  const listed = Array.isArray(root) ? root : (top.features ?? [root]);
  let grids: Grid[];
  if (Array.isArray(top.elements) && top.elements.every((item) => isObject(item) && item.type))
    grids = [gridOfItems(overpassItems(top.elements))];
  else if (Array.isArray(listed) && listed.some(isFeature)) grids = [featureGrid(listed, top)];
  else {
    const lists = recordLists(root, expectation);
    const crs = "command" in top ? undefined : crsOf(top);
    grids = lists.map(({ path, records }) => ({
      ...(records.some(isFeature) ? featureGrid(records, top) : recordGrid(records, crs)),
      sheet: lists.length > 1 ? path : undefined,
    }));
  }
  if (grids.length === 0)
    throw new InputError("The JSON is neither GeoJSON nor a list of records with named fields.");
  const isCut =
    top.exceededTransferLimit === true ||
    (isObject(top.properties) && top.properties.exceededTransferLimit === true) ||
    /runtime error/.test(cellText(top.remark));
  const warnings = isCut
    ? ["The server says that it sent only part of the list. Fetch it in parts."]
    : [];
  return grids.map((grid) => ({ ...grid, warnings }));
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Python writes NaN and Infinity, which JSON lacks.
    const mended = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?Infinity|NaN/g, (token) =>
      token[0] === '"' ? token : "null",
    );
    // One value a line, as in GeoJSONL.
    for (const parts of [[mended], mended.split("\n").filter((line) => line.trim() !== "")]) {
      try {
        const values = parts.map((part) => JSON.parse(part));
        return values.length === 1 ? values[0] : values;
      } catch {
        continue;
      }
    }
    const reason = (error as Error).message.replace(/\s+/g, " ");
    throw new InputError(`The file is not valid JSON (${reason}). Mend it or export it again.`);
  }
}

const recordGrid = (records: Json[], crs?: string): Grid =>
  gridOfItems(
    records.map((record) => ({ fields: fieldsOf(record) })),
    crs,
  );

const geometryTypes = /^((multi)?(point|linestring|polygon)|geometrycollection)$/i;
const isGeometry = (item: Json): boolean =>
  typeof item.type === "string" &&
  geometryTypes.test(item.type) &&
  ("coordinates" in item || "geometries" in item);
const isEsriGeometry = (item: Json): boolean =>
  ["x", "points", "rings", "paths"].some((key) => key in item);
const isFeature = (item: unknown): boolean =>
  isObject(item) &&
  (isGeometry(item) ||
    (isObject(item.geometry) && (isGeometry(item.geometry) || isEsriGeometry(item.geometry))));

/** A row for each point of each feature. */
function featureGrid(features: unknown[], top: Json): Grid {
  const items = features.flatMap((feature): Item[] => {
    const item = isObject(feature) ? feature : {};
    const { geometry, type: _, ...rest } = isGeometry(item) ? { geometry: item, type: "" } : item;
    const fields = fieldsOf(rest);
    return pointsOf(geometry, 0).map((point) => ({ fields, geometry: point }));
  });
  const first = features.find(isFeature) as Json;
  return gridOfItems(items, crsOf(top) ?? crsOf(isObject(first.geometry) ? first.geometry : {}));
}

function pointsOf(geometry: unknown, depth: number): string[] {
  if (!isObject(geometry) || depth > deepest) return [""];
  const { type = "a line or an area", coordinates, geometries } = geometry;
  const point = (position: unknown): string =>
    Array.isArray(position) ? pointText(position[0], position[1]) : cellText(position);
  const kind = cellText(type).toLowerCase();
  const several = kind === "multipoint" ? coordinates : geometry.points;
  if (Array.isArray(several) && several.length > 0) return several.map(point);
  if (kind === "point") return [point(coordinates)];
  if ("x" in geometry) return [pointText(geometry.x, geometry.y)];
  if (!Array.isArray(geometries) || geometries.length === 0) return [cellText(type)];
  return geometries.flatMap((part) => pointsOf(part, depth + 1));
}

/** ArcGIS's `spatialReference`, or the `crs` of older GeoJSON. One that is not understood is not ignored. */
function crsOf({ crs, spatialReference: esri }: Json): string | undefined {
  if (isObject(esri)) return cellText(esri.latestWkid ?? esri.wkid ?? esri.wkt ?? esri);
  if (crs === undefined || crs === null) return undefined;
  const named = isObject(crs) && isObject(crs.properties) ? crs.properties : {};
  return cellText(named.name ?? named.code ?? crs);
}

/** A mast that is drawn as an outline stands at its middle, and the outline's nodes are no masts. */
function overpassItems(elements: Json[]): Item[] {
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const nodes = new Map(elements.filter(({ type }) => type === "node").map((e) => [e.id, e]));
  const corners = new Set(elements.flatMap((element) => listOf(element.nodes)));
  return elements
    .filter(({ type, id, tags }) => type !== "count" && (tags || !corners.has(id)))
    .map((element) => {
      const { id, tags, center, geometry } = element;
      const outline = geometry ?? [...new Set(listOf(element.nodes))].map((n) => nodes.get(n));
      const places = ("lat" in element ? [element] : center ? [center] : listOf(outline)).filter(
        isObject,
      );
      const mean = (key: string): number =>
        places.reduce((sum, place) => sum + parseFloat(cellText(place[key])), 0) / places.length;
      const point = places.length > 0 ? pointText(mean("lon"), mean("lat")) : "";
      return { fields: fieldsOf({ id, tags }), geometry: point };
    });
}
