// Coverage and association for independent Poisson tiers, four trials at a time, one a lane.
// Only distances matter, and πλr² of the stations, nearest first, are sums of Exp(1) draws.
import { Contest } from "../links/contest";
import { PathGain } from "../links/path-gain";
import { Success } from "../links/success";
import { F32 } from "../math/f32";
import { F64, pairs } from "../math/f64";
import { vectors } from "../math/floats";
import { Grouping, Job } from "../model/job";
import { Tier } from "../model/tier";
import { LATTICE_DIMENSIONS } from "../random/lattice";
import { Random } from "../random/random";
import { Simulator } from "./simulator";

/** Stations drawn in each tier. Empirical: the far field's bias is then under 1e-6. */
const STATIONS = 16;

@final
class RadialTier {
  gain: PathGain;
  /** The mean step in squared distance to the nearest station, and between interferers after it. */
  firstStep: v128;
  step: v128;
  logIntensity: v128;
  /** The v of the last station drawn. */
  cut: v128;

  constructor(public tier: Tier) {
    // Only the nearest station can serve, so the rest are drawn already thinned to the channel.
    const intensity = tier.intensity * max(tier.interfering, 1e-12);
    this.gain = new PathGain(tier);
    this.firstStep = F32.of(1 / tier.intensity);
    this.step = F32.of(1 / intensity);
    this.logIntensity = F32.of(Math.log2(intensity));
  }
}

@final
export class RadialSimulator extends Simulator {
  private tiers: RadialTier[] = [];
  private contest: Contest;
  private success: Success;
  private stations: i32;
  private links: usize;
  private logNoise: v128;
  /** Two running sums a threshold, for when there is one group. */
  private totals: Float64Array;

  constructor(job: Job, random: Random) {
    super(job, random);
    this.contest = new Contest(job);
    this.success = new Success(job.thresholds);
    this.stations = job.thresholds.length > 0 ? STATIONS : 1;
    this.links = vectors(STATIONS * job.tiers.length);
    this.logNoise = F32.of(Math.log2(job.noise));
    this.totals = pairs(2 * job.thresholds.length);
    for (let k = 0; k < job.tiers.length; k++) this.tiers.push(new RadialTier(job.tiers[k]));
  }

  protected run(trials: i32): void {
    const thresholds = this.job.thresholds.length;
    this.totals.fill(0);
    for (let trial = 0; trial < trials; trial += 4) {
      this.draw(trial);
      if (thresholds > 0) this.interfere();
      if (this.job.grouping == Grouping.Total && trial + 4 <= trials) this.addToTotals();
      else this.addToGroups(min(4, trials - trial));
    }
    for (let t = 0; t < thresholds; t++)
      this.sums[1 + t] += this.totals[2 * t] + this.totals[2 * t + 1];
  }

  /** Turns uniform numbers into the squared distances of a Poisson process, in place. */
  static drawDistances(at: usize, count: i32, firstStep: v128, step: v128): void {
    let u = f32x4.mul(Random.toExponential(v128.load(at)), firstStep);
    v128.store(at, u);
    const scale = f32x4.mul(step, F32.of(-Math.LN2));
    for (const end = at + 16 * count; (at += 16) < end;) {
      u = F32.mulAdd(F32.log2(v128.load(at)), scale, u);
      v128.store(at, u);
    }
  }

  private draw(trial: i32): void {
    const count = this.tiers.length;
    const stations = this.stations;
    this.random.uniforms(this.links, count * stations);
    this.lattice.moveTo(trial);
    this.contest.reset();
    for (let k = 0; k < count; k++) {
      const tier = this.tiers[k];
      const at = this.links + 16 * stations * k;
      // The nearest stations carry most of the variance, so they get the lattice.
      for (let i = 0; i < stations && i * count + k < LATTICE_DIMENSIONS; i++) {
        v128.store(at + 16 * i, this.lattice.ofFourPoints(i * count + k));
      }
      RadialSimulator.drawDistances(at, stations, tier.firstStep, tier.step);
      this.contest.enter(k, tier.gain, tier.gain.logDistance(v128.load(at)), i32x4.splat(-1));
      tier.cut = tier.gain.logDistance(v128.load(at + 16 * (stations - 1)));
    }
  }

  private interfere(): void {
    const success = this.success;
    const server = this.contest.level;
    let m1 = f32x4.splat(0);
    let m2 = m1;
    let m3 = m1;
    success.reset();
    for (let k = 0; k < this.tiers.length; k++) {
      const tier = this.tiers[k];
      const gain = tier.gain;
      const gains = success.addCertain(STATIONS);
      gain.levels(this.links + 16 * STATIONS * k, gains, STATIONS);
      PathGain.gains(gains, gains, STATIONS, server);
      v128.store(gains, v128.andnot(v128.load(gains), i32x4.eq(this.contest.tier, i32x4.splat(k))));
      if (tier.tier.interfering < 1) {
        success.addOccasional(gains, 1, tier.tier.interfering);
        v128.store(gains, f32x4.splat(0));
      }
      m1 = f32x4.add(m1, gain.moment(f32x4.splat(1), tier.cut, server, tier.logIntensity));
      m2 = f32x4.add(m2, gain.moment(f32x4.splat(2), tier.cut, server, tier.logIntensity));
      m3 = f32x4.add(m3, gain.moment(f32x4.splat(3), tier.cut, server, tier.logIntensity));
    }
    const noise = F32.exp2(f32x4.pmin(f32x4.sub(this.logNoise, server), f32x4.splat(100)));
    success.setFarField(m1, m2, m3, noise);
    success.multiply();
    success.finish();
  }

  private addToTotals(): void {
    const totals = this.totals;
    const chances = this.success.excess;
    this.sums[0] += 4;
    for (let t = 0, n = this.job.thresholds.length; t < n; t++) {
      const low = f64x2.promote_low_f32x4(v128.load64_zero(chances + 16 * t));
      const high = f64x2.promote_low_f32x4(v128.load64_zero(chances + 16 * t, 8));
      F64.add(totals, 2 * t, f64x2.add(low, high));
    }
  }

  private addToGroups(lanes: i32): void {
    const sums = this.sums;
    for (let lane = 0; lane < lanes; lane++) {
      const at = this.contest.offset(lane);
      const chances = this.success.excess + 4 * lane;
      sums[at] += 1;
      for (let t = 0, n = this.job.thresholds.length; t < n; t++) {
        sums[at + 1 + t] += load<f32>(chances + 16 * t);
      }
    }
  }
}
