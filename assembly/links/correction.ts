// What a drive test found about each cell of a tier: a sparse grid of dB about its site, bilinear
// between the nodes and 0 elsewhere. src/plan/corrections.ts lays out the numbers.

const TILE_NODES = 8;
const UNIT_DB: f64 = 0.75;
/** A tile's key, and its nodes at four to a number. */
const TILE_NUMBERS = 1 + (TILE_NODES * TILE_NODES) / 4;
/**
 * For each cell: where its tiles start, their count, the cosine and sine of north over the step,
 * and the distance in metres beyond which its grid is empty.
 */
const HEAD_NUMBERS = 5;

export class Corrections {
  /** `numbers` points at f64s. */
  constructor(private numbers: usize) {}

  /** At a place (x, y) metres from the cell's site. */
  gainDb(cell: i32, x: f64, y: f64): f64 {
    const radius = this.at(HEAD_NUMBERS * cell + 4);
    if (x * x + y * y >= radius * radius) return 0;
    const east = this.east(cell, x, y);
    const north = this.north(cell, x, y);
    const i = <i32>Math.floor(east);
    const j = <i32>Math.floor(north);
    const s = east - <f64>i;
    const t = north - <f64>j;
    // Mostly the four nodes share a tile, and one search finds them all.
    const crossesEast = (i + 1) % TILE_NODES == 0;
    const crossesNorth = (j + 1) % TILE_NODES == 0;
    const southWest = this.tileOf(cell, i, j);
    const southEast = crossesEast ? this.tileOf(cell, i + 1, j) : southWest;
    const northWest = crossesNorth ? this.tileOf(cell, i, j + 1) : southWest;
    const northEast = crossesNorth ? this.tileOf(cell, i + 1, j + 1) : southEast;
    const below = (1 - s) * this.node(southWest, i, j) + s * this.node(southEast, i + 1, j);
    const above = (1 - s) * this.node(northWest, i, j + 1) + s * this.node(northEast, i + 1, j + 1);
    return UNIT_DB * ((1 - t) * below + t * above);
  }

  has(cell: i32): bool {
    return this.at(HEAD_NUMBERS * cell + 1) > 0;
  }

  /** False only if the gain is 0 all over a box, given in metres from the cell's site. */
  touches(cell: i32, west: f64, south: f64, east: f64, north: f64): bool {
    const head = HEAD_NUMBERS * cell;
    const x = (west + east) / 2;
    const y = (south + north) / 2;
    const gapX = max(max(west, -east), 0);
    const gapY = max(max(south, -north), 0);
    if (gapX * gapX + gapY * gapY >= this.at(head + 4) ** 2) return false;
    const cos = Math.abs(this.at(head + 2));
    const sin = Math.abs(this.at(head + 3));
    // In steps, between middles: half the turned box, and half a tile with the step that it fades over.
    const wide = (cos * (east - west) + sin * (north - south) + TILE_NODES + 1) / 2;
    const tall = (sin * (east - west) + cos * (north - south) + TILE_NODES + 1) / 2;
    const i = this.east(cell, x, y) - <f64>(TILE_NODES - 1) / 2;
    const j = this.north(cell, x, y) - <f64>(TILE_NODES - 1) / 2;
    for (let k = 0; k < <i32>this.at(head + 1); k++) {
      const key = <i32>this.at(<i32>this.at(head) + k * TILE_NUMBERS);
      const column = <f64>(<i16>key);
      const row = <f64>(key >> 16);
      if (Math.abs(TILE_NODES * column - i) < wide && Math.abs(TILE_NODES * row - j) < tall)
        return true;
    }
    return false;
  }

  private at(index: i32): f64 {
    return load<f64>(this.numbers + 8 * <usize>index);
  }

  /** In steps of the grid. */
  private east(cell: i32, x: f64, y: f64): f64 {
    return x * this.at(HEAD_NUMBERS * cell + 2) - y * this.at(HEAD_NUMBERS * cell + 3);
  }

  private north(cell: i32, x: f64, y: f64): f64 {
    return x * this.at(HEAD_NUMBERS * cell + 3) + y * this.at(HEAD_NUMBERS * cell + 2);
  }

  private node(tile: i32, i: i32, j: i32): f64 {
    if (tile < 0) return 0;
    // Masks give the remainder from the tile's south-west, west and south of the site too.
    const node = (j & (TILE_NODES - 1)) * TILE_NODES + (i & (TILE_NODES - 1));
    // The node's byte of a little-endian word, with its sign.
    return <f64>(<i8>((<i32>this.at(tile + 1 + node / 4)) >> (8 * (node % 4))));
  }

  /** Where the tile of a node starts, or -1 if the grid lacks it. */
  private tileOf(cell: i32, i: i32, j: i32): i32 {
    // Shifts round down, which division does not do west and south of the site.
    const column = i >> 3;
    const row = j >> 3;
    if (column != <i32>(<i16>column) || row != <i32>(<i16>row)) return -1;
    const key = (row << 16) | (column & 0xffff);
    const start = <i32>this.at(HEAD_NUMBERS * cell);
    let low = 0;
    let high = <i32>this.at(HEAD_NUMBERS * cell + 1);
    while (low < high) {
      const middle = (low + high) >> 1;
      const tile = start + middle * TILE_NUMBERS;
      const found = <i32>this.at(tile);
      if (found < key) low = middle + 1;
      else if (found > key) high = middle;
      else return tile;
    }
    return -1;
  }
}
