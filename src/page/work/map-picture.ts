// A map's result as the page's map shows it. This runs in the worker that holds the plotting code.
import { degreesWide, RADIANS, wrap, type Box } from "../../common/earth.js";
import { map, type MapResult, type Scenario } from "../../index.js";
import { mapTitle } from "../../plot/draw-map.js";
import { areaColours, keyImage, rangeOf, rasterImage } from "../../plot/raster.js";
import { inWords, MOST_TABLE_ROWS, type Picture, type Station } from "../model/picture.js";
import { areaText } from "../model/site-edits.js";
import { running, type Asked, type Context } from "./protocol.js";
import { NOWHERE, stationsOf } from "./stations.js";

function boxOf({ area, raster: { boundsM } }: MapResult): Box {
  if (area) return area;
  const [north, east] = [
    NOWHERE.unproject(0, boundsM[3]).lat,
    NOWHERE.unproject(boundsM[2], 0).lon,
  ];
  return { south: -north, west: -east, north, east };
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

function keyOf({ raster }: MapResult): Picture["key"] {
  const { layer, labels, values } = raster;
  if (!labels)
    return {
      ramp: keyImage(),
      ends: rangeOf(raster).map((end) => inWords(raster, end).replace(".0", "")),
    };
  // Cells are too many to list, and the pointer names each.
  const [present, colours] = [new Set(layer === "cell" ? [] : values), areaColours(labels.length)];
  const wordsFor = (name: string): string => (layer === "tier" ? `served by ${name}` : name);
  return {
    areas: labels.flatMap((name, i) => (present.has(i) ? [[wordsFor(name), colours[i]]] : [])),
  };
}

export async function drawMap({ scenario, options }: Asked, context: Context): Promise<Picture> {
  const result = await map(scenario, { ...options, servers: true, ...running(context) });
  const { raster, rows, seed, area, notes, warnings } = result;
  const box = boxOf(result);
  return {
    title: mapTitle(result),
    box,
    isReal: area !== undefined,
    stations: stationsOf(scenario, rows),
    key: keyOf(result),
    raster: { ...raster, seed, image: rasterImage(inMercator(raster, box)) },
    rows: rows.slice(0, MOST_TABLE_ROWS),
    rowCount: rows.length,
    notes,
    warnings,
  };
}

interface Shown extends Pick<Picture, "box" | "isReal"> {
  scenario: Scenario;
  seed: number;
  widthM: number;
}

/** The same draw on a map twice as wide, since stations beyond the edge interfere too. */
export async function drawnStations({
  scenario,
  seed,
  box,
  isReal,
  widthM,
}: Shown): Promise<Station[]> {
  const { south, west, north, east } = box;
  const [tall, wide] = [(north - south) / 2, degreesWide(box) / 2];
  const area = areaText({
    south: south - tall,
    west: wrap(west - wide),
    north: north + tall,
    east: wrap(east + wide),
  });
  const { rows } = await map(scenario, {
    ...(isReal ? { area } : { widthM: 2 * widthM }),
    seed,
    pixels: 2,
  });
  return stationsOf(scenario, rows);
}
