// Poisson tiers' cells, as the uplink formula sees them. docs/uplink-and-load.md has the method.
import { Job } from "../model/job";

/** The step in ln u between the distances at which a cell's user may stand. */
export const USER_STEP: f64 = 0.4;
/** Those distances end where this many stations would beat the server, and span e^-this in u. */
const MOST_RIVALS: f64 = 14;
const SPAN: f64 = 16;

/** Which station serves: by the downlink's ranks, or by the least loss. */
@final
export class Rule {
  constructor(
    public job: Job,
    private isByLoss: bool,
  ) {}

  /** The squared ground distance within which tier i beats a station of tier k at u. */
  exclusion(i: i32, k: i32, u: f64): f64 {
    if (i == k) return u;
    const rival = this.job.tiers[i];
    const own = this.job.tiers[k];
    const v = Math.log(u + own.heightSquared);
    const slope = own.loss.slopeAt(v);
    let rank = own.loss.ranks[slope];
    if (this.isByLoss) {
      rank = own.loss.intercepts[slope] - own.power + rival.power + rival.loss.bias;
      // Equal losses on flat slopes must tie in spite of rounding, so that the nearer wins.
      for (let s = 0; s < rival.loss.slopes; s++)
        if (abs(rival.loss.ranks[s] - rank) < 1e-12) rank = rival.loss.ranks[s];
    }
    const reach = rival.loss.match(rank, own.loss.betas[slope], v);
    return max(0, Math.exp(min(200, reach)) - rival.heightSquared);
  }

  /** The mean number of stations that beat one of tier k at u. */
  rivals(k: i32, u: f64): f64 {
    const tiers = this.job.tiers;
    let sum = 0.0;
    for (let i = 0; i < tiers.length; i++) sum += tiers[i].intensity * this.exclusion(i, k, u);
    return sum;
  }

  /** The ln u at which a station of tier k has this many more rivals than at its foot. */
  farthest(k: i32, more: f64): f64 {
    const rivals = this.rivals(k, 1e-30) + more;
    let high = Math.log(more / this.job.tiers[k].intensity);
    for (let step = 32.0; step > 1e-3; step /= 2)
      if (this.rivals(k, Math.exp(high - step)) > rivals) high -= step;
    return high;
  }

  /** The level at which a user sends to a station of tier k at u. */
  sent(k: i32, u: f64): f64 {
    const uplink = this.job.uplink!;
    return min(uplink.maxPower, uplink.target + uplink.compensation * this.loss(k, u));
  }

  loss(k: i32, u: f64): f64 {
    const tier = this.job.tiers[k];
    return tier.power - tier.loss.levelAt(Math.log(u + tier.heightSquared));
  }
}

/** The cells of one tier. */
@final
export class TierCells {
  /** For each place of a user, farthest first: its u, its level, and each tier's exclusion radius. */
  u: f64[] = [];
  sent: f64[] = [];
  exclusions: f64[] = [];
  /** Their mean area in m². */
  area: f64 = 0;
  /** The variance of that area, over its mean squared. */
  variance: f64 = 0;
  /** The rivals at a station's foot. With heights, any of these leaves it without a cell. */
  leastRivals: f64;

  constructor(
    private rule: Rule,
    k: i32,
  ) {
    const tiers = rule.job.tiers;
    const farthest = rule.farthest(k, MOST_RIVALS);
    this.leastRivals = rule.rivals(k, 1e-30);
    for (let w = farthest; w > farthest - SPAN; w -= USER_STEP) {
      const u = Math.exp(w);
      this.u.push(u);
      this.sent.push(rule.sent(k, u));
      for (let i = 0; i < tiers.length; i++) this.exclusions.push(sqrt(rule.exclusion(i, k, u)));
      this.area += Math.PI * u * USER_STEP * Math.exp(-rule.rivals(k, u));
    }
    // Empirical: this joins 0 among far weaker rivals, Voronoi's 0.28 among equals, and 1 among far
    // stronger ones, where the nearest rival alone sets a cell's size.
    const u = Math.exp(rule.farthest(k, 1));
    for (let i = 0; i < tiers.length; i++) {
      const exclusion = rule.exclusion(i, k, u);
      const ratio = sqrt(exclusion / u);
      this.variance +=
        ((tiers[i].intensity * exclusion) / rule.rivals(k, u)) * (ratio / (ratio + 0.89)) ** 2;
    }
  }

  /** The mean number of users in a cell of this mean area, given that there is a cell. */
  usersIn(area: f64): f64 {
    const density = this.rule.job.userDensity;
    return density == 0 ? Infinity : density * area * Math.exp(min(700, this.leastRivals));
  }

  /** The chance that a station whose cell has this mean area has a user, by a gamma law. */
  busyAt(area: f64): f64 {
    const empty = -Math.log1p(this.usersIn(area) * this.variance) / this.variance;
    return -Math.expm1(empty) * Math.exp(-this.leastRivals);
  }
}
