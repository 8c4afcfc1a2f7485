// The SINR of a trial with its fading and channels drawn. Nothing here is averaged by formula,
// which makes the counting estimator an independent check on the analysis.
import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Job } from "../model/job";
import { Random } from "../random/random";
import { Scene } from "./scene";
import { TierLinks } from "./tier-links";

@final
export class Fading {
  private random: Random = new Random();
  /** For each tier: faded powers, and the uniform numbers that pick channel and activity. */
  private powers: Floats[] = [];
  private picks: Floats[] = [];
  private channels: Float64Array;

  constructor(
    private job: Job,
    private scene: Scene,
  ) {
    this.channels = new Float64Array(job.reuse);
    for (let k = 0; k < job.tiers.length; k++) {
      this.powers.push(new Floats());
      this.picks.push(new Floats());
    }
  }

  /** Under max-SINR this also makes the best station the scene's server. */
  drawSinr(source: Random): f64 {
    const scene = this.scene;
    const level = scene.serverLevel;
    const far = scene.farMoments(level);
    const random = this.random;
    random.forkFrom(source);
    // These come first, so that they stay the same along a sweep that changes the link count.
    const signal = random.exponential();
    for (let i = 0; i < (this.job.maxSinr ? this.job.reuse : 1); i++) {
      this.channels[i] = scene.noise(level) + farInterference(far, random.normal());
    }
    for (let k = 0; k < scene.tiers.length; k++) this.fade(k, scene.tiers[k], level);
    if (this.job.maxSinr) return this.bestSinr();

    this.powers[scene.server.tier].set(scene.server.link, 0);
    let interference = this.channels[0];
    for (let k = 0; k < scene.tiers.length; k++) {
      const chance = F32.of(this.job.tiers[k].interfering);
      const powers = this.powers[k];
      const picks = this.picks[k];
      let sum = f32x4.splat(0);
      for (let i = 0, n = scene.tiers[k].count; i < n; i += 4) {
        sum = f32x4.add(sum, v128.and(powers.load(i), f32x4.le(picks.load(i), chance)));
      }
      interference += F32.sum(sum);
    }
    return signal / interference;
  }

  private fade(k: i32, links: TierLinks, level: f64): void {
    const powers = this.powers[k];
    const picks = this.picks[k];
    powers.reserve(links.count);
    picks.reserve(links.count);
    PathGain.gains(links.levels.data, powers.data, links.vectors, F32.of(level));
    this.random.uniforms(picks.data, links.vectors);
    for (let i = 0; i < links.count; i += 4) {
      powers.store(i, f32x4.mul(powers.load(i), Random.toExponential(picks.load(i))));
    }
    this.random.uniforms(picks.data, links.vectors);
  }

  /** Each station is tried as the server: it transmits, and the others do as they were drawn. */
  private bestSinr(): f64 {
    const scene = this.scene;
    const channels = this.channels;
    let best = -1.0;
    for (let pass = 0; pass < 2; pass++) {
      for (let k = 0; k < scene.tiers.length; k++) {
        if (pass == 1 && scene.tiers[k].deployment.barred) continue;
        const activity = this.job.tiers[k].activity;
        for (let i = 0, n = scene.tiers[k].count; i < n; i++) {
          const pick = <f64>this.picks[k].get(i) * channels.length;
          const channel = ceil(pick) - 1;
          const power = <f64>this.powers[k].get(i);
          const sent = pick - channel <= activity ? power : 0;
          if (pass == 0) {
            channels[<i32>channel] += sent;
            continue;
          }
          const others = max(channels[<i32>channel] - sent, 1e-16 * power);
          if (power <= best * others) continue;
          best = power / others;
          scene.server.tier = k;
          scene.server.link = i;
        }
      }
    }
    return best;
  }
}

/** A draw with the far field's mean, variance and skew (Cornish and Fisher). */
function farInterference(moments: v128, z: f64): f64 {
  const variance = 2 * <f64>f32x4.extract_lane(moments, 1);
  const skew = variance > 1e-20 ? <f64>f32x4.extract_lane(moments, 2) / variance : 0;
  return max(0, F32.first(moments) + sqrt(variance) * z + skew * (z * z - 1));
}
