import { F64, pairs } from "../math/f64";
import { Legendre, Polynomial, TERMS } from "../math/polynomial";

/** How many sums of powers of the gain are kept for the stations beyond a point. */
export const MOMENTS = 6;

/** A quadrature rule over stations. Each node has a v, a level, and a mean number of stations. */
@final
export class Stations {
  places: Float64Array = pairs(8 * TERMS);
  levels: Float64Array = pairs(8 * TERMS);
  counts: Float64Array = pairs(8 * TERMS);
  length: i32 = 0;

  /** Makes room for one more panel, and returns where it starts. */
  addPanel(): i32 {
    if (this.length == this.levels.length) {
      this.places = doubled(this.places);
      this.levels = doubled(this.levels);
      this.counts = doubled(this.counts);
    }
    return (this.length += TERMS) - TERMS;
  }

  /** Writes Σ count·t^k for k from 0 to TERMS - 1, where t = (level - middle)/half. */
  sumPowers(middle: f64, half: f64, sums: Float64Array): void {
    for (let k = 0; k < TERMS; k += 2) F64.store(sums, k, f64x2.splat(0));
    const perHalf = 1 / half;
    // The lanes hold an even and an odd power. Four nodes at a time hide the products' latency.
    for (let i = 0; i < this.length; i += 4) {
      const t0 = (this.levels[i] - middle) * perHalf;
      const t1 = (this.levels[i + 1] - middle) * perHalf;
      const t2 = (this.levels[i + 2] - middle) * perHalf;
      const t3 = (this.levels[i + 3] - middle) * perHalf;
      let a = f64x2(this.counts[i], this.counts[i] * t0);
      let b = f64x2(this.counts[i + 1], this.counts[i + 1] * t1);
      let c = f64x2(this.counts[i + 2], this.counts[i + 2] * t2);
      let d = f64x2(this.counts[i + 3], this.counts[i + 3] * t3);
      const stepA = f64x2.splat(t0 * t0);
      const stepB = f64x2.splat(t1 * t1);
      const stepC = f64x2.splat(t2 * t2);
      const stepD = f64x2.splat(t3 * t3);
      for (let at = sums.dataStart, end = at + 8 * TERMS; at < end; at += 16) {
        v128.store(at, f64x2.add(v128.load(at), f64x2.add(f64x2.add(a, b), f64x2.add(c, d))));
        a = f64x2.mul(a, stepA);
        b = f64x2.mul(b, stepB);
        c = f64x2.mul(c, stepC);
        d = f64x2.mul(d, stepD);
      }
    }
  }

  /** Adds Σ count·gain^k for k from 1, with gains relative to the level `unit`. */
  addMoments(unit: f64, moments: Float64Array): void {
    for (let i = 0; i < this.length; i += 2) {
      const gain = F64.exp(f64x2.sub(F64.load(this.levels, i), f64x2.splat(unit)));
      let term = F64.load(this.counts, i);
      for (let k = 0; k < MOMENTS; k++) {
        term = f64x2.mul(term, gain);
        moments[k] += f64x2.extract_lane(term, 0) + f64x2.extract_lane(term, 1);
      }
    }
  }
}

function doubled(array: Float64Array): Float64Array {
  const longer = pairs(2 * array.length);
  longer.set(array);
  return longer;
}

/** A range of v on which the density is one polynomial and the level falls evenly. */
@final
export class Piece {
  /** The mean number of stations before the piece. */
  before: f64 = 0;
  /** Σ gain^k over the stations beyond the piece, relative to the level at its end. */
  beyond: Float64Array = new Float64Array(MOMENTS);
  private middle: f64;
  private half: f64;
  /** The density in powers of t, and then its integral from 0 over t. */
  private powers: usize = heap.alloc(2 * 8 * TERMS);
  private firstHalf: f64 = 0;

  /** `fitted` has the powers in every other place. */
  constructor(
    public from: f64,
    public to: f64,
    private intercept: f64,
    public beta: f64,
    fitted: Float64Array,
  ) {
    this.middle = 0.5 * (from + to);
    this.half = 0.5 * (to - from);
    for (let k = 0; k < TERMS; k++) {
      store<f64>(this.powers + 8 * k, fitted[2 * k]);
      store<f64>(this.powers + 8 * (TERMS + k), (this.half * fitted[2 * k]) / <f64>(k + 1));
    }
    this.firstHalf = Polynomial.atOne(this.powers + 8 * TERMS, -1);
  }

  @inline levelAt(v: f64): f64 {
    return this.intercept - this.beta * v;
  }

  densityAt(v: f64): f64 {
    return Polynomial.atOne(this.powers, (v - this.middle) / this.half);
  }

  /** The mean number of stations before v. */
  countAt(v: f64): f64 {
    const t = (v - this.middle) / this.half;
    return this.before + (this.firstHalf + t * Polynomial.atOne(this.powers + 8 * TERMS, t));
  }

  /** Adds one Gauss panel, over a part of the piece. */
  sample(from: f64, to: f64, stations: Stations): void {
    const at = stations.addPanel();
    const centre = f64x2.splat(0.5 * (from + to));
    const half = f64x2.splat(0.5 * (to - from));
    const middle = f64x2.splat(this.middle);
    const perHalf = f64x2.splat(1 / this.half);
    const intercept = f64x2.splat(this.intercept);
    const beta = f64x2.splat(this.beta);
    const powers = this.powers;
    for (let i = 0; i < TERMS; i += 2) {
      const v = F64.mulAdd(Legendre.nodes(i), half, centre);
      const density = Polynomial.at(powers, f64x2.mul(f64x2.sub(v, middle), perHalf));
      const width = f64x2.mul(half, f64x2.splat(Legendre.weight(i)));
      F64.store(stations.places, at + i, v);
      F64.store(stations.levels, at + i, f64x2.sub(intercept, f64x2.mul(beta, v)));
      F64.store(stations.counts, at + i, f64x2.mul(density, width));
    }
  }
}
