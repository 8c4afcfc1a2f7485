import type { Result } from "../options.js";

export const LAYERS = ["tier", "region", "coverage", "sinr", "power", "cell"] as const;
export type Layer = (typeof LAYERS)[number];

/** A cell on the map. The sectors of a site are several rows at one position. */
export interface MapRow {
  tier: string;
  /** Its id, or else its tier and number. There for tiers with sectors or ids, and with servers. */
  cell?: string;
  /** East and north of the map's middle. */
  xM: number;
  yM: number;
  lat?: number;
  lon?: number;
  /** Clockwise from true north, if it has an antenna. */
  azimuthDeg?: number;
  muted: boolean;
}

export interface Raster {
  layer: Layer;
  width: number;
  height: number;
  /** West, south, east and north edges. Among real sites the pixels are even steps of `area`. */
  boundsM: number[];
  /** Row by row from the north-west: a chance, an SINR in dB, a power in dBm, or an index into `labels`. */
  values: number[];
  labels?: string[];
  thresholdDb?: number;
  /** With the option `servers`: for each pixel, an index into `cells`, which names the serving cells. */
  servers?: number[];
  cells?: string[];
}

export interface MapResult extends Result<MapRow> {
  raster: Raster;
}
