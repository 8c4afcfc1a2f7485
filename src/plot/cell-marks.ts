// The sectors of stations on a map, and their names.
import type { Mark } from "vega";
import { label, mark } from "./marks.js";
import type { Sheet } from "./sheet.js";
import { INK, SMALL_SIZE } from "./style.js";
import { shortened, widthOf } from "./text.js";

export interface PlacedCell {
  x: number;
  y: number;
  cell?: string;
  azimuthDeg?: number;
}

/** A wedge of 50° that points north from its tip. Vega turns it clockwise, as azimuths run. */
export const WEDGE = "M0,0L-0.42,-0.91Q0,-1.1,0.42,-0.91Z";
const WIDEST_NAME = 110;

/** `reach` is the length of a wedge, in pixels. */
export function sectorMark(sheet: Sheet, cells: PlacedCell[], reach: number, fill: string): Mark {
  const look = { shape: WEDGE, size: 4 * reach ** 2, fill, fillOpacity: 0.75 };
  const edge = { stroke: fill === "#ffffff" ? INK : "white", strokeWidth: reach < 7 ? 0.2 : 0.6 };
  const rows = sheet.dataSet(cells.map(({ x, y, azimuthDeg }) => ({ x, y, azimuthDeg })));
  const at = { x: { field: "x" }, y: { field: "y" }, angle: { field: "azimuthDeg" } };
  return mark("symbol", { ...look, ...edge }, rows, at);
}

/** Cells that lie on each other, such as the carriers of one sector, share a label. */
export function joinedNames(cells: PlacedCell[]): PlacedCell[] {
  const joined = new Map<string, PlacedCell>();
  for (const one of cells) {
    const spot = [one.x, one.y, one.azimuthDeg].join();
    const earlier = joined.get(spot)?.cell;
    joined.set(spot, earlier === undefined ? one : { ...one, cell: `${earlier}, ${one.cell}` });
  }
  return [...joined.values()];
}

/** Each name stands beyond its wedge, unless it would cover another or leave the map. */
export function nameMarks(cells: PlacedCell[], reach: number, [width, height]: number[]): Mark[][] {
  const taken: { x: number; y: number; half: number }[] = [];
  const halfHigh = SMALL_SIZE / 2 + 1;
  return cells.flatMap(({ cell, azimuthDeg = 90, ...site }) => {
    const text = shortened(cell!, SMALL_SIZE, WIDEST_NAME);
    const half = widthOf(text, SMALL_SIZE) / 2 + 1;
    const angle = (azimuthDeg * Math.PI) / 180;
    const x = site.x + Math.sin(angle) * (reach + half);
    const y = site.y - Math.cos(angle) * (reach + halfHigh);
    const isOff = x < half || x > width - half || y < halfHigh || y > height - halfHigh;
    const clashes = (other: (typeof taken)[0]): boolean =>
      Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 2 * halfHigh;
    if (isOff || taken.some(clashes)) return [];
    taken.push({ x, y, half });
    const plate = { xc: x, yc: y, width: 2 * half, height: 2 * halfHigh, cornerRadius: 2 };
    return [
      [
        mark("rect", { ...plate, fill: "white", fillOpacity: 0.6 }),
        label(text, x, y, { fontSize: SMALL_SIZE, align: "center" }),
      ],
    ];
  });
}
