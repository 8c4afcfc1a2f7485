import { Channel } from "../channel/channel";
import { Fading } from "../channel/fading";
import { Links } from "../channel/links";
import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { Job } from "../model/job";
import { Tier } from "../model/tier";

/** All that one receiver hears, as mean levels. An engine fills it, and a Meter reads it. */
@final
export class Reception {
  channels: Channel[] = [];
  /** The links that are known one by one, in any number of blocks. */
  blocks: Links[] = [];
  /** The serving link: its block, and its entry of that block's levels. */
  server: Links;
  link: i32 = 0;
  /** Whether the user is served while the blanked tier is silent. */
  isInBlank: bool = false;
  /** Its region, for a job that groups by those. */
  region: i32 = 0;
  /** For each tier: the noise that its users hear, and the chance that a station interferes. */
  noises: Float64Array;
  interfering: Float64Array;
  private farMoments: usize;
  private farUnits: Float64Array;

  constructor(private job: Job) {
    const count = job.tiers.length;
    this.server = new Links(0, 1);
    this.noises = new Float64Array(count);
    this.interfering = new Float64Array(count);
    this.farUnits = new Float64Array(count);
    this.farMoments = vectors(count);
    for (let k = 0; k < count; k++) {
      this.channels.push(new Channel(job, k));
      this.noises[k] = job.noiseOf(job.tiers[k]);
      this.interfering[k] = job.tiers[k].interfering;
      this.setFarField(k, f32x4.splat(0), 0);
    }
  }

  /**
   * A tier's other stations: in lanes 0 to 2, the first three terms of -ln E[e^(-s·interference)]
   * without their signs and powers of s, with the interference relative to the level `unit`.
   */
  @inline setFarField(tier: i32, moments: v128, unit: f64): void {
    v128.store(this.farMoments + 16 * tier, moments);
    this.farUnits[tier] = unit;
  }

  get serverTier(): Tier {
    return this.job.tiers[this.server.tier];
  }

  get serverLevel(): f64 {
    return this.server.levels.get(this.link);
  }

  /** The server's squared distance on the ground. */
  get serverU(): f64 {
    return this.server.u.get(this.server.stationOf(this.link));
  }

  get serverState(): i32 {
    return this.stateOf(this.server, this.link);
  }

  get serverFading(): Fading {
    return this.channels[this.server.tier].fadings[this.serverState];
  }

  /** 1 for an entry in sight. */
  @inline stateOf(links: Links, link: i32): i32 {
    return this.channels[links.tier].sight
      ? <i32>(links.clear.get(links.stationOf(link)) > 0.5)
      : 0;
  }

  /** Whether a tier's stations can interfere on a band. */
  @inline isHeard(tier: i32, band: i32): bool {
    return this.job.tiers[tier].band == band && !(this.isInBlank && tier == this.job.blankedTier);
  }

  /** The noise at a tier's users, relative to a level. */
  noise(tier: i32, level: f64): f64 {
    return min(1e30, this.noises[tier] * F32.wideExp2(-level));
  }

  /** The moments of all far fields on a band, relative to a level. */
  farField(band: i32, level: f64): v128 {
    let sum = f32x4.splat(0);
    for (let k = 0; k < this.farUnits.length; k++) {
      if (!this.isHeard(k, band)) continue;
      const powers = f32x4.mul(f32x4(1, 2, 3, 0), F32.of(min(30, this.farUnits[k] - level)));
      sum = F32.mulAdd(v128.load(this.farMoments + 16 * k), F32.exp2(powers), sum);
    }
    return f32x4.pmin(sum, f32x4.splat(1e37));
  }
}
