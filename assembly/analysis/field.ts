import { Job } from "../model/job";
import { PowerLaw } from "../model/power-law";
import { Tier } from "../model/tier";

/** The serving station. Its rank is `rank - beta·v`, kept in parts for PowerLaw.match. */
@final
export class Server {
  /** Its place among the fields, which is its tier's where each tier is one field. */
  tier: i32 = 0;
  slope: i32 = 0;
  rank: f64 = 0;
  beta: f64 = 0;
  v: f64 = 0;
  level: f64 = 0;
}

/**
 * Poisson stations as the user sees them, in the order of a variable v along which their levels
 * fall. As servers they supply the variable w of the outer integral: v less the antennas' height,
 * so the log of the squared distance on the ground. As interferers they are cut off by `exclude`.
 */
export abstract class Field {
  /** Interferers lie beyond this v. */
  from: f64 = -Infinity;
  /** No station lies beyond this v. */
  last: f64 = Infinity;
  /** The v at which the density or the level is not smooth. */
  kinks: f64[] = [];
  /** Not so if the density may also have a root or a logarithm at a kink. */
  isSmoothBetweenKinks: bool = true;
  /** Near the user, the count of stations grows by about e in this range of w, or faster. */
  scale: f64 = 1;
  /** The quadrature rule that `sample` leaves: levels, and mean numbers of stations. */
  levels: f64[] = [];
  weights: f64[] = [];

  /** No station lies before the v `first`. */
  constructor(
    public tier: Tier,
    public loss: PowerLaw,
    protected heightSquared: f64,
    protected first: f64,
  ) {}

  /** The mean number of stations before v. */
  abstract countWithin(v: f64): f64;
  /** Stations per unit of w, at the v where e^w is `ground`. */
  protected abstract stationsAt(ground: f64, v: f64): f64;

  /** Stations per unit of level, where `isSmooth` holds. */
  abstract density(level: f64): f64;
  /** Whether one Gauss panel between two levels integrates the density. */
  abstract isSmooth(high: f64, low: f64): bool;
  /** Builds a rule over the interferers between two levels. */
  abstract sample(high: f64, low: f64): void;
  /** The mean power of the interferers below a level, over that of the level `unit`. */
  abstract meanBelow(level: f64, unit: f64): f64;

  /** Where the group of its users on a slope starts in the result, if it is field `index`. */
  offset(job: Job, index: i32, slope: i32): i32 {
    return job.offset(index, slope, 0);
  }

  /** The w of a v. */
  onGround(v: f64): f64 {
    return this.heightSquared == 0 ? v : Math.log(max(0, Math.exp(v) - this.heightSquared));
  }

  /** Puts the server at w on a slope, and returns the stations per unit of w. */
  place(w: f64, slope: i32, server: Server): f64 {
    const ground = Math.exp(w);
    server.slope = slope;
    server.v = this.heightSquared == 0 ? w : Math.log(ground + this.heightSquared);
    server.rank = this.loss.ranks[slope];
    server.beta = this.loss.betas[slope];
    server.level = this.loss.intercepts[slope] - server.beta * server.v;
    return this.stationsAt(ground, server.v);
  }

  /** Leaves out the stations that would beat the server, and returns their mean number. */
  exclude(server: Server, isOwn: bool): f64 {
    return this.startAt(isOwn ? server.v : this.loss.match(server.rank, server.beta, server.v));
  }

  /** Makes interferers start at v, and returns the mean number of stations before that. */
  startAt(v: f64): f64 {
    this.from = max(v, this.first);
    return this.countWithin(this.from);
  }

  /** No interferer is above this level. */
  get top(): f64 {
    return this.loss.levelAt(this.from);
  }

  /** The mean number of interferers above a level. */
  countAbove(level: f64): f64 {
    return max(0, this.countWithin(this.loss.reachOf(level)) - this.countWithin(this.from));
  }
}
