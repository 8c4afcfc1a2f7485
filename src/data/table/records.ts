// Finds the records in JSON of no set shape, and flattens them.
import { cellText } from "./grid.js";
import type { Expectation } from "./layout.js";

export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** Levels of nesting that are followed. */
export const deepest = 8;

/** Their fields count as the record's own. */
const wrapper = /^(properties|attributes|tags|fields)$/;

const isRecordList = (value: unknown): value is Json[] =>
  Array.isArray(value) && value.some(isObject) && value.every((item) => !item || isObject(item));

/** A record's fields by name. Those of a nested object have names such as "location.lat". */
export function fieldsOf(record: Json): Map<string, string> {
  const fields = new Map<string, string>();
  const add = (object: Json, prefix: string, depth: number): void => {
    for (const [key, value] of Object.entries(object)) {
      // A GeoJSON point stays whole, for the reader of points.
      if (isObject(value) && !("type" in value && "coordinates" in value)) {
        const inner = wrapper.test(key) ? prefix : `${prefix}${key}.`;
        if (depth < deepest) add(value, inner, depth + 1);
      } else if (value !== undefined) fields.set(prefix + key, shallowText(value));
    }
  };
  add(record, "", 0);
  return fields;
}

/** Nothing that is read needs more than a point's two levels, and stringify overflows on many. */
function shallowText(value: unknown): string {
  const isPlain = (item: unknown): boolean => typeof item !== "object" || item === null;
  if (isPlain(value)) return cellText(value);
  const isFlat = (item: unknown): boolean => isPlain(item) || Object.values(item!).every(isPlain);
  return Object.values(value!).every(isFlat) ? cellText(value) : "...";
}

/** Every list of records in a document, with the keys that lead to it. */
export function recordLists(
  root: unknown,
  { isKnownName }: Expectation,
): { path: string; records: Json[] }[] {
  const knownOf = (record: Json): string[] => [...fieldsOf(record).keys()].filter(isKnownName);
  const isUsable = (records: Json[]): boolean =>
    records.slice(0, 20).some((record) => knownOf(record).length > 0 || "geometry" in record);

  /** A record with a list in it, as an operator with its sites or a site with its cells, is a row for each. */
  function spread(record: Json, depth: number): Json[] {
    const lists = Object.keys(record).filter((key) => isRecordList(record[key]));
    if (lists.length === 0 || depth > deepest) return [record];
    const usable = lists.filter((key) => isUsable(spreadAll(record[key] as Json[], depth + 1, 3)));
    const keys = usable.length > 0 || lists.length > 1 ? usable : lists;
    if (keys.length === 0) return [record];
    const outer = Object.fromEntries(
      Object.entries(record).filter(([key]) => !lists.includes(key)),
    );
    return keys.flatMap((key) =>
      spreadAll(record[key] as Json[], depth + 1).map((inner) => ({ ...outer, ...inner })),
    );
  }
  const spreadAll = (list: Json[], depth: number, most?: number): Json[] =>
    list
      .slice(0, most)
      .filter(isObject)
      .flatMap((record) => spread(record, depth));

  function find(value: unknown, path: string, depth: number): ReturnType<typeof recordLists> {
    if (isRecordList(value)) return [{ path, records: spreadAll(value, depth) }];
    if (!isObject(value) || depth > deepest) return [];
    const whole = byColumns(value, isKnownName) ?? keyed(value);
    if (whole && isUsable(whole)) return [{ path, records: whole }];
    return Object.entries(value).flatMap(([key, inner]) =>
      find(inner, path ? `${path}.${key}` : key, depth + 1),
    );
  }

  /** { "S1": {...}, "S2": {...} }, or { "Alpha": [...], "Beta": [...] }, of one kind of record. */
  function keyed(object: Json): Json[] | undefined {
    const groups = Object.entries(object).filter(([, value]) => value !== null);
    const isGrouped = groups.every(([, value]) => isRecordList(value));
    if (groups.length < 2 || !(isGrouped || groups.every(([, value]) => isObject(value))))
      return undefined;
    const lists = groups.map(([key, value]) =>
      spreadAll([value as Json].flat(), 0).map((record) => ({ key, ...record })),
    );
    const usable = lists.slice(0, 50).filter(isUsable).length;
    if (2 * usable <= Math.min(50, lists.length)) return undefined;
    // Lists of different records, such as masts and measurements, are not one table.
    const shapes = new Set(lists.map(([first]) => Object.keys(first).sort().join()));
    return isGrouped && shapes.size > 1 ? undefined : lists.flat();
  }

  if (Array.isArray(root) && root.length > 1 && root.every(Array.isArray))
    return [{ path: "", records: zip(root[0], root.slice(1)) }];
  const lists = find(root, "", 0);
  const usable = lists.filter(({ records }) => isUsable(records));
  if (usable.length > 0) return usable;
  const isRecord = isObject(root) && (lists.length === 0 || knownOf(root).length > 0);
  return isRecord ? [{ path: "", records: spread(root, 0) }] : lists;
}

const zip = (names: unknown[], rows: unknown[][]): Json[] =>
  rows.map((cells) => Object.fromEntries(names.map((name, i) => [shallowText(name), cells[i]])));

/** The two ways in which pandas and R write a table: by columns, or as `columns` and `data`. */
function byColumns(object: Json, isKnownName: (name: string) => boolean): Json[] | undefined {
  const { columns, data } = object;
  if (Array.isArray(columns) && Array.isArray(data) && data.every(Array.isArray))
    return zip(columns, data);
  const isColumn = (value: unknown): value is Json =>
    typeof value === "object" && value !== null && !Object.values(value).some(isObject);
  const [first, second] = Object.keys(object).filter(
    (key) => isColumn(object[key]) && isKnownName(key),
  );
  if (second === undefined) return undefined;
  const entries = Object.entries(object).filter((entry): entry is [string, Json] =>
    isColumn(entry[1]),
  );
  const rows = Object.keys(object[first] as Json);
  if (!rows.every((row) => /^\d+$/.test(row))) return undefined;
  return rows.map((row) =>
    Object.fromEntries(entries.map(([name, column]) => [name, column[row]])),
  );
}
