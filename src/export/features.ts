// A map's cells as points, and its raster as outlines, in the terms of GeoJSON (RFC 7946).
import { contours } from "d3-contour";
import type { MapResult, Raster } from "../commands/map/result.js";
import { degreesWide } from "../common/earth.js";

/** Polygons, of rings, of positions. */
type Polygons = number[][][][];

export interface Feature {
  properties: { kind: "cell" | "outline"; name: string; [key: string]: unknown };
  geometry:
    { type: "Point"; coordinates: number[] } | { type: "MultiPolygon"; coordinates: Polygons };
}

/** In pixels from the north-west corner. */
interface Outline {
  properties: { name: string; [key: string]: unknown };
  polygons: Polygons;
}

const LEVELS = {
  coverage: { usual: [0.5, 0.9, 0.95], unit: "" },
  sinr: { usual: [0, 10, 20], unit: " dB" },
  power: { usual: [-110, -95, -80, -65], unit: " dBm" },
};

export function featuresOf({ rows, raster, area }: MapResult, levels?: number[]): Feature[] {
  const { south, west, north } = area!;
  // Seven decimals are a centimetre.
  const toDegrees = ([x, y]: number[]): number[] => [
    +(west + (x / raster.width) * degreesWide(area!)).toFixed(7),
    +(north - (y / raster.height) * (north - south)).toFixed(7),
  ];
  const cells = rows.map(({ xM: _, yM: __, lat, lon, ...row }): Feature => ({
    properties: { kind: "cell", name: row.cell ?? row.tier, ...row },
    geometry: { type: "Point", coordinates: [lon!, lat!] },
  }));
  const outlines = (raster.labels ? areasOf(raster) : contoursOf(raster, levels))
    .filter(({ polygons }) => polygons.length > 0)
    .map(({ properties, polygons }): Feature => ({
      properties: { kind: "outline", layer: raster.layer, ...properties },
      // d3's outer rings run counter-clockwise as a picture shows them, which is what the RFC asks.
      geometry: {
        type: "MultiPolygon",
        coordinates: polygons.map((rings) => rings.map((ring) => ring.map(toDegrees))),
      },
    }));
  return [...outlines, ...cells];
}

/** Where a layer of numbers is at least each level. */
function contoursOf(raster: Raster, levels?: number[]): Outline[] {
  const { layer, width, height, values, thresholdDb } = raster;
  const { usual, unit } = LEVELS[layer as keyof typeof LEVELS];
  const tracer = contours().size([width, height]);
  const what = layer === "coverage" ? `coverage at ${thresholdDb} dB` : layer;
  return (levels ?? usual).map((atLeast) => ({
    properties: { name: `${what} ≥ ${atLeast}${unit}`, atLeast, thresholdDb },
    polygons: tracer.contour(values, atLeast).coordinates,
  }));
}

/** The area of each label, traced within its own box so that thousands of cells stay quick. */
function areasOf({ layer, width, values, labels }: Raster): Outline[] {
  const pixels = labels!.map((): number[] => []);
  values.forEach((label, pixel) => pixels[label].push(pixel));
  return pixels.flatMap((own, label) => {
    if (own.length === 0) return [];
    const left = own.reduce((least, pixel) => Math.min(least, pixel % width), width);
    const wide = own.reduce((most, pixel) => Math.max(most, pixel % width), 0) + 1 - left;
    const top = Math.floor(own[0] / width);
    const tall = Math.floor(own.at(-1)! / width) + 1 - top;
    const mask = new Array<number>(wide * tall).fill(0);
    for (const pixel of own)
      mask[(Math.floor(pixel / width) - top) * wide + (pixel % width) - left] = 1;
    const { coordinates } = contours().size([wide, tall]).contour(mask, 0.5);
    const name = labels![label];
    return {
      properties: { name, [layer]: name, share: own.length / values.length },
      polygons: coordinates.map((rings) =>
        rings.map((ring) => ring.map(([x, y]) => [x + left, y + top])),
      ),
    };
  });
}
