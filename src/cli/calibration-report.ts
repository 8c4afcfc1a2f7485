import type { CalibrateResult } from "../commands/calibrate/result.js";
import { toTable } from "./table.js";

/** Of more cells than this, those with the largest offsets are shown. */
const MOST_CELLS = 12;

const toHundredths = (row: object): object =>
  Object.fromEntries(
    Object.entries(row).map(([key, value]) => [
      key,
      typeof value === "number" ? Number(value.toFixed(2)) : value,
    ]),
  );

/** A calibration for a person: what was fitted, and last how well it predicts. */
export function calibrationReport({ parameters, cells, rows }: CalibrateResult): string {
  const isLong = cells.length > MOST_CELLS;
  const shown = isLong
    ? cells.toSorted((a, b) => Math.abs(b.offsetDb) - Math.abs(a.offsetDb)).slice(0, MOST_CELLS)
    : cells;
  const [fitted, offsets, errors] = [parameters, shown, rows].map((table) =>
    toTable(table.map(toHundredths)),
  );
  const heading = isLong ? `The ${MOST_CELLS} largest of ${cells.length} offsets:\n` : "";
  return `${fitted}\n${heading}${offsets}\nErrors on roads left out of the fit:\n${errors}`;
}
