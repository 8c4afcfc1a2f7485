import { F64 } from "../math/f64";
import { Job } from "../model/job";
import { Chances } from "./chances";
import { Instant } from "./instant";
import { Reception } from "./reception";

/** Past this, e^-x is 0, and a power of x must not overflow before it is multiplied by that. */
const GREATEST_MEAN: f64 = 710;

/**
 * The chance over the server's fading alone, given an instant's interference. Its mean over trials
 * is the coverage, at a small part of the cost of ExactChances.
 */
@final
export class ServerChances extends Chances {
  constructor(
    job: Job,
    reception: Reception,
    private instant: Instant,
  ) {
    super(job, reception);
  }

  compute(): Float64Array {
    const thresholds = this.job.thresholds;
    const values = this.values;
    const rest = this.instant.rest * this.reception.serverTier.thresholdScale;
    const survival = this.reception.serverFading.survival;
    if (!survival) {
      for (let t = 0; t < values.length; t++) values[t] = <f64>(thresholds[t] * rest < 1);
      return values;
    }
    // One part of the mixture, picked by its weight, does for all.
    let j = 0;
    for (let mark = this.instant.random.uniform(); j < survival.rates.length - 1; j++)
      if ((mark -= survival.weights[j]) <= 0) break;
    const rate = f64x2.splat(survival.rates[j] * rest);
    const keeps = survival.keeps;
    for (let t = 0; t < values.length; t += 2) {
      const x = f64x2.pmin(f64x2.mul(F64.load(thresholds, t), rate), f64x2.splat(GREATEST_MEAN));
      // Horner's rule for Σ keeps[n]·x^n/n!.
      let sum = f64x2.splat(keeps[keeps.length - 1]);
      for (let n = keeps.length - 1; n > 0; n--)
        sum = F64.mulAdd(f64x2.mul(sum, x), f64x2.splat(1.0 / n), f64x2.splat(keeps[n - 1]));
      F64.store(values, t, f64x2.mul(sum, F64.exp(f64x2.neg(x))));
    }
    return values;
  }
}
