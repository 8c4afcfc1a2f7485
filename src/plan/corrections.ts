// A cell's measured correction: a sparse grid of dB, in metres east and north of its site.
// In a scenario it is base64 of tiles. Each has its column and row as little-endian int16, and
// then a signed byte for each node, row by row from the south-west.
import { InputError } from "../common/errors.js";

/** As in assembly/links/correction.ts. */
export const TILE_NODES = 8;
const UNIT_DB = 0.75;
const HEAD_NUMBERS = 5;
const TILE_BYTES = 4 + TILE_NODES ** 2;

export interface Correction {
  /** Between the grid's nodes. */
  stepM: number;
  tiles: string;
}

export interface Tile {
  /** Its first node is `TILE_NODES` times this many steps east and north of the site. */
  column: number;
  row: number;
  valuesDb: Float32Array;
}

/** Undefined if the tiles correct nothing. */
export function encodeCorrection(stepM: number, tiles: Tile[]): Correction | undefined {
  let bytes = "";
  for (const { column, row, valuesDb } of tiles) {
    const units = valuesDb.map((db) => Math.max(-127, Math.min(127, Math.round(db / UNIT_DB))));
    if (units.every((unit) => unit === 0)) continue;
    bytes += String.fromCharCode(...Uint8Array.of(column, column >> 8, row, row >> 8, ...units));
  }
  return bytes ? { stepM, tiles: btoa(bytes) } : undefined;
}

/** The tiles as int32 words, in the rising order of the first of each. */
function wordsOf({ tiles }: Correction, cell: number): Int32Array[] {
  let text = "";
  try {
    text = atob(tiles);
  } catch {
    // It is refused below.
  }
  if (text.length === 0 || text.length % TILE_BYTES) {
    throw new InputError(
      `The correction of cell ${cell + 1} is damaged. Run calibrate again, or remove that key.`,
    );
  }
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return Array.from(
    { length: text.length / TILE_BYTES },
    (_, i) => new Int32Array(bytes.buffer, i * TILE_BYTES, TILE_BYTES / 4),
  ).sort((a, b) => a[0] - b[0]);
}

interface Grid {
  tiles: string;
  words: number[];
  count: number;
  /** How far its tiles reach. */
  steps: number;
}

/** `place` builds a network thousands of times from the same cells. */
const grids = new WeakMap<Correction, Grid>();

function gridOf(correction: Correction, cell: number): Grid {
  const known = grids.get(correction);
  if (known?.tiles === correction.tiles) return known;
  const tiles = wordsOf(correction, cell);
  const farthest = tiles.reduce((most, [key]) => {
    const [column, row] = new Int16Array(Int32Array.of(key).buffer);
    return Math.max(most, Math.hypot(Math.abs(column) + 1, Math.abs(row) + 1));
  }, 0);
  const words = tiles.flatMap((tile) => [...tile]);
  const grid = {
    tiles: correction.tiles,
    words,
    count: tiles.length,
    steps: farthest * TILE_NODES,
  };
  grids.set(correction, grid);
  return grid;
}

/**
 * A tier's corrections as the kernel reads them, or nothing if no cell has one. `northRad` is the
 * bearing of true north at the cell's site, clockwise from the plane's y axis.
 */
export function packCorrections(cells: { correction?: Correction; northRad: number }[]): number[] {
  if (!cells.some(({ correction }) => correction)) return [];
  const heads: number[] = [];
  const bodies: number[][] = [];
  let end = HEAD_NUMBERS * cells.length;
  // The sectors that one row stands for share its grid.
  const packed = new Map<Correction | undefined, number[]>([[undefined, [0, 0, 0]]]);
  for (const [cell, { correction, northRad }] of cells.entries()) {
    if (!packed.has(correction)) {
      const { words, count, steps } = gridOf(correction!, cell);
      packed.set(correction, [end, count, steps]);
      bodies.push(words);
      end += words.length;
    }
    const stepM = correction?.stepM ?? 1;
    const [start, count, steps] = packed.get(correction)!;
    heads.push(start, count, Math.cos(northRad) / stepM, Math.sin(northRad) / stepM, steps * stepM);
  }
  return heads.concat(...bodies);
}
