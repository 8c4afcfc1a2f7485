import { PathGain } from "../links/path-gain";
import { Success } from "../links/success";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Job } from "../model/job";
import { Scene } from "./scene";

/** A trial's chance of success at each threshold, over fading, channels and activity. */
@final
export class Chances {
  private success: Success;
  private thresholds: Floats = new Floats();
  private gains: Floats = new Floats();

  constructor(
    job: Job,
    private scene: Scene,
  ) {
    this.success = new Success(job.thresholds);
    this.thresholds.reserve(job.thresholds.length);
    for (let t = 0; t < job.thresholds.length + 3; t++) {
      this.thresholds.set(t, t < job.thresholds.length ? <f32>job.thresholds[t] : 1);
    }
  }

  @inline at(t: i32): f64 {
    return load<f32>(this.success.excess + 4 * t);
  }

  compute(): void {
    const scene = this.scene;
    const success = this.success;
    const level = scene.serverLevel;
    success.reset();
    for (let k = 0; k < scene.tiers.length; k++) {
      const links = scene.tiers[k];
      const chance = links.deployment.tier.interfering;
      if (chance < 1) this.gains.reserve(links.count);
      const gains = chance < 1 ? this.gains.data : success.addCertain(links.vectors);
      PathGain.gains(links.levels.data, gains, links.vectors, F32.of(level));
      // Exact zeros in the padding: products of tiny gains are denormal, which is slow.
      v128.store(gains + 4 * links.count, f32x4.splat(0));
      if (k == scene.server.tier) store<f32>(gains + 4 * scene.server.link, 0);
      if (chance < 1) success.addOccasional(gains, links.vectors, chance);
    }
    const far = scene.farMoments(level);
    success.setFarField(
      v128.shuffle<f32>(far, far, 0, 0, 0, 0),
      v128.shuffle<f32>(far, far, 1, 1, 1, 1),
      v128.shuffle<f32>(far, far, 2, 2, 2, 2),
      F32.of(scene.noise(level)),
    );
    success.multiply();
    success.finishAcrossLanes(this.thresholds.data);
  }
}
