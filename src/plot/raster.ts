// A map's raster as a picture, and the key to its colours.
import { encode } from "fast-png";
import { scheme } from "vega";
import type { MapResult } from "../commands/map/index.js";

type Raster = MapResult["raster"];

/** Pale enough for stations to show, and in steps of lightness for a grey print. */
const AREAS = [
  "#f6f1e1",
  "#8fb8de",
  "#f3c98b",
  "#6a9f86",
  "#d9c2e0",
  "#c9806b",
  "#cfe6c4",
  "#9a9ab0",
];
const BORDER = "#555555";
const LEVELS = 256;

function channels(colour: string): number[] {
  return colour.startsWith("#")
    ? [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16))
    : colour.match(/\d+/g)!.map(Number);
}

function ramp(name: string, count: number): string[] {
  const colourAt = scheme(name) as (t: number) => string;
  return Array.from({ length: count }, (_, i) => colourAt(i / (count - 1)));
}

export function areaColours(count: number): string[] {
  return count <= AREAS.length ? AREAS.slice(0, count) : ramp("spectral", count);
}

function dataUrl(width: number, height: number, data: Uint8Array, colours: string[]): string {
  const png = encode({
    width,
    height,
    data,
    depth: 8,
    channels: 1,
    palette: colours.map(channels),
  });
  let text = "";
  for (let at = 0; at < png.length; at += 0x4000)
    text += String.fromCharCode(...png.subarray(at, at + 0x4000));
  return `data:image/png;base64,${btoa(text)}`;
}

/** The ends of a continuous layer's colour key. Values beyond them take the end's colour. */
export function rangeOf({ layer }: Raster): [number, number] {
  return layer === "sinr" ? [-10, 30] : [0, 1];
}

export function rasterImage(raster: Raster): string {
  const { width, height, values, labels } = raster;
  if (labels) {
    // A pixel that belongs to no area is a border between two.
    const places = Uint8Array.from(values, (value) => (labels[value] ? value : labels.length));
    return dataUrl(width, height, places, [...areaColours(labels.length), BORDER].slice(0, 256));
  }
  const [low, high] = rangeOf(raster);
  const levels = new Uint8ClampedArray(values.length);
  for (let i = 0; i < values.length; i++)
    levels[i] = ((LEVELS - 1) * (values[i] - low)) / (high - low);
  return dataUrl(width, height, new Uint8Array(levels.buffer), ramp("viridis", LEVELS));
}

export function keyImage(): string {
  const levels = Uint8Array.from({ length: LEVELS }, (_, i) => i);
  return dataUrl(LEVELS, 1, levels, ramp("viridis", LEVELS));
}
