import { PathGain } from "../../links/path-gain";
import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";

/** With gains up to 2^24, a cube times the number of stations stays within float32. */
const GREATEST_LEAD: f32 = 24;

/** The sums of gain, gain² and gain³ over evenly spread stations (Campbell's theorem). */
@final
export class Moments {
  m1: v128;
  m2: v128;
  m3: v128;
  private lastBreak: v128;
  private logIntensity: v128;
  /** For n from 1 to 3, intensity/(nβ - 1) on the last slope. */
  private factors: v128;
  private heightSquared: v128;

  /** `boost` is added to every level. */
  constructor(
    tier: Tier,
    private gain: PathGain,
    intensity: f64,
    private boost: f32 = 0,
  ) {
    const beta = tier.loss.betas[tier.loss.slopes - 1];
    this.lastBreak = F32.of(tier.loss.start(tier.loss.slopes - 1) * Math.LOG2E);
    this.logIntensity = F32.of(Math.log2(intensity));
    this.heightSquared = F32.of(tier.heightSquared);
    const orders = f32x4(<f32>(beta - 1), <f32>(2 * beta - 1), <f32>(3 * beta - 1), 1);
    this.factors = f32x4.div(F32.of(intensity), orders);
  }

  /** Sets the sums beyond squared distance u, with gains relative to the level `server`. */
  measureBeyond(u: v128, server: v128): void {
    const gain = this.gain;
    const v = gain.logDistance(u);
    const unit = f32x4.sub(server, f32x4.splat(this.boost));
    const lead = f32x4.sub(gain.level(v), unit);
    const isNear = f32x4.lt(v, this.lastBreak);
    if (v128.any_true(v128.or(isNear, f32x4.gt(lead, f32x4.splat(GREATEST_LEAD))))) {
      this.m1 = gain.moment(f32x4.splat(1), v, unit, this.logIntensity);
      this.m2 = gain.moment(f32x4.splat(2), v, unit, this.logIntensity);
      this.m3 = gain.moment(f32x4.splat(3), v, unit, this.logIntensity);
      return;
    }
    // On the last slope, ∫ gⁿ du = u·gⁿ/(nβ - 1).
    const g = F32.exp2(lead);
    const first = f32x4.mul(f32x4.add(u, this.heightSquared), g);
    const second = f32x4.mul(first, g);
    const factors = this.factors;
    this.m1 = f32x4.mul(first, v128.shuffle<f32>(factors, factors, 0, 0, 0, 0));
    this.m2 = f32x4.mul(second, v128.shuffle<f32>(factors, factors, 1, 1, 1, 1));
    this.m3 = f32x4.mul(f32x4.mul(second, v128.shuffle<f32>(factors, factors, 2, 2, 2, 2)), g);
  }
}
