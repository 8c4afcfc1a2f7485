// Generalised least squares for a tier's few shared parameters and its many cells' offsets.
// The offsets are random effects: each site's are eliminated on the spot (a Schur complement), so
// the work grows with the samples alone, and a cell with few readings stays near the others.
import { dot, factor, solve, variances, whiten } from "../../data/fit/cholesky.js";
import type { Sample } from "./samples.js";
import { factorOf, noiseOf, type Variogram } from "./variogram.js";

export interface Reduced {
  /** The products of the columns with each other, after whitening and the offsets: k × k. */
  products: Float64Array;
  /** By cell: the offsets that best explain the first column. */
  offsets: Map<number, number>;
  /** How many offsets the data, and not the prior, have settled. */
  settled: number;
}

/** `sites` has each site's blocks. A column has a value for each sample. */
export function reducer(
  sites: Sample[][][],
  variogram: Variogram,
): (columns: Float64Array[], offsetVariance: number) => Reduced {
  const prepared = sites.map((blocks) => {
    const cells = [...new Set(blocks.flat().map(({ cell }) => cell))];
    const m = cells.length;
    const information = new Float64Array(m * m);
    const whitened = blocks.map((block) => {
      const l = factorOf(variogram, block, noiseOf);
      const members = [...new Set(block.map(({ cell }) => cell))].map((cell) => {
        const ones = Float64Array.from(block, (sample) => Number(sample.cell === cell));
        return { at: cells.indexOf(cell), ones: whiten(l, block.length, ones) };
      });
      for (const a of members)
        for (const b of members) information[a.at * m + b.at] += dot(a.ones, b.ones, block.length);
      return { block, l, members };
    });
    return { cells, information, whitened };
  });

  return (columns, offsetVariance) => {
    const k = columns.length;
    const reduced = { products: new Float64Array(k * k), offsets: new Map(), settled: 0 };
    const addProducts = (vectors: Float64Array[], sign: number): void => {
      for (let a = 0; a < k; a++)
        for (let b = 0; b <= a; b++)
          reduced.products[a * k + b] += sign * dot(vectors[a], vectors[b], vectors[a].length);
    };
    for (const { cells, information, whitened } of prepared) {
      const m = cells.length;
      const byCell = columns.map(() => new Float64Array(m));
      for (const { block, l, members } of whitened) {
        const vectors = columns.map((column, c) => {
          const vector = new Float64Array(block.length);
          for (let i = 0; i < block.length; i++) vector[i] = column[block[i].index];
          whiten(l, block.length, vector);
          for (const { at, ones } of members) byCell[c][at] += dot(ones, vector, block.length);
          return vector;
        });
        addProducts(vectors, 1);
      }
      const withPrior = information.map(
        (value, at) => value + (at % (m + 1) ? 0 : 1 / offsetVariance),
      );
      const l = factor(withPrior, m);
      solve(l, m, byCell[0].slice()).forEach((offset, at) =>
        reduced.offsets.set(cells[at], offset),
      );
      if (k === 1) for (const left of variances(l, m)) reduced.settled += 1 - left / offsetVariance;
      addProducts(
        byCell.map((vector) => whiten(l, m, vector)),
        -1,
      );
    }
    return reduced;
  };
}
