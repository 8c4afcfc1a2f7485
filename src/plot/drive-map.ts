// A prediction along a drive test: its errors on a map, or without measured levels its power.
import type { PredictResult, PredictRow } from "../commands/predict/result.js";
import { blankMap, bySquare, type Drawable } from "./drawable.js";
import { powerKey, type ColourKey } from "./raster.js";

/** About a square for each half of a spot. Readings that share one are drawn as their mean. */
const GRID = 200;

export function driveMap({ rows, cells, errors }: PredictResult): Drawable {
  const ground = blankMap([...rows, ...cells], cells);
  const valueOf = (row: PredictRow): number | undefined => (errors ? row.errorDb : row.powerDbm);
  const known = rows.filter((row) => Number.isFinite(valueOf(row)));
  const places = bySquare(ground, known, GRID).map((square) => ({
    lat: square[0].lat,
    lon: square[0].lon,
    value: square.reduce((sum, row) => sum + valueOf(row)!, 0) / square.length,
  }));
  // White is no error, and the ends lie about two RMS errors from it.
  const most = 10 * Math.max(1, Math.round((errors?.rmseDb ?? 0) / 5));
  const key: ColourKey = errors
    ? { title: "Error (dB)", range: [-most, most], isOpen: true, scheme: "blueorange" }
    : powerKey(places.map(({ value }) => value));
  return { ...ground, spots: { key, places }, hasNames: true };
}
