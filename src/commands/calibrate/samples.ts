// A tier's readings, pooled by cell over small squares, so that a wait at the lights counts once.

/** One entry a reading, about its cell's site. */
export interface Links {
  /** A place in the list of all cells. */
  cell: Int32Array;
  /** Along true east and north. */
  eastM: Float64Array;
  northM: Float64Array;
  /** The measured power, less the cell's power and whatever gain is not to be fitted. */
  gainDb: Float64Array;
  /** log10 of the straight-line distance in metres. */
  logDistance: Float64Array;
  /** From the boresight, and below the horizon. */
  offAxisDeg: Float64Array;
  depressionDeg: Float64Array;
}

/** What a cell shares with others. Cells of one sector have the same site and azimuth. */
export interface Kinship {
  tier: number;
  site: number;
  sector: number;
  /** How many rows of the site list it has. Each carries its correction. */
  rows: number;
  /** Its own downtilt, if it does not take the tier's. */
  downtiltDeg?: number;
}

/** A place as a site sees it. */
export interface Spot {
  x: number;
  y: number;
  /** The logarithm of the distance, and the direction as a vector. */
  radial: number;
  sin: number;
  cos: number;
}

/** The mean of one cell's readings in one square. */
export interface Sample extends Spot {
  cell: number;
  sector: number;
  count: number;
  /** Its place among all the tier's samples. */
  index: number;
}

export interface Samples {
  stepM: number;
  /** Of each site that has any. */
  bySite: Map<number, Sample[]>;
  length: number;
  /** Turns a value for each reading into the mean for each sample. */
  means(valueOf: (reading: number) => number): Float64Array;
}

/** About a mast's height. Nearer than this, places in all directions are much alike. */
const FOOT_M = 30;

export function spotAt(x: number, y: number): Spot {
  const range = Math.sqrt(x * x + y * y + FOOT_M * FOOT_M);
  return { x, y, radial: Math.log(range), sin: x / range, cos: y / range };
}

/** One number for a pair of whole numbers within ±2¹⁵, which 50 km in steps of 5 m are. */
export const pairKey = (i: number, j: number): number => (i + 32768) * 65536 + (j + 32768);
export const pairOf = (key: number): number[] =>
  [Math.floor(key / 65536), key % 65536].map((shifted) => shifted - 32768);

export function grouped<T>(items: T[], keyOf: (item: T) => number): Map<number, T[]> {
  const groups = new Map<number, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function pool(links: Links, cells: Kinship[], stepM: number): Samples {
  const { cell, eastM, northM } = links;
  const indices = new Map<number, number>();
  const sampleOf = cell.map((c, i) => {
    const key = c * 2 ** 32 + pairKey(Math.floor(eastM[i] / stepM), Math.floor(northM[i] / stepM));
    return indices.get(key) ?? indices.set(key, indices.size).size - 1;
  });
  const length = indices.size;
  const [counts, owners] = [new Int32Array(length), new Int32Array(length)];
  sampleOf.forEach((index, i) => {
    counts[index]++;
    owners[index] = cell[i];
  });
  const means: Samples["means"] = (valueOf) => {
    const sums = new Float64Array(length);
    for (let i = 0; i < sampleOf.length; i++) sums[sampleOf[i]] += valueOf(i);
    return sums.map((sum, index) => sum / counts[index]);
  };
  indices.clear();
  const [xs, ys] = [eastM, northM].map((metres) => means((i) => metres[i]));
  const bySite = new Map<number, Sample[]>();
  owners.forEach((cell, index) => {
    const { site, sector } = cells[cell];
    const { x, y, radial, sin, cos } = spotAt(xs[index], ys[index]);
    if (!bySite.has(site)) bySite.set(site, []);
    bySite.get(site)!.push({ x, y, radial, sin, cos, cell, sector, count: counts[index], index });
  });
  return { stepM, bySite, length, means };
}

/** Samples in one block are taken as correlated, and blocks as independent. */
const BLOCK_SIZE = 64;

/** Halves a site's samples across their longer side, until each block is small. */
export function blocksOf(samples: Sample[]): Sample[][] {
  if (samples.length <= BLOCK_SIZE) return [samples];
  const extent = (axis: "x" | "y"): number =>
    samples.reduce((most, sample) => Math.max(most, sample[axis]), -Infinity) -
    samples.reduce((least, sample) => Math.min(least, sample[axis]), Infinity);
  const axis = extent("x") > extent("y") ? "x" : "y";
  const sorted = samples.toSorted((a, b) => a[axis] - b[axis]);
  const half = sorted.length >> 1;
  return [...blocksOf(sorted.slice(0, half)), ...blocksOf(sorted.slice(half))];
}
