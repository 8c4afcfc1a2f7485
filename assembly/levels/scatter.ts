import { F64 } from "../math/f64";
import { Legendre, TERMS } from "../math/polynomial";
import { byLevel, Density, Tail } from "./density";
import { Stations } from "./piece";
import { LevelProcess } from "./process";

/** The law of a random amount y that each link adds to its level. */
export abstract class Scatter {
  /** The absolute error of its density. */
  noise: f64 = 0;

  /** `panel` is the range of y over which 16 Gauss nodes integrate the density. */
  constructor(
    public least: f64,
    public most: f64,
    public panel: f64,
  ) {}

  /** Σ count·density(level - station's level) over a run of nodes. */
  abstract blur(level: f64, stations: Stations, from: i32, to: i32): f64;

  /** E[e^(growth·y)]. */
  abstract moment(growth: f64): f64;
}

/** Log-normal shadowing. */
@final
export class Shadowing extends Scatter {
  constructor(private sigma: f64) {
    // The density is e^-60 at 11σ. Weak stations are more, which moves their peak up by about σ².
    super(-11 * sigma, 11 * sigma + sigma * sigma, 4 * sigma);
  }

  blur(level: f64, stations: Stations, from: i32, to: i32): f64 {
    const centre = f64x2.splat(level);
    const scale = f64x2.splat(-0.5 / (this.sigma * this.sigma));
    let sum = f64x2.splat(0);
    for (let i = from; i < to; i += 2) {
      const y = f64x2.sub(centre, F64.load(stations.levels, i));
      const height = F64.exp(f64x2.mul(scale, f64x2.mul(y, y)));
      sum = F64.mulAdd(height, F64.load(stations.counts, i), sum);
    }
    const total = f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
    return total / (this.sigma * sqrt(2 * Math.PI));
  }

  moment(growth: f64): f64 {
    return Math.exp(0.5 * growth * growth * this.sigma * this.sigma);
  }
}

/** Fading as a part of the level, from the table of -ln h. */
@final
export class FadingScatter extends Scatter {
  constructor(
    private law: LevelProcess,
    deviation: f64,
  ) {
    super(-law.last, -law.density.first, 3 * min(1, deviation));
    this.noise = 1e-11 / deviation;
  }

  blur(level: f64, stations: Stations, from: i32, to: i32): f64 {
    let sum = 0.0;
    for (let i = from; i < to; i++) {
      sum += stations.counts[i] * this.law.densityAt(stations.levels[i] - level);
    }
    return sum / this.law.countAt(Infinity);
  }

  moment(growth: f64): f64 {
    let sum = 0.0;
    for (let y = this.least; y < this.most; y += this.panel) {
      for (let i = 0; i < TERMS; i++) {
        const node = y + 0.5 * this.panel * (1 + Legendre.node(i));
        sum += Legendre.weight(i) * this.law.densityAt(-node) * Math.exp(growth * node);
      }
    }
    return (0.5 * this.panel * sum) / this.law.countAt(Infinity);
  }
}

/** A blur whose panels are narrower than this could fall between the nodes of a table's piece. */
const NARROW: f64 = 2;

/** Stations whose levels are each moved at random: the density is convolved with that law. */
@final
export class ScatteredDensity extends Density {
  /** A rule over the stations between two levels, kept for the next points. */
  private stations: Stations = new Stations();
  private high: f64 = -Infinity;
  private low: f64 = Infinity;

  constructor(
    private sharp: LevelProcess,
    private scatter: Scatter,
  ) {
    super(byLevel(sharp.loss.bias));
    const loss = sharp.loss;
    const density = sharp.density;
    // Levels of up to some 100 are rounded before they are compared on the scale of a panel.
    this.noise = 3e-13 / scatter.panel;
    this.first = -loss.levelAt(density.first) - scatter.most;
    if (scatter.panel < NARROW) {
      for (let i = 0; i < density.kinks.length; i++) this.addKinksOf(density.kinks[i]);
    }
    this.tail = new Tail(-loss.levelAt(density.tail.start) - scatter.least);
    for (let i = 0; i < density.tail.terms; i++) {
      const growth = density.tail.growths[i] / loss.lastBeta;
      const weight = (density.tail.weights[i] / loss.lastBeta) * Math.exp(-growth * scatter.least);
      this.tail.add(weight * scatter.moment(growth), growth);
    }
  }

  private addKinksOf(v: f64): void {
    const centre = -this.sharp.loss.levelAt(v);
    this.kinks.push(centre - this.scatter.most);
    this.kinks.push(centre);
    this.kinks.push(centre - this.scatter.least);
  }

  absoluteNoise(minusLevel: f64): f64 {
    if (this.scatter.noise == 0) return 0;
    return (
      this.scatter.noise *
      this.sharp.countAt(this.sharp.loss.reachOf(-minusLevel - this.scatter.most))
    );
  }

  protected within(minusLevel: f64): f64 {
    const level = -minusLevel;
    const scatter = this.scatter;
    const stations = this.stations;
    const high = level - scatter.least;
    const low = level - scatter.most;
    if (high > this.high || low < this.low) {
      const loss = this.sharp.loss;
      this.high = 2 * high - low;
      this.low = 2 * low - high;
      stations.length = 0;
      this.sharp.sample(loss.reachOf(this.high), loss.reachOf(this.low), scatter.panel, stations);
    }
    // Panels fall in level, and the last two nodes of each are its lowest and its highest.
    let from = 0;
    while (from < stations.length && stations.levels[from + TERMS - 2] > high) from += TERMS;
    let to = from;
    while (to < stations.length && stations.levels[to + TERMS - 1] >= low) to += TERMS;
    return scatter.blur(level, stations, from, to);
  }
}
