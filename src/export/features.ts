// A map's cells as points, and its raster as outlines, in the terms of GeoJSON (RFC 7946).
import type { MapResult, Raster } from "../commands/map/result.js";
import { degreesWide } from "../common/earth.js";
import { outlinesOf, type Polygons } from "./outlines.js";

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
  const rounded = (degrees: number): number => Math.round(1e7 * degrees) / 1e7;
  const toDegrees = ([x, y]: number[]): number[] => [
    rounded(west + (x / raster.width) * degreesWide(area!)),
    rounded(north - (y / raster.height) * (north - south)),
  ];
  const cells = rows.map(({ xM: _, yM: __, lat, lon, ...row }): Feature => ({
    properties: { kind: "cell", name: row.cell ?? row.tier, ...row },
    geometry: { type: "Point", coordinates: [lon!, lat!] },
  }));
  const outlines = (raster.labels ? areasOf(raster) : contoursOf(raster, levels))
    .filter(({ polygons }) => polygons.length > 0)
    .map(({ properties, polygons }): Feature => ({
      properties: { kind: "outline", layer: raster.layer, ...properties },
      geometry: {
        type: "MultiPolygon",
        coordinates: polygons.map((rings) => rings.map((ring) => ring.map(toDegrees))),
      },
    }));
  return [...outlines, ...cells];
}

/** Where a layer of numbers is at least each level. */
function contoursOf({ layer, width, values, thresholdDb }: Raster, levels?: number[]): Outline[] {
  const { usual, unit } = LEVELS[layer as keyof typeof LEVELS];
  const what = layer === "coverage" ? `coverage at ${thresholdDb} dB` : layer;
  return (levels ?? usual).map((atLeast) => {
    // Kept off the pixels' middles, where rings would touch or shrink to a point.
    const crossing = (inside: number, outside: number): number =>
      Math.min(0.9, Math.max(0.1, (values[inside] - atLeast) / (values[inside] - values[outside])));
    const regions = new Int8Array(values.length).map((_, i) => (values[i] >= atLeast ? 0 : -1));
    return {
      properties: { name: `${what} ≥ ${atLeast}${unit}`, atLeast, thresholdDb },
      polygons: outlinesOf(regions, width, crossing).get(0) ?? [],
    };
  });
}

/** The area of each label. */
function areasOf({ layer, width, values, labels }: Raster): Outline[] {
  const outlines = outlinesOf(values, width);
  const pixels = labels!.map(() => 0);
  for (const label of values) pixels[label]++;
  return labels!.map((name, label) => ({
    properties: { name, [layer]: name, share: pixels[label] / values.length },
    polygons: outlines.get(label) ?? [],
  }));
}
