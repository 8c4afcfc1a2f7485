import { join, none, type Moments } from "./moments.js";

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
    const logs = Float64Array.from(distanceM).map(Math.log10);
    const sorted = logs.slice().sort();
    // Distances that differ only by rounding are one, or a slope could be fitted between them.
    let length = 0;
    for (const x of sorted)
      if (length === 0 || x - sorted[length - 1] > 1e-10) sorted[length++] = x;
    this.length = length;
    this.x = sorted.slice(0, length);
    this.count = new Float64Array(length);
    this.mean = new Float64Array(length);
    for (let i = 0; i < logs.length; i++) {
      const pool = this.countUpTo(logs[i]) - 1;
      const step = lossDb[i] - this.mean[pool];
      this.mean[pool] += step / ++this.count[pool];
      scatter += step * (lossDb[i] - this.mean[pool]);
    }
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
    for (let i = from + 1; i < to; i++) {
      const dx = this.x[i] - m.x;
      const dy = this.mean[i] - m.y;
      const share = this.count[i] / (m.n + this.count[i]);
      m.xx += m.n * share * dx * dx;
      m.xy += m.n * share * dx * dy;
      m.yy += m.n * share * dy * dy;
      m.x += share * dx;
      m.y += share * dy;
      m.n += this.count[i];
    }
    return m;
  }
}
