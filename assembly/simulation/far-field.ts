import { Channel } from "../channel/channel";
import { Deployment } from "../layouts/deployment";
import { CHUNK } from "../layouts/points";
import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";
import { LayoutKind } from "../model/tier";
import { varianceRatio } from "./far-rules";
import { RingProbes } from "./ring-probes";

/**
 * The stations of a tier beyond those drawn, as the moments that Reception.setFarField takes.
 * Under Rayleigh fading these are the sums of gain, gain² and gain³, relative to the level `unit`.
 */
export class FarField {
  moments: v128;
  unit: f64 = 0;
  private gain: PathGain;
  private scale: v128;
  private dispersion: v128;
  private probes: RingProbes;

  constructor(
    protected deployment: Deployment,
    protected channel: Channel,
  ) {
    const tier = deployment.tier;
    const gain = channel.gain;
    this.gain = gain;
    this.probes = new RingProbes(deployment, gain);
    const rate = tier.intensity * tier.interfering;
    const first = channel.moment(0, 1);
    const second = channel.moment(0, 2);
    this.scale = f32x4(
      <f32>Math.log2(rate * first),
      <f32>Math.log2(rate * second),
      <f32>Math.log2(rate * channel.moment(0, 3)),
      0,
    );
    // A channel's second moment is over 2!.
    const factor = <f32>varianceRatio(tier, (first * first) / (2 * second));
    this.dispersion = f32x4(1, factor, factor * factor, 0);
  }

  /** The mean interference, in the job's unit of power. */
  get mean(): f64 {
    return F32.first(this.moments) * F32.wideExp2(this.unit);
  }

  /** The moments beyond squared distance u, if no station were muted. */
  protected beyond(u: f64): v128 {
    const v = this.gain.logDistance(F32.of(u));
    return this.gain.moment(f32x4(1, 2, 3, 1), v, F32.of(this.unit), this.scale);
  }

  /** A first estimate, from the mean density alone. `unit` becomes the level at the cut. */
  estimate(cut: f64): void {
    this.unit = F32.first(this.gain.level(this.gain.logDistance(F32.of(cut))));
    this.moments = f32x4.mul(this.beyond(cut), F32.of(this.deployment.liveShare));
  }

  /** Settles the moments. `floor` is the interference and noise known to be there anyway. */
  settle(cut: f64, floor: f64): void {
    const deployment = this.deployment;
    if (!deployment.parent) {
      this.moments = f32x4.mul(this.beyond(cut), this.dispersion);
      return;
    }
    // Known holes lie in the ring just beyond the cut, so there the live share is measured.
    const outer = this.outerEdge(cut);
    const rest = this.beyond(outer);
    const ring = f32x4.pmax(f32x4.sub(this.beyond(cut), rest), f32x4.splat(0));
    const weight = F32.first(ring) * F32.wideExp2(this.unit);
    const measured = this.probes.measure(
      cut,
      outer,
      weight / (floor + deployment.liveShare * weight),
    );
    const even = f32x4.mul(f32x4.mul(rest, this.dispersion), F32.of(deployment.liveShare));
    this.moments = F32.mulAdd(ring, measured, even);
  }

  /** Beyond this squared distance, holes are taken at their mean. */
  protected outerEdge(cut: f64): f64 {
    const radius = this.deployment.tier.muteRadius;
    const parent = this.deployment.parent!;
    // A Poisson tier's reach ends on a station. An edge tied to that would leave out its hole.
    const isPoisson = parent.tier.layout == LayoutKind.Poisson;
    const reach = isPoisson ? this.probes.holes / parent.tier.intensity : parent.layout.reach;
    let known = 0.999 * sqrt(reach) - radius;
    if (!parent.isEndless) {
      known = radius;
      for (let i = 0; i < parent.live.count; i += CHUNK) {
        known = max(known, parent.live.farthestOf(i) + radius);
      }
    }
    // Past thirty times the cut, too little interference is left to be worth the probes.
    const edge = max(sqrt(cut) + 2 * radius, min(known, 30 * sqrt(cut)));
    return edge * edge;
  }
}
