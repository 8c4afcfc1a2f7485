import { Deployment } from "../layouts/deployment";
import { CHUNK } from "../layouts/points";
import { PathGain } from "../links/path-gain";
import { F32 } from "../math/f32";
import { LayoutKind } from "../model/tier";
import { RingSurvey } from "./ring-survey";

/**
 * The stations of a tier beyond those drawn, as the sums of their gain, gain² and gain³ in lanes
 * 0 to 2, with gains relative to the level `unit`.
 */
export class FarField {
  moments: v128;
  unit: f64 = 0;
  private scale: v128;
  private dispersion: v128;
  private survey: RingSurvey;

  constructor(
    protected deployment: Deployment,
    protected gain: PathGain,
  ) {
    const tier = deployment.tier;
    this.survey = new RingSurvey(deployment, gain);
    this.scale = F32.of(Math.log2(tier.intensity * tier.interfering));
    // Regular layouts vary less than a Poisson process, and holes make one vary more.
    const factor = <f32>(1 + 0.5 * tier.interfering * (tier.dispersion - 1));
    this.dispersion = f32x4(1, factor, factor * factor, 0);
  }

  /** The mean interference, in the job's unit of power. */
  get mean(): f64 {
    return F32.first(this.moments) * F32.wideExp2(this.unit);
  }

  /** The moments beyond squared distance u, if no station were muted. */
  protected beyond(u: f64): v128 {
    return this.unshadowedBeyond(u);
  }

  private unshadowedBeyond(u: f64): v128 {
    const v = this.gain.logDistance(F32.of(u));
    return this.gain.moment(f32x4(1, 2, 3, 1), v, F32.of(this.unit), this.scale);
  }

  /** A first estimate, from the mean density alone. `unit` becomes the level at the cut. */
  estimate(cut: f64): void {
    this.unit = F32.first(this.gain.level(this.gain.logDistance(F32.of(cut))));
    this.moments = f32x4.mul(this.unshadowedBeyond(cut), F32.of(this.deployment.liveShare));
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
    const measured = this.survey.measure(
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
    const reach = isPoisson ? this.survey.holes / parent.tier.intensity : parent.layout.reach;
    let known = 0.999 * sqrt(reach) - radius;
    if (parent.isFinite) {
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
