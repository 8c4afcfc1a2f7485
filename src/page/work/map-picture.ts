// A map's result as the page's map shows it. This runs in the worker that holds the plotting code.
import { degreesWide, RADIANS, type Box } from "../../common/earth.js";
import { map, type MapResult, type Scenario } from "../../index.js";
import { Plane } from "../../plan/plane.js";
import { mapTitle } from "../../plot/draw-map.js";
import { plot } from "../../plot/index.js";
import { areaColours, keyImage, rangeOf, rasterImage } from "../../plot/raster.js";
import type { Options } from "../model/question.js";
import { areaText, rounded, type Station } from "../model/site-edits.js";
import type { Context } from "./protocol.js";

export interface MapPicture {
  map: MapResult;
  title: string;
  box: Box;
  /** A data URL. */
  image: string;
  stations: Station[];
  /** The colours of named areas, or a ramp as a data URL with the values at its ends. */
  key: { areas: [name: string, colour: string][] } | { ramp: string; range: number[] };
}

interface Request {
  scenario: Scenario;
  options: Options;
}

/** A random network has no place on Earth, so it is laid about 0° N, 0° E. */
const NOWHERE = new Plane({ lat: 0, lon: 0 });

function boxOf({ area, raster: { boundsM } }: MapResult): Box {
  if (area) return area;
  const [north, east] = [
    NOWHERE.unproject(0, boundsM[3]).lat,
    NOWHERE.unproject(boundsM[2], 0).lon,
  ];
  return { south: -north, west: -east, north, east };
}

function stationsOf({ rows, scenario }: MapResult): Station[] {
  const random = scenario.tiers.filter(({ sites }) => !sites).map(({ name }) => name);
  return rows.map(({ tier, xM, yM, lat, lon, muted }) => {
    const place = lat === undefined ? NOWHERE.unproject(xM, yM) : { lat, lon: lon! };
    return {
      tier,
      ...(random.includes(tier) ? rounded(place) : place),
      muted,
      ids: [],
      azimuthsDeg: [],
    };
  });
}

/** The raster's rows are even steps of latitude, and a web map's are Mercator's. */
function inMercator(raster: MapResult["raster"], { south, north }: Box): MapResult["raster"] {
  const { width, height, values } = raster;
  const [top, bottom] = [north, south].map((lat) => Math.asinh(Math.tan(lat * RADIANS)));
  const rowAt = (row: number): number[] => {
    const lat = Math.atan(Math.sinh(top + ((row + 0.5) / height) * (bottom - top))) / RADIANS;
    const start = width * Math.floor((height * (north - lat)) / (north - south));
    return values.slice(start, start + width);
  };
  return { ...raster, values: Array.from({ length: height }, (_, row) => rowAt(row)).flat() };
}

function keyOf({ raster }: MapResult): MapPicture["key"] {
  const { labels, values } = raster;
  if (!labels) return { ramp: keyImage(), range: rangeOf(raster) };
  const [present, colours] = [new Set(values), areaColours(labels.length)];
  return { areas: labels.flatMap((name, i) => (present.has(i) ? [[name, colours[i]]] : [])) };
}

export async function drawMap(
  { scenario, options }: Request,
  { signal, tell }: Context,
): Promise<MapPicture> {
  const result = await map(scenario, {
    ...options,
    signal,
    onProgress: ({ fraction }) => tell({ fraction }),
  });
  const box = boxOf(result);
  return {
    map: result,
    title: mapTitle(result),
    box,
    image: rasterImage(inMercator(result.raster, box)),
    stations: stationsOf(result),
    key: keyOf(result),
  };
}

/** The same draw on a map twice as wide, since stations beyond the edge interfere too. */
export async function drawnStations(shown: Omit<MapResult, "rows">): Promise<Station[]> {
  const { scenario, seed, area, raster } = shown;
  const [tall, wide] = area ? [(area.north - area.south) / 2, degreesWide(area) / 2] : [];
  const wider = area
    ? {
        area: areaText({
          south: area.south - tall!,
          west: area.west - wide!,
          north: area.north + tall!,
          east: area.east + wide!,
        }),
      }
    : { widthM: 4 * raster.boundsM[2] };
  return stationsOf(await map(scenario, { ...wider, seed, pixels: 2 }));
}

export function mapSvg(result: MapResult): Promise<string> {
  return plot(result);
}
