// The uplink's interference, given the measured user's distance from its server. Other stations
// are a Poisson process outside that user's exclusion discs. Each sends one user, placed where the
// station would serve it: not nearer the server, and more readily where the discs leave no rival.
import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";
import { clear, pairs } from "../math/f64";
import { Floats } from "../math/floats";
import { Job } from "../model/job";
import { Rule, TierCells, USER_STEP } from "./uplink-cells";

/** The step in ln u between stations, their directions on one side, and those of their users. */
const STATION_STEP: f64 = 0.6;
const STATION_DIRECTIONS = 3;
const USER_DIRECTIONS = 8;
/** Interferers are counted in bins of their level over the signal's, in bits. */
const BINS_A_BIT: f64 = 6;
const BINS = 3072;
/**
 * Empirical: one user a cell is more even than a Poisson process. That adds this times (1 - 2/α)²
 * to the exponent: the steeper the loss, the more it is the nearest few users that count.
 */
const EVENNESS: f64 = 0.22;

@final
export class UplinkInterference {
  private job: Job;
  private gain: PathGain;
  private counts: Float64Array = pairs(BINS);
  /** Of the measured user: its distance, its signal's level, and each tier's exclusion radius. */
  private r: f64 = 0;
  private signal: f64 = 0;
  private voids: Float64Array;
  /** The places of one station's user. */
  private weights: Floats = new Floats();
  private bins: Floats = new Floats();

  /** For servers of tier k. */
  constructor(
    private rule: Rule,
    private cells: TierCells[],
    private k: i32,
  ) {
    this.job = rule.job;
    this.gain = new PathGain(rule.job.tiers[k]);
    this.voids = pairs(cells.length);
    this.weights.reserve(USER_DIRECTIONS * cells[k].u.length);
    this.bins.reserve(USER_DIRECTIONS * cells[k].u.length);
  }

  /** -ln P(signal > τ·interference) at each threshold, for a user at squared distance u. */
  exponents(u: f64): Float64Array {
    const tiers = this.job.tiers;
    const own = tiers[this.k];
    this.r = sqrt(u);
    this.signal = this.rule.sent(this.k, u) - this.rule.loss(this.k, u);
    for (let i = 0; i < tiers.length; i++) this.voids[i] = sqrt(this.rule.exclusion(i, this.k, u));
    clear(this.counts);
    for (let j = 0; j < tiers.length; j++) if (tiers[j].band == own.band) this.addTier(j);

    const thresholds = this.job.thresholds;
    const exponents = pairs(thresholds.length);
    for (let bin = 0; bin < BINS; bin++) {
      const count = this.counts[bin];
      if (count == 0) continue;
      const gain = own.thresholdScale * 2 ** ((bin - BINS / 2) / BINS_A_BIT);
      for (let t = 0; t < thresholds.length; t++)
        exponents[t] += count / (1 + 1 / (thresholds[t] * gain));
    }
    return exponents;
  }

  /** Goes round the server in circles of squared radius nearest² + s. */
  private addTier(j: i32): void {
    const tier = this.job.tiers[j];
    const own = this.job.tiers[this.k];
    const cells = this.cells[j];
    const sending = tier.interfering * cells.busyAt(cells.area);
    if (sending < 1e-20) return;
    const r = this.r;
    const nearest = max(0, this.voids[j] - r);
    // Past this a station's cell meets neither the server nor the measured user's discs.
    let apart = 0.0;
    for (let i = 0; i < this.voids.length; i++)
      apart = max(apart, r + this.voids[i] + sqrt(cells.u[0]) + cells.exclusions[i]);
    const lastSlope = Math.exp(own.loss.start(own.loss.slopes - 1)) + 100 * own.heightSquared;
    const last = max(max(10 * apart * apart, lastSlope), 300 / (tier.intensity * sending));
    const first = 2e-4 * min(cells.u[0], this.cells[this.k].u[0]);
    for (let s = first; ; s *= Math.exp(STATION_STEP)) {
      const d = sqrt(nearest * nearest + s);
      let count = tier.intensity * tier.interfering * s * STATION_STEP;
      // The first circle stands for those within it too, and the last for those beyond it.
      if (s == first) count /= -Math.expm1(-STATION_STEP);
      if (s > last) count /= -Math.expm1((1 - own.loss.lastBeta) * STATION_STEP);
      const from = angleWithin(d, r, this.voids[j]);
      const directions = from == Math.PI ? 0 : d > apart ? 1 : STATION_DIRECTIONS;
      for (let i = 0; i < directions; i++) {
        const angle = from + ((Math.PI - from) * (i + 0.5)) / directions;
        this.addStations(j, d, angle, (count * (1 - from / Math.PI)) / directions);
      }
      if (s > last) return;
    }
  }

