// What the page's map shows: a network's raster, or a drive test's readings.
import type { Errors } from "../../commands/predict/result.js";
import type { Box, Place } from "../../common/earth.js";
import type { MapResult } from "../../index.js";

/** A mast, with all its cells. */
export interface Station extends Place {
  tier: string;
  /** Of its cells. */
  names: string[];
  /** Whether the user gave those names. */
  isNamed: boolean;
  azimuthsDeg: number[];
  muted: boolean;
}

/** A reading of a drive test. */
export interface Dot extends Place {
  colour: string;
  /** What to say when it is pointed at. */
  lines: string[];
}

export interface Picture {
  title: string;
  box: Box;
  /** A random network has no place on Earth, and is laid about 0° N, 0° E. */
  isReal: boolean;
  stations: Station[];
  /** The colours of named areas, or a ramp as a data URL with the words for its ends. */
  key: { areas: [name: string, colour: string][] } | { ramp: string; ends: string[] };
  /** `image` is a data URL. */
  raster?: MapResult["raster"] & { image: string; seed: number };
  dots?: Dot[];
  errors?: Errors;
  /** Only the first, as a million would hold up the page. */
  rows: object[];
  rowCount: number;
  notes: string[];
  warnings: string[];
}

export const MOST_TABLE_ROWS = 300;

/** A value of a raster. */
export function inWords({ layer, labels }: MapResult["raster"], value: number): string {
  if (labels) return labels[value];
  if (layer === "coverage") return `${(100 * value).toFixed(1)} %`;
  return inDb(value, layer === "power" ? "dBm" : "dB");
}

export function inDb(value: number, unit: string = "dB"): string {
  return `${(Math.round(10 * value) / 10 + 0).toFixed(1).replace("-", "−")} ${unit}`;
}
