// The received levels of Poisson stations are a Poisson process on the line, whatever marks each
// link draws (the displacement and marking theorems: Haenggi 2012, chapters 2 and 7).
import { pairs } from "../math/f64";
import { PowerLaw } from "../model/power-law";
import { Reader } from "../model/reader";

/** So few stations change no digit of any result. */
export const NO_STATIONS: f64 = 1e-20;

/** The far end of a density, where it is Σ weight·e^(growth·(v - start)). It may have no term. */
@final
export class Tail {
  weights: f64[] = [];
  growths: f64[] = [];

  constructor(public start: f64) {}

  add(weight: f64, growth: f64): void {
    this.weights.push(weight);
    this.growths.push(growth);
  }

  get terms(): i32 {
    return this.weights.length;
  }

  term(i: i32, v: f64): f64 {
    return this.weights[i] * Math.exp(this.growths[i] * (v - this.start));
  }

  at(v: f64): f64 {
    let sum = 0.0;
    for (let i = 0; i < this.terms; i++) sum += this.term(i, v);
    return sum;
  }

  /** The mean number of stations between two v. */
  between(from: f64, to: f64): f64 {
    let sum = 0.0;
    for (let i = 0; i < this.terms; i++) {
      sum += (this.term(i, from) * Math.expm1(this.growths[i] * (to - from))) / this.growths[i];
    }
    return sum;
  }
}

/**
 * Stations per unit of a variable v, along which `loss` lowers their level. While a level follows
 * from the distance, v is the log of the squared distance. Otherwise it is minus the level.
 */
export abstract class Density {
  /** No station comes before this. */
  first: f64 = 0;
  /** Where the density or the level is not smooth, or turns within a narrow range. */
  kinks: f64[] = [];
  tail: Tail = new Tail(0);
  /** The relative error that rounding leaves in `at`. */
  noise: f64 = 0;

  constructor(public loss: PowerLaw) {}

  /** For v from `first` to the tail's start. */
  protected abstract within(v: f64): f64;

  at(v: f64): f64 {
    return v < this.first ? 0 : v < this.tail.start ? this.within(v) : this.tail.at(v);
  }

  /** The absolute error that rounding leaves in `at`. */
  absoluteNoise(_v: f64): f64 {
    return 0;
  }
}

/** The law whose variable is minus the level. */
export function byLevel(bias: f64): PowerLaw {
  // Zeros are read as empty lists.
  const loss = new PowerLaw(new Reader(pairs(8).dataStart));
  loss.betas = pairs(1).fill(1);
  loss.ends = pairs(1).fill(Infinity);
  loss.intercepts = pairs(1);
  loss.ranks = pairs(1).fill(bias);
  return loss;
}
