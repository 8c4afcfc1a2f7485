import { Network } from "../layouts/network";
import { F32 } from "../math/f32";
import { Grouping, Job, Measure } from "../model/job";
import { Lattice } from "../random/lattice";
import { Random } from "../random/random";
import { Standing, TierLinks } from "./tier-links";

/** One trial: a drawn network, its links to the user, and the server by mean biased power. */
@final
export class Scene {
  network: Network;
  tiers: TierLinks[] = [];
  server: Standing = new Standing();

  constructor(
    private job: Job,
    random: Random,
  ) {
    this.network = new Network(job, random);
    const needsInterference =
      job.maxSinr || job.thresholds.length > 0 || job.measure == Measure.Rate;
    for (let k = 0; k < job.tiers.length; k++) {
      this.tiers.push(new TierLinks(job, k, this.network.tiers[k], needsInterference));
    }
  }

  draw(lattice: Lattice | null): void {
    this.network.begin(lattice);
    this.server.rank = -Infinity;
    this.server.floor = this.job.noise;
    for (let k = 0; k < this.tiers.length; k++) this.tiers[k].draw(this.server);
  }

  get serverLevel(): f64 {
    return this.tiers[this.server.tier].levels.get(this.server.link);
  }

  /** The server's squared distance on the ground. */
  get serverU(): f64 {
    return this.tiers[this.server.tier].u.get(this.server.link);
  }

  /** The noise, relative to a level. */
  noise(level: f64): f64 {
    return min(1e30, this.job.noise * F32.wideExp2(-level));
  }

  /** The sums of gain, gain² and gain³ over every far field, relative to a level. */
  farMoments(level: f64): v128 {
    let sum = f32x4.splat(0);
    for (let k = 0; k < this.tiers.length; k++) {
      const far = this.tiers[k].far;
      const powers = f32x4.mul(f32x4(1, 2, 3, 0), F32.of(min(30, far.unit - level)));
      sum = F32.mulAdd(far.moments, F32.exp2(powers), sum);
    }
    return f32x4.pmin(sum, f32x4.splat(1e37));
  }

  /** Where this trial's group starts in the result. */
  get offset(): i32 {
    if (this.job.grouping == Grouping.Total) return 0;
    let region = 0;
    for (let k = 0; k < this.tiers.length && this.job.grouping == Grouping.Region; k++) {
      const deployment = this.tiers[k].deployment;
      region += deployment.tier.regionStride * this.tiers[k].slopeAt(deployment.live.nearest);
    }
    return this.job.offset(
      this.server.tier,
      this.tiers[this.server.tier].slopeAt(this.serverU),
      region,
    );
  }
}
