import { clear, pairs } from "../math/f64";
import { Grouping, Job, Measure } from "../model/job";
import { startExponent, writeGroup } from "./outputs";
import { PlainField, plainFields } from "./plain-field";
import { ServerIntegral, TOLERANCE } from "./server-integral";

/** Shares, coverage and distances for independent Poisson tiers: docs/model.md, "Analysis". */
export class PoissonAnalysis extends ServerIntegral {
  private exponent: Float64Array;
  private nearer: Float64Array;
  private farther: Float64Array;

  constructor(
    job: Job,
    private result: Float64Array,
  ) {
    super(job, plainFields(job), job.regions * job.stride, TOLERANCE);
    this.exponent = pairs(job.thresholds.length);
    this.nearer = pairs(job.stride);
    this.farther = pairs(job.stride);
  }

  @inline protected plain(tier: i32): PlainField {
    return changetype<PlainField>(this.fields[tier]);
  }

  protected measure(density: f64, w: f64): void {
    const job = this.job;
    const level = this.server.level;
    const byRegion = job.grouping == Grouping.Region;
    startExponent(job, level, this.exponent);
    for (let j = 0; j < this.fields.length && job.thresholds.length > 0; j++) {
      if (!byRegion || j == this.server.tier) this.plain(j).addInterference(level, this.exponent);
    }
    writeGroup(job, density, w, this.exponent, this.value);
    if (job.maxSinr) this.value[0] = 0;
    if (byRegion) this.splitByRegion();
  }

  /** Tiers are independent, so a region's value is a product with one factor a tier. */
  private splitByRegion(): void {
    const value = this.value;
    const stride = this.job.stride;
    for (let j = 0; j < this.fields.length; j++) {
      const field = this.plain(j);
      const tier = field.tier;
      const size = tier.regionStride * stride;
      const from = field.from;
      clear(this.farther);
      // Backwards, because slope 0 overwrites the numbers that all slopes start from.
      for (let slope = tier.loss.slopes - 1; slope >= 0; slope--) {
        if (j == this.server.tier) this.nearer.fill(slope <= this.server.slope ? 1 : 0);
        else this.emptyWithin(field, from, max(from, tier.loss.start(slope)));
        for (let i = 0; i < size; i++) {
          value[slope * size + i] = value[i] * (this.nearer[i % stride] - this.farther[i % stride]);
        }
        this.farther.set(this.nearer);
      }
    }
  }

  /** A tier's factor when it has no station between `from` and `to` either. */
  private emptyWithin(field: PlainField, from: f64, to: f64): void {
    const empty = Math.exp(field.countWithin(from) - field.startAt(to));
    clear(this.exponent);
    field.addInterference(this.server.level, this.exponent);
    if (this.job.measure == Measure.Distance) this.nearer.fill(empty);
    else writeGroup(this.job, empty, 0, this.exponent, this.nearer);
  }

  protected cutMore(): void {
    const edges = this.job.cutoffs;
    for (let i = 0; i < edges.length; i++) this.cutAt(2 * Math.log(edges[i]));
  }

  protected collect(tier: i32, slope: i32): f64 {
    const job = this.job;
    let share = 0.0;
    for (let region = 0; region < job.regions; region++) {
      const at = job.offset(tier, slope, region);
      for (let i = 0; i < job.stride; i++) this.result[at + i] += this.sum[region * job.stride + i];
      share += this.sum[region * job.stride];
    }
    return share;
  }
}
