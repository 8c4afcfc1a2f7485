import type { JobTier } from "./tier.js";
import { moment } from "./tier.js";

const WHOLE = [1, 1, 1];

/** The interference at one user, relative to its server: drawn stations, far field and noise. */
export class Success {
  noise = 0;
  /** The far field's sums of gain, gain² and gain³. */
  m1 = 0;
  m2 = 0;
  m3 = 0;
  private certain: Float64Array = new Float64Array(128);
  private certainCount = 0;
  /** Pairs of a gain and its chance of being on the channel. */
  private readonly occasional: number[] = [];
  private occasionalLength = 0;

  reset(noise: number): void {
    this.noise = noise;
    this.m1 = this.m2 = this.m3 = this.certainCount = this.occasionalLength = 0;
  }

  add(gain: number, chance: number): void {
    if (chance < 1) {
      this.occasional[this.occasionalLength++] = gain;
      this.occasional[this.occasionalLength++] = chance;
      return;
    }
    if (this.certainCount === this.certain.length) {
      const larger = new Float64Array(2 * this.certainCount);
      larger.set(this.certain);
      this.certain = larger;
    }
    this.certain[this.certainCount++] = gain;
  }

  /** Adds a tier's stations beyond v, with a share for each moment. A negative one takes away. */
  addFarField(tier: JobTier, v: number, server: number, shares: number[] = WHOLE): void {
    const scale = tier.intensity * tier.interfering;
    this.m1 += shares[0] * scale * moment(tier, 1, v, server);
    this.m2 += shares[1] * scale * moment(tier, 2, v, server);
    this.m3 += shares[2] * scale * moment(tier, 3, v, server);
  }

  /** Replaces each four certain gains by the coefficients of their product as a polynomial in τ. */
  private expand(): void {
    while (this.certainCount & 3) this.add(0, 1);
    const { certain, certainCount } = this;
    for (let i = 0; i < certainCount; i += 4) {
      const ab = certain[i] * certain[i + 1];
      const cd = certain[i + 2] * certain[i + 3];
      const left = certain[i] + certain[i + 1];
      const right = certain[i + 2] + certain[i + 3];
      certain[i] = left + right;
      certain[i + 1] = left * right + ab + cd;
      certain[i + 2] = ab * right + cd * left;
      certain[i + 3] = ab * cd;
    }
  }

  /** Adds each threshold's chance of success under Rayleigh fading to `sums`. Uses up the gains. */
  addChances(thresholds: number[], sums: Float64Array, at: number): void {
    this.expand();
    const { certain, certainCount, occasional, occasionalLength, m1, m2, m3 } = this;
    // The far field is a steady part and a Poisson number of equal fading stations.
    const typical = m2 > 0 ? Math.max(m3 / m2, m2 / m1) : 0;
    const fading = m2 > 0 ? m2 / typical : 0;
    const steady = m1 - fading + this.noise;
    for (let t = 0; t < thresholds.length; t++) {
      const threshold = thresholds[t];
      let product = 1;
      for (let i = 0; i < certainCount; i += 4) {
        const high = certain[i + 2] + threshold * certain[i + 3];
        product *= 1 + threshold * (certain[i] + threshold * (certain[i + 1] + threshold * high));
      }
      for (let i = 0; i < occasionalLength; i += 2) {
        const x = threshold * occasional[i];
        product *= (1 + x) / (1 + (1 - occasional[i + 1]) * x);
      }
      sums[at + t] +=
        Math.exp(-threshold * (steady + fading / (1 + threshold * typical))) / product;
    }
  }
}
