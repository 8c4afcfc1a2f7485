import { add, join, none, type Moments } from "./moments.js";
import { risingOrder } from "./order.js";

const blockSize = 16;

/** Measurements pooled by distance and sorted. Indices count distinct distances. */
export class Series {
  readonly length: number;
  /** log10 of the distance in metres. */
  readonly x: Float64Array;
  readonly count: Float64Array;
  readonly mean: Float64Array;
  /** The squared error within the pools, which no curve can remove. */
  readonly scatter: number;
  /** Moments of aligned blocks, each level's twice as long as the last one's. */
  private readonly levels: Moments[][] = [];

  /** `scatter` is squared error that the losses do not show, as when some are expected values. */
  constructor(distanceM: ArrayLike<number>, lossDb: ArrayLike<number>, scatter: number = 0) {
    const logs = new Float64Array(distanceM);
    for (let i = 0; i < logs.length; i++) logs[i] = Math.log10(logs[i]);
    const order = risingOrder(logs);
    const [x, count, mean] = [0, 1, 2].map(() => new Float64Array(logs.length));
    let pool = -1;
    for (let k = 0; k < order.length; k++) {
      const i = order[k];
      // Distances that differ only by rounding are one, or a slope could be fitted between them.
      if (pool < 0 || logs[i] - x[pool] > 1e-10) x[++pool] = logs[i];
      const step = lossDb[i] - mean[pool];
      mean[pool] += step / ++count[pool];
      scatter += step * (lossDb[i] - mean[pool]);
    }
    const length = (this.length = pool + 1);
    [this.x, this.count, this.mean] = [x, count, mean].map((all) => all.subarray(0, length));
    this.scatter = scatter;

    let level = Array.from({ length: Math.floor(length / blockSize) }, (_, block) =>
      this.sum(block * blockSize, (block + 1) * blockSize),
    );
    while (level.length > 0) {
      const below = level;
      this.levels.push(below);
      level = Array.from({ length: below.length >> 1 }, (_, i) =>
        join(below[2 * i], below[2 * i + 1]),
      );
    }
  }

  /** How many distinct distances are at or below `x`. */
  countUpTo(x: number): number {
    let low = 0;
    let high = this.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.x[middle] <= x) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The moments of the pools from `from` up to, and not including, `to`. */
  moments(from: number, to: number): Moments {
    let low = Math.ceil(from / blockSize);
    let high = Math.floor(to / blockSize);
    if (low >= high) return this.sum(from, to);
    let total = join(this.sum(from, low * blockSize), this.sum(high * blockSize, to));
    for (let depth = 0; low < high; depth++, low >>= 1, high >>= 1) {
      if (low & 1) total = join(total, this.levels[depth][low++]);
      if (high & 1) total = join(total, this.levels[depth][--high]);
    }
    return total;
  }

  private sum(from: number, to: number): Moments {
    if (from >= to) return none;
    const m = { n: this.count[from], x: this.x[from], y: this.mean[from], xx: 0, xy: 0, yy: 0 };
    for (let i = from + 1; i < to; i++) add(m, this.x[i], this.mean[i], this.count[i]);
    return m;
  }
}
