// A map's raster as a picture, and the key to its colours.
import { encode } from "fast-png";
import { scheme } from "vega";
import type { Raster } from "../commands/map/result.js";

/** How numbers become colours. */
export interface ColourKey {
  title: string;
  range: [low: number, high: number];
  /** Whether there can be values beyond the range. They take the colour of its end. */
  isOpen: boolean;
  /** One of Vega's. */
  scheme: string;
}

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
  const palette = colours.map(channels);
  const png = encode({ width, height, data, depth: 8, channels: 1, palette });
  let text = "";
  for (let at = 0; at < png.length; at += 0x4000)
    text += String.fromCharCode(...png.subarray(at, at + 0x4000));
  return `data:image/png;base64,${btoa(text)}`;
}

/** For received powers: all but the hundredth at either end, in round steps of the key's quarters. */
export function powerKey(valuesDbm: ArrayLike<number>): ColourKey {
  const stride = Math.ceil(valuesDbm.length / 10_000);
  const sample = Array.from({ length: valuesDbm.length / stride }, (_, i) => valuesDbm[i * stride]);
  const sorted = sample.filter(Number.isFinite).sort((a, b) => a - b);
  const [least = -120, most = -40] = [0.01, 0.99].map((p) => sorted[Math.floor(p * sorted.length)]);
  const low = 5 * Math.floor(least / 5);
  const high = low + 20 * Math.max(1, Math.round((most - low) / 20));
  return { title: "Power (dBm)", range: [low, high], isOpen: true, scheme: "viridis" };
}

/** For a layer of numbers, which has no `labels`. */
export function keyOf({ layer, values }: Raster): ColourKey {
  if (layer === "power") return powerKey(values);
  return layer === "sinr"
    ? { title: "SINR (dB)", range: [-10, 30], isOpen: true, scheme: "viridis" }
    : { title: "Coverage", range: [0, 1], isOpen: false, scheme: "viridis" };
}

export function rangeOf(raster: Raster): [number, number] {
  return keyOf(raster).range;
}

export function colourIn({ range: [low, high], scheme: name }: ColourKey, value: number): string {
  return (scheme(name) as (t: number) => string)(
    Math.max(0, Math.min(1, (value - low) / (high - low))),
  );
}

/** Each cell takes the colour that the least of its border already has, which is mostly none. */
function cellColours({ width, values, labels }: Raster): Uint8Array {
  const borders = labels!.map(() => new Map<number, number>());
  for (let i = 0; i < values.length; i++) {
    for (const other of [i % width > 0 ? values[i - 1] : values[i], values[i - width]]) {
      if (!(other !== values[i] && borders[other] && borders[values[i]])) continue;
      const [later, earlier] = [Math.max(other, values[i]), Math.min(other, values[i])];
      borders[later].set(earlier, (borders[later].get(earlier) ?? 0) + 1);
    }
  }
  const colours = new Uint8Array(borders.length);
  borders.forEach((lengths, cell) => {
    // Among free colours, cells take turns.
    const clashes = AREAS.map((_, colour): number => (colour === cell % AREAS.length ? -0.5 : 0));
    for (const [earlier, length] of lengths) clashes[colours[earlier]] += length;
    colours[cell] = clashes.indexOf(Math.min(...clashes));
  });
  return colours;
}

export function rasterImage(raster: Raster): string {
  const { width, height, values, labels } = raster;
  if (labels) {
    const cells = raster.layer === "cell" ? cellColours(raster) : undefined;
    const colours = cells ? AREAS : areaColours(labels.length);
    // A pixel that belongs to no area is a border between two.
    const places = Uint8Array.from(values, (value) =>
      labels[value] === undefined ? colours.length : (cells?.[value] ?? value),
    );
    return dataUrl(width, height, places, [...colours, BORDER].slice(0, 256));
  }
  const { range, scheme } = keyOf(raster);
  const levels = new Uint8ClampedArray(values.length);
  // JSON writes null for a power of minus infinity.
  for (let i = 0; i < values.length; i++)
    levels[i] = ((LEVELS - 1) * ((values[i] ?? -Infinity) - range[0])) / (range[1] - range[0]);
  return dataUrl(width, height, new Uint8Array(levels.buffer), ramp(scheme, LEVELS));
}

export function keyImage(scheme: string = "viridis"): string {
  const levels = Uint8Array.from({ length: LEVELS }, (_, i) => i);
  return dataUrl(LEVELS, 1, levels, ramp(scheme, LEVELS));
}