  /** Stations at (d, 0) from the server, with the measured user at this angle from them. */
  private addStations(j: i32, d: f64, angle: f64, count: f64): void {
    const tiers = this.job.tiers;
    const cells = this.cells[j];
    const userX = F32.of(this.r * Math.cos(angle));
    const userY = F32.of(this.r * Math.sin(angle));
    const one = f32x4.splat(1);
    // Empirical: a user with t rivals is in a cell whose area goes as 1 + growth·t.
    const growth = (0.9 * cells.variance) / (1.3 - cells.variance);
    const leastUsers = F32.of(min(1e6, cells.usersIn(cells.area)) / (1 + growth));
    let areas = f32x4.splat(0);
    let weights = f32x4.splat(0);
    let places = 0;
    for (let n = 0; n < cells.u.length && cells.u[n] > 1e-4 * min(d * d, cells.u[0]); n++) {
      const radius = sqrt(cells.u[n]);
      const from = angleWithin(d, radius, cells.exclusions[n * tiers.length + this.k]) / Math.PI;
      if (from == 1) continue;
      const each = F32.of((Math.PI * cells.u[n] * USER_STEP * (1 - from)) / USER_DIRECTIONS);
      const lead = (cells.sent[n] - tiers[this.k].power - this.signal) * Math.LOG2E;
      for (let m = 0; m < USER_DIRECTIONS; m += 4, places += 4) {
        const middles = f32x4.add(F32.of(m), f32x4(0.5, 1.5, 2.5, 3.5));
        const turns = F32.mulAdd(middles, F32.of((1 - from) / USER_DIRECTIONS), F32.of(from / 2));
        const x = F32.mulAdd(F32.of(-radius), F32.cos(turns), F32.of(d));
        const y = f32x4.mul(F32.of(radius), F32.sin(turns));
        const apart = f32x4.sqrt(F32.squaredLength(f32x4.sub(x, userX), f32x4.sub(y, userY)));
        const rivals = this.rivalsOf(cells, n, apart);
        const area = f32x4.mul(each, F32.exp2(f32x4.mul(rivals, F32.of(-Math.LOG2E))));
        // In a cell with `users` on average, each is scheduled with chance (1 - e^-users)/users.
        const more = f32x4.pmax(f32x4.sub(rivals, F32.of(cells.leastRivals)), f32x4.splat(0));
        const users = f32x4.mul(leastUsers, F32.mulAdd(more, F32.of(growth), one));
        const half = F32.mulAdd(users, f32x4.splat(0.5), one);
        const weight = f32x4.mul(area, f32x4.div(half, F32.mulAdd(users, half, one)));
        const level = this.gain.level(this.gain.logDistance(F32.squaredLength(x, y)));
        const bin = F32.mulAdd(level, F32.of(BINS_A_BIT), F32.of(lead * BINS_A_BIT + BINS / 2));
        areas = f32x4.add(areas, area);
        weights = f32x4.add(weights, weight);
        this.weights.store(places, weight);
        this.bins.store(places, f32x4.pmin(f32x4.pmax(bin, one), F32.of(BINS - 2)));
      }
    }
    if (!(F32.sum(weights) > 0)) return;
    const busy = cells.busyAt(F32.sum(areas));
    const evenness = EVENNESS * (1 - 1 / tiers[this.k].loss.lastBeta) ** 2;
    const scale = (count * busy * (1 + evenness * busy * tiers[j].interfering)) / F32.sum(weights);
    for (let i = 0; i < places; i++) {
      const bin = <i32>this.bins.get(i);
      const weight = scale * this.weights.get(i);
      const upper = weight * (this.bins.get(i) - <f32>bin);
      this.counts[bin] += weight - upper;
      this.counts[bin + 1] += upper;
    }
  }

  /** The mean number of stations that would take users who are `apart` from the measured one. */
  private rivalsOf(cells: TierCells, place: i32, apart: v128): v128 {
    const tiers = this.job.tiers;
    let rivals = f32x4.splat(0);
    for (let i = 0; i < tiers.length; i++) {
      const radius = min(1e9, cells.exclusions[place * tiers.length + i]);
      const other = min(1e9, this.voids[i]);
      let open = F32.of(radius * radius);
      if (radius * other > 0 && v128.any_true(f32x4.lt(apart, F32.of(radius + other))))
        open = f32x4.sub(open, f32x4.add(cap(apart, radius, other), cap(apart, other, radius)));
      rivals = F32.mulAdd(f32x4.pmax(open, f32x4.splat(0)), F32.of(tiers[i].intensity), rivals);
    }
    return rivals;
  }
}

/** The angle between sides a and b of a triangle, up to which the third is shorter than c. */
function angleWithin(a: f64, b: f64, c: f64): f64 {
  const cos = (a * a + b * b - c * c) / (2 * a * b);
  return cos >= 1 ? 0 : cos <= -1 ? Math.PI : Math.acos(cos);
}

/** The area over π that the common chord of two discs cuts from the first. Two make their lens. */
function cap(apart: v128, radius: f64, other: f64): v128 {
  const one = f32x4.splat(1);
  const cos = f32x4.div(
    F32.mulAdd(apart, apart, F32.of(radius * radius - other * other)),
    F32.mulAdd(apart, F32.of(2 * radius), f32x4.splat(1e-20)),
  );
  const c = f32x4.pmin(f32x4.abs(cos), one);
  const depth = f32x4.sub(one, c);
  // A fit to (acos c - c·√(1 - c²))/π, within 2e-4.
  const fit = F32.mulAdd(c, F32.mulAdd(c, F32.of(-0.0132), F32.of(0.1134)), F32.of(0.5));
  const lesser = f32x4.mul(f32x4.mul(depth, f32x4.sqrt(depth)), fit);
  const share = v128.bitselect(f32x4.sub(one, lesser), lesser, f32x4.lt(cos, f32x4.splat(0)));
  return f32x4.mul(share, F32.of(radius * radius));
}
