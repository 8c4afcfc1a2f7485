// Simple cokriging of a site's residuals onto a grid about it, one tile at a time. A tile sees the
// samples near it one by one and the farther ones merged, so its work is bounded.
import { dot, solve } from "../../data/fit/cholesky.js";
import { TILE_NODES, type Tile } from "../../plan/corrections.js";
import { grouped, pairKey, pairOf, spotAt, type Sample, type Spot } from "./samples.js";
import { meanOf } from "./strays.js";
import { covariance, factorOf, kinship, noiseOf, type Variogram } from "./variogram.js";

/** The mean residual of one cell over a square. */
interface Support extends Spot {
  cell: number;
  sector: number;
  samples: number;
  /** What it is expected to be, which is 0 but for strays, and how much more it is. */
  expected: number;
  value: number;
  noise: number;
}

/** A square of a quadtree: the i-th along x and the j-th along y of its size. */
interface Square {
  i: number;
  j: number;
  sizeM: number;
  supports: Support[];
  children: Square[];
}

/** How finely a tier is kriged. */
export interface Resolution {
  /** Between the grid's nodes, and the side of a sample's square. */
  stepM: number;
  /** How far from a reading the correction ends. */
  reachM: number;
  /** How many a tile may look at. */
  supports: number;
}

function merged(parts: Support[]): Support {
  if (parts.length === 1) return parts[0];
  const samples = parts.reduce((sum, part) => sum + part.samples, 0);
  const mean = (of: (part: Support) => number): number =>
    parts.reduce((sum, part) => sum + part.samples * of(part), 0) / samples;
  const { x, y, radial, sin, cos } = spotAt(
    mean(({ x }) => x),
    mean(({ y }) => y),
  );
  const [{ cell, sector }] = parts;
  const [expected, value] = [mean((part) => part.expected), mean((part) => part.value)];
  const noise = mean((part) => part.noise * part.samples) / samples;
  return { x, y, radial, sin, cos, cell, sector, samples, expected, value, noise };
}

/** The top of the tree: at most one square in each quadrant about the site. */
function quadtree(supports: Support[], stepM: number): Square[] {
  const leaves = grouped(supports, ({ x, y }) =>
    pairKey(Math.floor(x / stepM), Math.floor(y / stepM)),
  );
  let level = [...leaves].map(([key, supports]): Square => {
    const [i, j] = pairOf(key);
    return { i, j, sizeM: stepM, supports, children: [] };
  });
  while (level.length > 4) {
    level = [...grouped(level, ({ i, j }) => pairKey(i >> 1, j >> 1)).values()].map((children) => {
      const [{ i, j, sizeM }] = children;
      const byCell = grouped(
        children.flatMap(({ supports }) => supports),
        ({ cell }) => cell,
      );
      const supports = [...byCell.values()].map(merged);
      return { i: i >> 1, j: j >> 1, sizeM: 2 * sizeM, supports, children };
    });
  }
  return level;
}

/** From a square to the square of side `sideM` about (x, y). */
function gapM({ i, j, sizeM }: Square, x: number, y: number, sideM: number): number {
  const along = (at: number, index: number): number =>
    Math.max(0, Math.abs((index + 0.5) * sizeM - at) - (sizeM + sideM) / 2);
  return Math.sqrt(along(x, i) ** 2 + along(y, j) ** 2);
}

