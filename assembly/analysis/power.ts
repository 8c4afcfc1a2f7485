import { Job, Measure } from "../model/job";
import { Field } from "./field";
import { ServerIntegral } from "./server-integral";

/** The share of users whose server's mean power, or that over its transmit power, is above each cutoff. */
@final
export class PowerAnalysis extends ServerIntegral {
  private logCutoffs: Float64Array;

  constructor(
    job: Job,
    fields: Field[],
    private result: Float64Array,
  ) {
    super(job, fields, job.stride, 1e-10);
    this.logCutoffs = job.cutoffs.map((cutoff: f64): f64 => Math.log(cutoff));
  }

  /** What the cutoffs are relative to, as a level. */
  private get unit(): f64 {
    return this.job.measure == Measure.Coupling ? this.fields[this.server.tier].tier.power : 0;
  }

  protected measure(density: f64, _w: f64): void {
    const level = this.server.level - this.unit;
    this.value[0] = density;
    for (let i = 0; i < this.logCutoffs.length; i++)
      this.value[1 + i] = level > this.logCutoffs[i] ? density : 0;
  }

  protected cutMore(): void {
    const field = this.fields[this.server.tier];
    for (let i = 0; i < this.logCutoffs.length; i++) {
      this.cutAt(field.onGround(field.loss.reachOf(this.logCutoffs[i] + this.unit)));
    }
  }

  protected collect(k: i32, slope: i32): f64 {
    const at = this.fields[k].offset(this.job, k, slope);
    for (let i = 0; i < this.sum.length; i++) this.result[at + i] += this.sum[i];
    return this.sum[0];
  }
}
