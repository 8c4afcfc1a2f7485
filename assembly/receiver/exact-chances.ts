// The chance of success for any fading, lobes and activity. With X the interference and noise over
// the server's mean power, P(h > τX) is a sum over the law of a Poisson count with mean rate·τX
// (see Survival). That count is a sum of independent ones, one an interferer, so its law is a
// convolution.
import { Survival } from "../channel/fading";
import { Links } from "../channel/links";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Job } from "../model/job";
import { stillWorking } from "../model/progress";
import { Chances } from "./chances";
import { Reception } from "./reception";

/** For a server that fades. */
@final
export class ExactChances extends Chances {
  /** For each block. */
  private gains: Floats[] = [];
  private far: v128;
  private noise: f64 = 0;
  /** The law of the count so far, and that of one more part: as many terms as the server needs. */
  private law: Float64Array = new Float64Array(0);
  private part: Float64Array = new Float64Array(0);
  /** Those two arrays, for each tier and link state. */
  private arrays: Float64Array[] = [];

  constructor(job: Job, reception: Reception) {
    super(job, reception);
    for (let i = 0; i < 4 * job.tiers.length; i++) {
      const fadings = reception.channels[i >> 2].fadings;
      const survival = fadings[min((i >> 1) & 1, fadings.length - 1)].survival;
      this.arrays.push(new Float64Array(survival ? survival.keeps.length : 0));
    }
  }

  compute(): Float64Array {
    this.prepare();
    const edge = this.job.fractionalReuse;
    const central = edge ? this.above(edge.threshold, 1) : 1;
    for (let t = 0; t < this.values.length; t++) {
      const tau = this.job.thresholds[t] * this.reception.serverTier.thresholdScale;
      this.values[t] = edge && tau <= edge.threshold ? central : this.above(tau, 1);
      // With every station active and no beams, the edge band's SINR is independent of the first.
      if (edge) this.values[t] += (1 - central) * this.above(tau, 1.0 / edge.reuse);
    }
    return this.values;
  }

  private prepare(): void {
    const reception = this.reception;
    const level = reception.serverLevel;
    for (let b = 0; b < reception.blocks.length; b++) {
      const links = reception.blocks[b];
      if (b == this.gains.length) this.gains.push(new Floats());
      this.gains[b].reserve(links.size);
      links.gains(this.gains[b].data, level);
      if (links == reception.server) this.gains[b].set(reception.link, 0);
    }
    this.far = reception.farField(reception.serverTier.band, level);
    this.noise = reception.noise(reception.server.tier, level);
    const at = 4 * reception.server.tier + 2 * reception.serverState;
    this.law = this.arrays[at];
    this.part = this.arrays[at + 1];
  }

  /** P(SINR > τ), when only a share of the stations is on the user's channel. */
  private above(tau: f64, share: f64): f64 {
    const reception = this.reception;
    const survival: Survival = reception.serverFading.survival!;
    let chance = 0.0;
    for (let j = 0; j < survival.rates.length; j++) {
      const s = tau * survival.rates[j];
      stillWorking();
      this.startWithFarField(s, share);
      for (let b = 0; b < reception.blocks.length; b++) {
        const links = reception.blocks[b];
        if (reception.isHeard(links.tier, reception.serverTier.band))
          this.addLinks(links, this.gains[b], s, share * reception.interfering[links.tier]);
      }
      for (let n = 0; n < this.law.length; n++)
        chance += survival.weights[j] * survival.keeps[n] * this.law[n];
    }
    return chance;
  }

  /**
   * The far field stands in as a steady part and a Poisson number of equal Rayleigh stations,
   * as in Success. Panjer's recursion gives the law of such a compound Poisson count.
   */
  private startWithFarField(s: f64, share: f64): void {
    const m1 = share * F32.first(this.far);
    const m2 = share * f32x4.extract_lane(this.far, 1);
    const m3 = share * f32x4.extract_lane(this.far, 2);
    const typical = m2 > 0 ? max(m3 / m2, m2 / m1) : 1;
    const stations = m2 / (typical * typical);
    const steady = s * (max(0, m1 - stations * typical) + this.noise);
    const y = (s * typical) / (1 + s * typical);
    const law = this.law;
    const jumps = this.part;
    for (let k = 1, rate = stations * (1 - y) * y; k < law.length; k++, rate *= y)
      jumps[k] = k == 1 ? rate + steady : rate;
    law[0] = Math.exp(-steady - stations * y);
    for (let n = 1; n < law.length; n++) {
      let sum = 0.0;
      for (let k = 1; k <= n; k++) sum += jumps[k] * law[n - k] * k;
      law[n] = sum / n;
    }
  }

  private addLinks(links: Links, gains: Floats, s: f64, chance: f64): void {
    const channel = this.reception.channels[links.tier];
    const lobes = channel.tier.lobes;
    const law = this.law;
    const part = this.part;
    for (let i = 0; i < links.size; i++) {
      const x = s * gains.get(i);
      if (x == 0) continue;
      const fading = channel.fadings[this.reception.stateOf(links, i)];
      for (let n = 0; n < part.length; n++) part[n] = n == 0 ? 1 - chance : 0;
      if (!lobes) fading.addCountLaw(x, chance, part);
      for (let l = 0; lobes && l < lobes.gains.length; l++)
        fading.addCountLaw(x * lobes.gains[l], chance * lobes.chances[l], part);
      // Backwards, so that each term is replaced only when no other needs it.
      for (let n = law.length - 1; n >= 0; n--) {
        let sum = 0.0;
        for (let k = 0; k <= n; k++) sum += part[k] * law[n - k];
        law[n] = sum;
      }
    }
  }
}
