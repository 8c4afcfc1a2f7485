// A legend's entries in columns, and where in a panel there is room for them.
import type { Mark } from "vega";
import type { Point } from "./model/chart.js";
import { label, mark } from "./marks.js";
import { SMALL_SIZE } from "./style.js";
import { widthOf, wrapped } from "./text.js";

/** Draws a legend's sample with its middle at a place. */
export type Sample = (x: number, y: number) => Mark[];
export type Entry = [text: string, sample: Sample];

export interface Legend {
  width: number;
  height: number;
  at(left: number, top: number): Mark[];
}

const [LINE, GAP, INSET] = [15, 12, 6];
const MOST_LINES = 3;
export const CORNERS = ["top-right", "bottom-left", "top-left", "bottom-right"];

/** Entries run down each column, in as many columns as fit. */
export function legendOf(
  entries: Entry[],
  room: number,
  sampleWidth: number,
  mostColumns = Infinity,
): Legend {
  const lead = sampleWidth + 6;
  const texts = entries.map(([text]) => wrapped(text, SMALL_SIZE, room - lead, MOST_LINES));
  const each = lead + Math.max(0, ...texts.flat().map((line) => widthOf(line, SMALL_SIZE))) + GAP;
  const fitting = Math.max(1, Math.min(mostColumns, Math.floor((room + GAP) / each)));
  const rows = Math.ceil(entries.length / fitting);
  const heights: number[] = [];
  const places = texts.map((lines, i) => {
    const column = Math.floor(i / rows);
    const y = heights[column] ?? 0;
    heights[column] = y + lines.length * LINE;
    return [column * each, y + LINE / 2];
  });
  return {
    width: heights.length * each - GAP,
    height: Math.max(0, ...heights),
    at: (left, top) =>
      places.flatMap(([x, y], i) => [
        ...entries[i][1](left + x + sampleWidth / 2, top + y),
        ...texts[i].map((line, l) =>
          label(line, left + x + lead, top + y + l * LINE, { fontSize: SMALL_SIZE }),
        ),
      ]),
  };
}

/**
 * The legend in the first of the corners that hides none of the points, which are in pixels.
 * Undefined if it fits in none.
 */
export function inCorner(
  legend: Legend,
  corners: string[],
  [width, height]: number[],
  points: Point[],
): Mark[] | undefined {
  const box = { width: legend.width + INSET, height: legend.height + INSET };
  if (box.width + INSET > width || box.height + INSET > height) return undefined;
  for (const corner of corners) {
    const x = corner.endsWith("left") ? INSET : width - INSET - box.width;
    const y = corner.startsWith("top") ? INSET : height - INSET - box.height;
    const isHidden = (point: Point): boolean =>
      Math.abs(point.x - x - box.width / 2) < box.width / 2 + 4 &&
      Math.abs(point.y! - y - box.height / 2) < box.height / 2 + 4;
    if (points.some(isHidden)) continue;
    const frame = mark("rect", {
      ...box,
      x,
      y,
      fill: "white",
      stroke: "#bbbbbb",
      strokeWidth: 0.6,
    });
    return [frame, ...legend.at(x + INSET / 2, y + INSET / 2)];
  }
  return undefined;
}
