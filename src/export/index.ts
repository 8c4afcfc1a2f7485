// A map of real sites as a file for a GIS.
import type { MapResult } from "../commands/map/result.js";
import { featuresOf } from "./features.js";
import { toGeoTiff } from "./geotiff.js";
import { toKml } from "./kml.js";

/** The format goes by the ending of `name`. `levels` are where a layer of numbers is outlined. */
export function mapFile(map: MapResult, name: string, levels?: number[]): string | Uint8Array {
  if (/\.tiff?$/i.test(name)) return toGeoTiff(map);
  const features = featuresOf(map, levels);
  if (/\.kml$/i.test(name)) return toKml(features);
  const lines = features.map((feature) => JSON.stringify({ type: "Feature", ...feature }));
  return `{"type":"FeatureCollection","features":[\n${lines.join(",\n")}\n]}\n`;
}
