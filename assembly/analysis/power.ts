import { Job } from "../model/job";
import { Field } from "./field";
import { cutoffLevels } from "./outputs";
import { ServerIntegral, TOLERANCE } from "./server-integral";

/** The share of users whose server's mean power, or that over its transmit power, is above each cutoff. */
@final
export class PowerAnalysis extends ServerIntegral {
  private levelsByTier: Float64Array[];
  /** Those of the serving tier. */
  private levels: Float64Array = new Float64Array(0);

  constructor(
    job: Job,
    fields: Field[],
    private result: Float64Array,
  ) {
    super(job, fields, job.stride, TOLERANCE);
    this.levelsByTier = cutoffLevels(job);
  }

  protected cutMore(): void {
    const field = this.fields[this.server.tier];
    this.levels = this.levelsByTier[this.job.tiers.indexOf(field.tier)];
    for (let i = 0; i < this.levels.length; i++)
      this.cutAt(field.onGround(field.loss.reachOf(this.levels[i])));
  }

  protected measure(density: f64, _w: f64): void {
    this.value[0] = density;
    for (let i = 0; i < this.levels.length; i++)
      this.value[1 + i] = this.server.level > this.levels[i] ? density : 0;
  }

  protected collect(k: i32, slope: i32): f64 {
    const at = this.fields[k].offset(this.job, k, slope);
    for (let i = 0; i < this.sum.length; i++) this.result[at + i] += this.sum[i];
    return this.sum[0];
  }
}
