// How the residuals of two readings from one site go together. Two exponential terms add up:
// a local one over metres (Gudmundson, 1991), and a wide one over direction and the logarithm of
// distance, since an obstacle near the mast shades a whole ray. Different sites are independent.
import { factor, whiten } from "../../data/fit/cholesky.js";
import type { Sample, Spot } from "./samples.js";

/** Variances are in dB². */
export interface Variogram {
  local: number;
  rangeM: number;
  wide: number;
  /** In radians. */
  angle: number;
  /** What belongs to a sector, and to one cell, each relative to what the whole site shares. */
  ofSector: number;
  ofCell: number;
  /** What no neighbour shares: in a sample however many its readings, and in each reading. */
  nugget: number;
  scatter: number;
}

/** Typical of a town. It is where a fit starts, and what a few readings hardly move. */
export const TYPICAL: Variogram = {
  local: 25,
  rangeM: 50,
  wide: 40,
  angle: 0.7,
  ofSector: 0.5,
  ofCell: 0.25,
  nugget: 2,
  scatter: 12,
};
const VARIANCES = ["local", "wide", "nugget", "scatter"] as const;
const KEYS = Object.keys(TYPICAL) as (keyof Variogram)[];

/** Empirical: shadows reach three times as far along a ray as across it. */
const RAY_STRETCH = 3;
/** The prior's standard deviation, for the logarithm of each value. */
const PRIOR_SD = 1.5;
/** So many samples pin a variance to a few percent. */
const MOST_SAMPLES = 1500;
/** A trend can pass through fewer, and would then seem to leave no shadowing. */
const LEAST_SAMPLES = 30;

export function covariance(v: Variogram, a: Spot, b: Spot): number {
  const metres = Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
  const along = (a.radial - b.radial) / RAY_STRETCH;
  const radians = Math.sqrt(along ** 2 + (a.sin - b.sin) ** 2 + (a.cos - b.cos) ** 2);
  return v.local * Math.exp(-metres / v.rangeM) + v.wide * Math.exp(-radians / v.angle);
}

type Member = Pick<Sample, "cell" | "sector">;

/** The share of that covariance which two cells of one site have in common. */
export function kinship(v: Variogram, a: Member, b: Member): number {
  if (a.cell === b.cell) return 1;
  return (1 + (a.sector === b.sector ? v.ofSector : 0)) / (1 + v.ofSector + v.ofCell);
}

/** The standard deviation of the mean level at a place, about the trend. */
export const shadowingOf = (v: Variogram): number => Math.sqrt(v.local + v.wide + v.nugget);

export const noiseOf = (v: Variogram, { count }: Sample): number => v.nugget + v.scatter / count;

/** The Cholesky factor of the covariance of some samples of one site. */
export function factorOf<T extends Spot & Member>(
  v: Variogram,
  samples: T[],
  noise: (v: Variogram, sample: T) => number,
  matrix: Float64Array = new Float64Array(samples.length ** 2),
): Float64Array {
  const n = samples.length;
  for (let i = 0; i < n; i++) {
    const a = samples[i];
    for (let j = 0; j < i; j++)
      matrix[i * n + j] = kinship(v, a, samples[j]) * covariance(v, a, samples[j]);
    matrix[i * n + i] = v.local + v.wide + noise(v, a);
  }
  return factor(matrix, n);
}

/** The most probable variogram, by a compass search on the likelihood of some of the blocks. */
export function fitVariogram(all: Sample[][], residuals: Float64Array): Variogram {
  const total = all.reduce((sum, { length }) => sum + length, 0);
  if (total < LEAST_SAMPLES) return TYPICAL;
  const stride = total / MOST_SAMPLES;
  // Multiples of the golden ratio spread the choice evenly, and fall in with no regular order.
  const blocks = all.filter((_, i) => ((i * 0.6180339887) % 1) * stride < 1);
  const size = blocks.reduce((sum, { length }) => sum + length, 0);
  const matrix = new Float64Array(Math.max(...blocks.map(({ length }) => length)) ** 2);

  // One factor on all variances has a closed form, so the search is over their proportions.
  const judge = (v: Variogram): { v: Variogram; scale: number; cost: number } => {
    let [squares, cost] = [0, 0];
    for (const block of blocks) {
      const n = block.length;
      const l = factorOf(v, block, noiseOf, matrix);
      const values = Float64Array.from(block, ({ index }) => residuals[index]);
      whiten(l, n, values).forEach((z, i) => {
        squares += z * z;
        cost += 2 * Math.log(l[i * n + i]);
      });
    }
    // Exact data must still leave a variance that can be divided by.
    const scale = Math.max(squares / size, 1e-6);
    for (const key of KEYS) cost += (Math.log(v[key] / TYPICAL[key]) / PRIOR_SD) ** 2;
    return { v, scale, cost: cost + size * Math.log(scale) };
  };

  let best = judge(TYPICAL);
  for (const factor of [3, 2, 1.4]) {
    for (const key of KEYS) {
      for (const step of [factor, 1 / factor]) {
        const start = best;
        for (let moves = 0; moves < 5; moves++) {
          const next = judge({ ...best.v, [key]: best.v[key] * step });
          if (!(next.cost < best.cost - 0.1)) break;
          best = next;
        }
        if (best !== start) break;
      }
    }
  }
  const fitted = { ...best.v };
  for (const key of VARIANCES) fitted[key] *= best.scale;
  return fitted;
}
