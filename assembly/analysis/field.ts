import { Tier } from "../model/tier";

/** The serving station. Its rank is `rank - beta·v`, kept in parts for Tier.match. */
@final
export class Server {
  tier: i32 = 0;
  slope: i32 = 0;
  rank: f64 = 0;
  beta: f64 = 0;
  v: f64 = 0;
  level: f64 = 0;
}

/**
 * A Poisson tier as the user sees it: a Poisson process of levels. It plays two parts. As the
 * serving tier it supplies the variable of the outer integral, which grows as the server gets
 * weaker. As a source of interference it is cut off by `exclude`.
 */
export abstract class Field {
  /** The quadrature rule that `sample` leaves: levels, and mean numbers of stations. */
  levels: f64[] = [];
  weights: f64[] = [];
  /** No interferer is above this level. */
  top: f64 = Infinity;

  constructor(public tier: Tier) {}

  /** How many ranges the outer integral falls into, and where each one starts. */
  abstract pieces(): i32;
  abstract pieceStart(piece: i32): f64;
  /** Puts the server at variable w, and returns the stations per unit of w. */
  abstract place(w: f64, piece: i32, server: Server): f64;
  /** The variable at which this tier's server has the rank `rank - beta·v`. */
  abstract variableAt(rank: f64, beta: f64, v: f64): f64;

  /** Leaves out the stations that would beat the server, and returns their mean number. */
  abstract exclude(server: Server, isOwn: bool): f64;
  /** Lets every station interfere again. */
  abstract includeAll(): void;
  /** Adds -ln of the Laplace transform of the interference, at each threshold. */
  abstract addInterference(server: f64, total: Float64Array): void;

  /** Stations per unit of level, where `isSmooth` holds. */
  abstract density(level: f64): f64;
  /** Whether one Gauss panel between two levels integrates the density. */
  abstract isSmooth(high: f64, low: f64): bool;
  /** Builds a rule over the interferers between two levels. */
  abstract sample(high: f64, low: f64): void;
  /** The mean number of interferers above a level. */
  abstract countAbove(level: f64): f64;

  /** Below this level only the last slope matters, so the density is a pure exponential. */
  protected get tailLevel(): f64 {
    const tier = this.tier;
    const last = tier.loss.slopes - 1;
    const v = max(max(tier.loss.start(last), Math.log(tier.heightSquared)), -200);
    return (
      tier.loss.levelAt(v) - tier.shadowing * (7 + tier.shadowing / tier.loss.betas[last]) - 1e-6
    );
  }

  /** The mean power of the interferers below a level, over that of the level `unit`. */
  meanBelow(level: f64, unit: f64): f64 {
    const end = min(min(level, this.top), this.tailLevel);
    const beta = this.tier.loss.betas[this.tier.loss.slopes - 1];
    let mean = (this.density(end) * Math.exp(end - unit) * beta) / (beta - 1);
    this.sample(level, end);
    for (let i = 0; i < this.levels.length; i++) {
      mean += this.weights[i] * Math.exp(this.levels[i] - unit);
    }
    return mean;
  }
}
