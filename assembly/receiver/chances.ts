import { Success } from "../links/success";
import { F32 } from "../math/f32";
import { F64 } from "../math/f64";
import { Job } from "../model/job";
import { FadingKind } from "../model/tier";
import { Reception } from "./reception";

/** A reception's chance of success at each of the job's thresholds. */
export abstract class Chances {
  protected values: Float64Array;

  constructor(
    protected job: Job,
    protected reception: Reception,
  ) {
    this.values = new Float64Array(job.thresholds.length + 3).subarray(0, job.thresholds.length);
  }

  /** The array is reused between calls. */
  abstract compute(): Float64Array;
}

export function isAll(job: Job, fading: FadingKind): bool {
  for (let k = 0; k < job.tiers.length; k++) {
    const states = job.tiers[k].states;
    for (let s = 0; s < states.length; s++) if (states[s].fading != fading) return false;
  }
  return true;
}

/** Whether `RayleighChances` can take a job. */
export function isAllRayleigh(job: Job): bool {
  for (let k = 0; k < job.tiers.length; k++) if (job.tiers[k].lobes) return false;
  return isAll(job, FadingKind.Rayleigh) && !job.fractionalReuse;
}

/** The fast path: over fading, channels and activity, the chance is a product. */
@final
export class RayleighChances extends Chances {
  private success: Success;

  constructor(job: Job, reception: Reception) {
    super(job, reception);
    this.success = new Success(job.thresholds);
  }

  compute(): Float64Array {
    const reception = this.reception;
    const success = this.success;
    const tier = reception.serverTier;
    // A higher threshold is as good as a weaker server.
    const scale = tier.thresholdScale;
    const level = reception.serverLevel - (scale == 1 ? 0 : Math.log2(scale));
    success.reset();
    for (let b = 0; b < reception.blocks.length; b++) {
      const links = reception.blocks[b];
      if (!reception.isHeard(links.tier, tier.band)) continue;
      const gains = success.roomFor(links.size >> 2);
      links.gains(gains, level);
      if (links == reception.server) store<f32>(gains + 4 * reception.link, 0);
      success.add(links.size >> 2, reception.interfering[links.tier]);
    }
    const far = reception.farField(tier.band, level);
    success.setFarField(
      v128.shuffle<f32>(far, far, 0, 0, 0, 0),
      v128.shuffle<f32>(far, far, 1, 1, 1, 1),
      v128.shuffle<f32>(far, far, 2, 2, 2, 2),
      F32.of(reception.noise(reception.server.tier, level)),
    );
    success.multiply();
    const chances = success.chancesOfOneUser();
    const values = this.values;
    for (let t = 0; t < values.length; t += 2)
      F64.store(values, t, f64x2.promote_low_f32x4(v128.load64_zero(chances + 4 * t)));
    return values;
  }
}
