// Adaptive 21-point Gauss–Kronrod quadrature of a vector-valued function.
import { progress } from "../progress.js";

const NODES = [
  0.9956571630258081, 0.9739065285171717, 0.9301574913557082, 0.8650633666889845,
  0.7808177265864169, 0.6794095682990244, 0.5627571346686047, 0.4333953941292472,
  0.2943928627014602, 0.14887433898163122, 0,
];
const KRONROD = [
  0.011694638867371874, 0.032558162307964725, 0.054755896574351995, 0.07503967481091996,
  0.0931254545836976, 0.10938715880229764, 0.12349197626206584, 0.13470921731147334,
  0.14277593857706009, 0.14773910490133849, 0.1494455540029169,
];
const GAUSS = [
  0, 0.06667134430868814, 0, 0.1494513491505806, 0, 0.21908636251598204, 0, 0.26926671930999635, 0,
  0.29552422471475287, 0,
];

/** After this many halvings the error is reported as it stands. */
const MAX_SPLITS = 400;

interface Integral {
  width: number;
  from: number;
  to: number;
  /** Where the integrand has kinks. Those outside the range are ignored. */
  cuts: number[];
  /** For each panel, relative to the size of the whole. */
  tolerance: number;
}

function largest(values: Float64Array): number {
  let most = 0;
  for (const value of values) most = Math.max(most, Math.abs(value));
  return most;
}

export function integrate(
  { width, from, to, cuts, tolerance }: Integral,
  evaluate: (x: number, value: Float64Array) => void,
): { sum: Float64Array; error: number } {
  const [value, sum, kronrod, gauss] = Array.from({ length: 4 }, () => new Float64Array(width));
  const edges = [...new Set([from, to, ...cuts.filter((x) => x > from && x < to)])].sort(
    (a, b) => a - b,
  );
  let error = 0;
  let splits = 0;

  function refine(low: number, high: number, size: number): void {
    // Integrals nest, so none knows how far the whole has come. This only lets it be stopped.
    progress(0);
    const half = (high - low) / 2;
    kronrod.fill(0);
    gauss.fill(0);
    for (let n = 0; n < 21; n++) {
      evaluate(low + half + (n & 1 ? half : -half) * NODES[n >> 1], value);
      const fine = half * KRONROD[n >> 1];
      const coarse = half * GAUSS[n >> 1];
      for (let i = 0; i < width; i++) {
        kronrod[i] += fine * value[i];
        gauss[i] += coarse * value[i];
      }
    }
    for (let i = 0; i < width; i++) gauss[i] -= kronrod[i];
    const gap = largest(gauss);
    size = Math.max(size, largest(kronrod));
    if (gap > tolerance * size && splits++ < MAX_SPLITS) {
      refine(low, low + half, size);
      refine(low + half, high, size);
      return;
    }
    error += gap;
    for (let i = 0; i < width; i++) sum[i] += kronrod[i];
  }

  let size = 0;
  for (let i = 1; i < edges.length; i++) {
    evaluate((edges[i - 1] + edges[i]) / 2, value);
    size = Math.max(size, Math.min(1, edges[i] - edges[i - 1]) * largest(value));
  }
  for (let i = 1; i < edges.length; i++) refine(edges[i - 1], edges[i], size);
  return { sum, error };
}
