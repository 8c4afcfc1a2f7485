/** Takes the cells of one row, and its number in the file from 1. */
export type RowVisitor = (cells: string[], row: number) => void;

/** One way to see a file as rows of cells: a sheet, or text cut at one separator. */
export interface Grid {
  /** The opening rows, from which the layout is worked out. */
  opening: string[][];
  separator?: string;
  sheet?: string;
  /** Set for JSON, whose first row is always the header. */
  json?: { hasGeometry: boolean; crs?: string };
  scan(visit: RowVisitor): Promise<void>;
}

export const openingRows = 2000;

export function gridOf(rows: string[][], firstRow = 1): Grid {
  return {
    opening: rows.slice(0, openingRows),
    scan: async (visit) => rows.forEach((cells, i) => visit(cells, i + firstRow)),
  };
}

/** A typed value as text. The number 1.234 becomes 1.2340, which cannot be taken for thousands. */
export function cellText(value: unknown): string {
  if (typeof value === "number") return String(value).replace(/\.\d{3}$/, "$&0");
  if (value instanceof Date) return (value.toJSON() ?? "").replace("T00:00:00.000Z", "");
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
