// Colour is never the only difference between two series, so that a plot survives a grey print.
import type { Series } from "./model/chart.js";

/** Helvetica and DejaVu Sans Condensed, which PNG and PDF files are set in, are about as wide. */
export const FONT = "Helvetica, Arial, 'DejaVu Sans Condensed', sans-serif";
export const INK = "#1a1a1a";
export const SOFT_INK = "#555555";
/** In pixels, of which 11 are 8.25 pt. */
export const TEXT_SIZE = 12;
export const SMALL_SIZE = 11;

const COLOURS = [
  "#0b4f9e",
  "#d55e00",
  "#008a63",
  "#222222",
  "#b8508f",
  "#b8860b",
  "#3d9bd4",
  "#6a3d9a",
];
const DASHES = [
  [],
  [7, 3],
  [1.5, 2.5],
  [8, 3, 1.5, 3],
  [14, 4],
  [3.5, 3.5],
  [8, 2, 2, 2, 2, 2],
  [2, 6],
];
const SHAPES = [
  "circle",
  "square",
  "triangle-up",
  "diamond",
  "triangle-down",
  "cross",
  "triangle-left",
  "triangle-right",
];

interface Style {
  colour: string;
  dash: number[];
  shape: string;
}

export function styleOf({ style, dash, shape = style }: Series): Style {
  // Each time that the colours start again, the dashes shift by one.
  const usual = style + Math.floor(style / COLOURS.length);
  return {
    colour: COLOURS[style % COLOURS.length],
    dash: DASHES[(dash ?? usual) % DASHES.length],
    shape: SHAPES[shape % SHAPES.length],
  };
}