/** Opens the squares that look largest from a tile, for as long as the supports stay few. */
function neighbourhood(
  top: Square[],
  x: number,
  y: number,
  { stepM, reachM, supports }: Resolution,
): Square[] {
  const sideM = TILE_NODES * stepM;
  const seen = (squares: Square[]): { square: Square; angle: number }[] =>
    squares
      .filter((square) => gapM(square, x, y, sideM) < 2 * reachM)
      .map((square) => ({
        square,
        angle: square.children.length && square.sizeM / (gapM(square, x, y, sideM) + sideM / 4),
      }));
  const count = (list: { square: Square }[]): number =>
    list.reduce((sum, { square }) => sum + square.supports.length, 0);
  const chosen = seen(top);
  for (let total = count(chosen); chosen.length > 0;) {
    const widest = chosen.reduce((a, b) => (b.angle > a.angle ? b : a));
    if (widest.angle === 0) break;
    const children = seen(widest.square.children);
    const more = count(children) - count([widest]);
    // A square larger than the tile is no use to it, whatever opening it costs.
    if (total + more > supports && more > 0 && widest.angle <= 4) widest.angle = 0;
    else {
      chosen.splice(chosen.indexOf(widest), 1, ...children);
      total += more;
    }
  }
  return chosen.map(({ square }) => square);
}

/** The keys of the tiles within reach of a site's samples. */
export function tilesNear(
  samples: Sample[],
  { stepM, reachM }: Omit<Resolution, "supports">,
): Set<number> {
  const sideM = TILE_NODES * stepM;
  const keys = new Set<number>();
  for (const { x, y } of samples) {
    for (let i = Math.floor((x - reachM) / sideM); i * sideM < x + reachM; i++)
      for (let j = Math.floor((y - reachM) / sideM); j * sideM < y + reachM; j++)
        keys.add(pairKey(i, j));
  }
  return keys;
}

/** For a site: the function from a tile's key to that tile of each of `cells`. */
export function kriger(
  samples: Sample[],
  strays: Sample[],
  cells: Pick<Sample, "cell" | "sector">[],
  variogram: Variogram,
  residuals: Float64Array,
  resolution: Resolution,
): (key: number) => Tile[] {
  const { stepM, reachM } = resolution;
  // Strays are of another mast, and so vary about a mean of their own.
  const [isStray, strayDb] = [new Set(strays), meanOf(strays, residuals)];
  const top = quadtree(
    samples.map((sample) => {
      const { x, y, radial, sin, cos, cell, sector, index } = sample;
      const expected = isStray.has(sample) ? strayDb : 0;
      const [value, noise] = [residuals[index] - expected, noiseOf(variogram, sample)];
      return { x, y, radial, sin, cos, cell, sector, samples: 1, expected, value, noise };
    }),
    stepM,
  );
  return (key) => {
    const [column, row] = pairOf(key);
    const [x, y] = [column, row].map((at) => (at * TILE_NODES + (TILE_NODES - 1) / 2) * stepM);
    const squares = neighbourhood(top, x, y, resolution);
    const supports = squares.flatMap((square) => square.supports);
    const n = supports.length;
    const l = factorOf(variogram, supports, (_, { noise }) => noise);
    const weights = solve(
      l,
      n,
      Float64Array.from(supports, ({ value }) => value),
    );
    const own = cells.map((cell) =>
      weights.map((w, k) => w * kinship(variogram, cell, supports[k])),
    );
    const tiles = cells.map(() => ({ column, row, valuesDb: new Float32Array(TILE_NODES ** 2) }));
    const covariances = new Float64Array(n);
    for (let node = 0; node < TILE_NODES ** 2; node++) {
      const spot = spotAt(
        (column * TILE_NODES + (node % TILE_NODES)) * stepM,
        (row * TILE_NODES + Math.floor(node / TILE_NODES)) * stepM,
      );
      let nearest = Infinity;
      let expected = 0;
      for (const support of supports) {
        const squared = (support.x - spot.x) ** 2 + (support.y - spot.y) ** 2;
        if (squared < nearest) [nearest, expected] = [squared, support.expected];
      }
      // Whole within half the reach of a reading, and fading to nothing at the reach.
      const share = Math.min(1, 2 - (2 * Math.sqrt(nearest)) / reachM);
      if (!(share > 0)) continue;
      for (let k = 0; k < n; k++) covariances[k] = covariance(variogram, spot, supports[k]);
      for (let c = 0; c < own.length; c++)
        tiles[c].valuesDb[node] = expected + share * dot(own[c], covariances, n);
    }
    return tiles;
  };
}
