import { InputError } from "../../common/errors.js";
import { limits } from "../limits.js";

/** Takes the cells of one row, and its number in the file from 1. */
export type RowVisitor = (cells: string[], row: number) => void;

/** What a format with geometries, such as GeoJSON or a shapefile, says of them. */
export interface Features {
  /** Whether the first column holds them, as WKT. */
  hasGeometry: boolean;
  crs?: string;
}

/** One way to see a file as rows of cells: a sheet, or text cut at one separator. */
export interface Grid {
  /** The opening rows, from which the layout is worked out. */
  opening: string[][];
  /** Only in delimited text, where cells can shift. */
  separator?: string;
  /** A workbook's sheet, an archive's file, or one of several lists in JSON. */
  sheet?: string;
  /** Set for records with named fields, whose first row is always the header. */
  features?: Features;
  warnings?: string[];
  scan(visit: RowVisitor): Promise<void>;
}

export const openingRows = 2000;

/** A row's cells by name, and its geometry as WKT if it has one. */
export interface Item {
  fields: Map<string, string>;
  geometry?: string;
}

/** Records as a table, with a column for every field that any of them has. */
export function gridOfItems(items: Item[], crs?: string): Grid {
  const hasGeometry = items.some(({ geometry }) => geometry !== undefined);
  const keys = new Set<string>();
  for (const { fields } of items) for (const key of fields.keys()) keys.add(key);
  if (keys.size > limits.fields) {
    throw new InputError(
      `The records have ${keys.size} different fields, and the limit is ${limits.fields}. Export those that you need.`,
    );
  }
  const names = [...keys];
  const header = hasGeometry ? ["geometry", ...names] : names;
  const cellsOf = ({ fields, geometry = "" }: Item): string[] => {
    const cells = names.map((name) => fields.get(name) ?? "");
    return hasGeometry ? [geometry || "null", ...cells] : cells;
  };
  return {
    opening: [header, ...items.slice(0, openingRows).map(cellsOf)],
    features: { hasGeometry, crs },
    async scan(visit) {
      visit(header, 0);
      items.forEach((item, i) => visit(cellsOf(item), i + 1));
    },
  };
}

export const pointText = (x: unknown, y: unknown): string =>
  `POINT(${cellText(x) || "null"} ${cellText(y) || "null"})`;

/** A typed value as text. The number 1.234 becomes 1.2340, which cannot be taken for thousands. */
export function cellText(value: unknown): string {
  if (typeof value === "number") return String(value).replace(/\.\d{3}$/, "$&0");
  return typeof value === "object" && value !== null ? JSON.stringify(value) : String(value ?? "");
}

export const isFilled = (cell: string): boolean => cell.trim() !== "";

/** The commonest number of cells in a row, and how many rows have it. */
export function usualWidth(rows: string[][]): { width: number; rows: number } {
  const counts = new Map<number, number>();
  for (const cells of rows) {
    if (cells.some(isFilled)) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  }
  const [commonest = [0, 0]] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0]);
  return { width: commonest[0], rows: commonest[1] };
}
