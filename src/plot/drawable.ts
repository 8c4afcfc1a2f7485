// What the picture of a map is made from.
import type { MapResult, MapRow, Raster } from "../commands/map/result.js";
import { degreesWide, wrap, type Place } from "../common/earth.js";
import type { Tier } from "../scenario/types.js";
import { extent } from "./model/numbers.js";
import type { ColourKey } from "./raster.js";

/** A cell. Among real sites, only its degrees place it. */
export type Station = Partial<MapRow> & { tier: string };

export interface Drawable extends Pick<MapResult, "area"> {
  scenario: { tiers: (Pick<Tier, "name"> & Partial<Tier>)[] };
  seed?: number;
  options?: Record<string, unknown>;
  rows: Station[];
  /** With no values, it leaves the ground blank. */
  raster: Raster;
  /** Places that are coloured by a value, such as a drive test's. */
  spots?: { key: ColourKey; places: (Place & { value: number })[] };
  /** Whether the rows' `cell` is written beside them. */
  hasNames?: boolean;
}

const METRES_PER_DEGREE = 111_195;

/** Gives pixels from the north-west corner of a map of that size. */
export function placer(
  { raster: { boundsM }, area }: Drawable,
  [width, height]: number[],
): (row: Partial<MapRow>) => { x: number; y: number } {
  const [x0, y0, x1, y1] = boundsM;
  if (!area)
    return ({ xM, yM }) => ({
      x: (width * (xM! - x0)) / (x1 - x0),
      y: (height * (y1 - yM!)) / (y1 - y0),
    });
  // The pixels of a real map are even steps of degrees, and it may cross the date line.
  const span = degreesWide(area);
  return ({ lat, lon }) => ({
    x: width * (0.5 + wrap(lon! - area.west - span / 2) / span),
    y: (height * (area.north - lat!)) / (area.north - area.south),
  });
}

/** Blank ground that holds the places, with its stations. */
export function blankMap(places: Place[], rows: Station[]): Drawable {
  const [south, north] = extent(places.map(({ lat }) => lat));
  // Counted from the other side, longitudes span less if the list crosses the date line.
  const [west, east] = [places.map(({ lon }) => lon), places.map(({ lon }) => (lon + 360) % 360)]
    .map(extent)
    .reduce((a, b) => (b[1] - b[0] < a[1] - a[0] - 1e-9 ? b : a));
  const squeeze = Math.max(0.01, Math.cos((((south + north) / 2) * Math.PI) / 180));
  const margin = Math.max(0.001, 0.04 * Math.max(north - south, (east - west) * squeeze));
  const sideways = Math.min(margin / squeeze, (359 - (east - west)) / 2);
  const box = {
    south: Math.max(-90, south - margin),
    west: wrap(west - sideways),
    north: Math.min(90, north + margin),
    east: wrap(east + sideways),
  };
  const widthM = (east - west + 2 * sideways) * squeeze * METRES_PER_DEGREE;
  const heightM = (box.north - box.south) * METRES_PER_DEGREE;
  const boundsM = [0, 0, widthM, heightM];
  return {
    scenario: { tiers: [...new Set(rows.map(({ tier }) => tier))].map((name) => ({ name })) },
    area: { ...box, km2: (widthM * heightM) / 1e6 },
    rows,
    raster: { layer: "tier", width: 0, height: 0, boundsM, values: [], labels: [] },
  };
}

/** The places in each square of a grid over the map, which is `count` squares wide and high. */
export function bySquare<T extends Place>(map: Drawable, places: T[], count: number): T[][] {
  const placeOf = placer(map, [count, count]);
  const squares = new Map<number, T[]>();
  for (const place of places) {
    const { x, y } = placeOf(place);
    const square = Math.floor(y) * count + Math.floor(x);
    if (squares.has(square)) squares.get(square)!.push(place);
    else squares.set(square, [place]);
  }
  return [...squares.values()];
}
