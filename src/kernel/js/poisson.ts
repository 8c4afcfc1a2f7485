import type { Job, JobTier } from "./tier.js";
import { Interference } from "./interference.js";
import { addScaled, startExponent, writeGroup } from "./outputs.js";
import { integrate } from "./quadrature.js";
import { LEAST_V, countWithin, Groups, match, slopeEnd, slopeStart } from "./tier.js";

/** A server is out of the question when this many stations would beat it on average. */
const HOPELESS = 45;
/** Servers this rare, beside the commonest of their slope, are left out. */
const NEGLIGIBLE = 1e-13;

/** The variable of the outer integral: the log of the squared distance on the ground. */
function onGround(tier: JobTier, v: number): number {
  return tier.heightSquared === 0 ? v : Math.log(Math.max(0, Math.exp(v) - tier.heightSquared));
}

/** Shares, coverage and distances for independent Poisson tiers: docs/model.md, "Analysis". */
export class PoissonAnalysis {
  /** The server, and the v at which each tier's interferers start. */
  protected tier = 0;
  protected slope = 0;
  protected v = 0;
  protected readonly from: Float64Array;
  private level = 0;
  private readonly groups: Groups;
  private readonly interference: Interference[];
  private readonly exponent: Float64Array;

  constructor(protected readonly job: Job) {
    this.groups = new Groups(job);
    this.from = new Float64Array(job.tiers.length);
    this.interference = job.tiers.map((tier) => new Interference(tier, job.thresholds));
    this.exponent = new Float64Array(job.thresholds.length);
  }

  run(): Float64Array {
    const { job, groups } = this;
    const { stride } = groups;
    const regions = job.grouping === "region" ? groups.count / job.tiers.length : 1;
    const result = new Float64Array(groups.size + 1);
    for (const [k, tier] of job.tiers.entries()) {
      for (const slope of tier.betas.keys()) {
        [this.tier, this.slope] = [k, slope];
        const start = Math.max(onGround(tier, slopeStart(tier, slope)), -400);
        const to = this.lastServer(start, Math.min(onGround(tier, slopeEnd(tier, slope)), 400));
        if (to <= start) continue;
        const cuts = this.kinks();
        let from = to;
        const rarest = NEGLIGIBLE * Math.min(1, this.place(to));
        for (
          let step = 2.5;
          from > start && this.place(from) >= rarest;
          step = Math.min(1.6 * step, 12)
        ) {
          cuts.push((from = Math.max(start, from - step)));
        }
        const integral = { width: regions * stride, from, to, cuts, tolerance: 1e-10 };
        const { sum, error } = integrate(integral, (w, value) => this.measure(w, value));
        let share = 0;
        for (let region = 0; region < regions; region++) {
          const values = sum.subarray(region * stride, (region + 1) * stride);
          addScaled(result, groups.offset(k, slope, region), 1, values);
          share += values[0];
        }
        if (share > 0) result[groups.size] = Math.max(result[groups.size], error / share);
      }
    }
    return result;
  }

  /** Puts the server at w, and returns the stations per unit of w. */
  private place(w: number): number {
    const tier = this.job.tiers[this.tier];
    const u = Math.exp(w);
    this.v = tier.heightSquared === 0 ? w : Math.log(u + tier.heightSquared);
    this.level = tier.intercepts[this.slope] - tier.betas[this.slope] * this.v;
    return tier.intensity * u;
  }

  /** Sets where interferers start, and returns how many stations would beat the server. */
  protected exclude(): number {
    const { tiers } = this.job;
    let count = 0;
    for (let j = 0; j < tiers.length; j++) {
      const v = j === this.tier ? this.v : match(tiers[j], tiers[this.tier], this.v, this.slope);
      this.from[j] =
        tiers[j].heightSquared === 0 ? v : Math.max(v, Math.log(tiers[j].heightSquared));
      count += countWithin(tiers[j], v);
    }
    return count;
  }

  private measure(w: number, value: Float64Array): void {
    const density = this.place(w) * Math.exp(-this.exclude());
    const { job, exponent, level } = this;
    const byRegion = job.grouping === "region";
    startExponent(job, level, exponent);
    for (let j = 0; j < job.tiers.length && exponent.length > 0; j++) {
      if (!byRegion || j === this.tier)
        this.interference[j].add(this.from[j], Infinity, level, 1, exponent);
    }
    writeGroup(job, density, w, exponent, value);
    if (byRegion) this.splitByRegion(value);
  }

  /** Tiers are independent, so a region's value is a product with one factor a tier. */
  private splitByRegion(value: Float64Array): void {
    const { stride } = this.groups;
    for (const [j, tier] of this.job.tiers.entries()) {
      const size = tier.regionStride * stride;
      let farther: Float64Array = new Float64Array(stride);
      // Backwards, because slope 0 overwrites the numbers that all slopes start from.
      for (let slope = tier.breaks.length; slope >= 0; slope--) {
        const nearer = this.emptyBefore(j, slope);
        for (let i = 0; i < size; i++)
          value[slope * size + i] = value[i] * (nearer[i % stride] - farther[i % stride]);
        farther = nearer;
      }
    }
  }

  /** A tier's factor when it has no station before a slope either. */
  private emptyBefore(j: number, slope: number): Float64Array {
    const factor = new Float64Array(this.groups.stride);
    if (j === this.tier) return factor.fill(slope <= this.slope ? 1 : 0);
    const tier = this.job.tiers[j];
    const from = Math.max(this.from[j], slopeStart(tier, slope));
    factor.fill(Math.exp(countWithin(tier, this.from[j]) - countWithin(tier, from)));
    this.interference[j].add(from, Infinity, this.level, 1, this.exponent.fill(0));
    this.exponent.forEach((exponent, t) => (factor[1 + t] *= Math.exp(-exponent)));
    return factor;
  }

  private lastServer(low: number, high: number): number {
    const isHopeless = (w: number): boolean => {
      this.place(w);
      return this.exclude() > HOPELESS;
    };
    if (low >= high || isHopeless(low)) return low;
    if (!isHopeless(high)) return high;
    while (high - low > 0.25) {
      const middle = (low + high) / 2;
      if (isHopeless(middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  protected kinks(): number[] {
    const own = this.job.tiers[this.tier];
    const cuts = this.job.cutoffs.map((distance) => 2 * Math.log(distance));
    for (const tier of this.job.tiers) {
      for (const [i, beta] of tier.betas.entries()) {
        const near = Math.max(slopeStart(tier, i), Math.log(tier.heightSquared), LEAST_V);
        if (near >= slopeEnd(tier, i)) continue;
        cuts.push(onGround(own, match(own, tier, near, i)));
        if (beta > own.betas[this.slope] / 4) continue;
        // A much flatter slope floods in over a range too narrow for the nodes to find.
        const far = Math.min(
          slopeEnd(tier, i),
          Math.log(HOPELESS / tier.intensity + tier.heightSquared),
        );
        for (const back of [0, 2, 6, 14, 30]) {
          if (far - back > near) cuts.push(onGround(own, match(own, tier, far - back, i)));
        }
      }
    }
    return cuts;
  }
}
