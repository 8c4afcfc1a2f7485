import { Fading, Survival } from "../channel/fading";
import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { LinkState, Tier } from "../model/tier";
import { Random } from "../random/random";

/** The greatest m or K that is not sharp. src/commands/places.ts labels the results beyond it. */
const SHARPEST = 25;

/** What stays random in a link of known mean power: whether it is on, its lobe and its fading. */
@final
export class Interferer {
  fading: Fading;
  /** Of the same link as a server. */
  survival: Survival | null;
  /** Of its power over that mean power. */
  mean: f64 = 0;
  variance: f64;
  /** Whether its fading as a server is so slight that a series for its chance would be too long. */
  isSharp: bool;
  private gains: f64[] = [];
  private chances: f64[] = [];
  private silence: f64;
  private spare: usize = vectors(1);

  constructor(tier: Tier, state: LinkState, fading: Fading) {
    const lobes = tier.lobes;
    this.fading = fading;
    this.survival = fading.survival;
    this.silence = 1 - tier.interfering;
    this.isSharp = !fading.survival || state.fadingShape > SHARPEST;
    let square = 0.0;
    for (let l = 0, count = lobes ? lobes.gains.length : 1; l < count; l++) {
      const gain = lobes ? lobes.gains[l] : 1;
      const chance = tier.interfering * (lobes ? lobes.chances[l] : 1);
      this.gains.push(gain);
      this.chances.push(chance);
      this.mean += chance * gain;
      square += chance * gain * gain * 2 * fading.moment(2);
    }
    this.variance = max(0, square - this.mean * this.mean);
  }

  /** Writes the law of a Poisson count whose mean is x times the link's power. */
  countLaw(x: f64, law: Float64Array): void {
    law[0] = this.silence;
    for (let n = 1; n < law.length; n++) law[n] = 0;
    for (let l = 0; l < this.gains.length; l++)
      this.fading.addCountLaw(x * this.gains[l], this.chances[l], law);
  }

  /** Draws `count` vectors of its power. */
  draw(out: usize, count: i32, random: Random): void {
    this.fading.draw(out, count, random);
    if (this.chances[0] == 1) return;
    for (const end = out + 16 * count; out < end; out += 16) {
      random.uniforms(this.spare, 1);
      let gain = f32x4.splat(0);
      for (let l = 0, below = 0.0; l < this.gains.length; below += this.chances[l++]) {
        const isIn = v128.and(
          f32x4.gt(v128.load(this.spare), F32.of(below)),
          f32x4.le(v128.load(this.spare), F32.of(below + this.chances[l])),
        );
        gain = v128.bitselect(F32.of(this.gains[l]), gain, isIn);
      }
      v128.store(out, f32x4.mul(v128.load(out), gain));
    }
  }
}
