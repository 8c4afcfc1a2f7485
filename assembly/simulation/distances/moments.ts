import { PathGain } from "../../links/path-gain";
import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";

/** With gains up to 2^24, a cube times the number of stations stays within float32. */
const GREATEST_LEAD = 24;

/** The sums of gain, gain² and gain³ over evenly spread stations (Campbell's theorem). */
@final
export class Moments {
  m1: v128;
  m2: v128;
  m3: v128;
  private lastBreak: v128;
  private logIntensity: v128;
  /** For n from 1 to 3, intensity/(nβ - 1) on the last slope. */
  private factor1: v128;
  private factor2: v128;
  private factor3: v128;
  private heightSquared: v128;

  /** `boost` is added to every level. */
  constructor(
    tier: Tier,
    private gain: PathGain,
    intensity: f64,
    private boost: f32 = 0,
  ) {
    const beta = tier.loss.lastBeta;
    this.lastBreak = F32.of(Math.exp(tier.loss.start(tier.loss.slopes - 1)));
    this.logIntensity = F32.of(Math.log2(intensity));
    this.heightSquared = F32.of(tier.heightSquared);
    this.factor1 = F32.of(intensity / (beta - 1));
    this.factor2 = F32.of(intensity / (2 * beta - 1));
    this.factor3 = F32.of(intensity / (3 * beta - 1));
  }

  /** Sets the sums beyond squared distance u, with gains relative to the level `server`. */
  @inline measureBeyond(u: v128, server: v128): void {
    const level = f32x4.add(this.gain.level(this.gain.logDistance(u)), f32x4.splat(this.boost));
    const lead = f32x4.pmin(f32x4.sub(level, server), F32.of(2 * GREATEST_LEAD));
    this.measureBeyondStation(u, F32.exp2(lead), server);
  }

  /** The same, for a caller that has the gain g at u. */
  @inline measureBeyondStation(u: v128, g: v128, server: v128): void {
    const slant = f32x4.add(u, this.heightSquared);
    const isStrong = f32x4.gt(g, f32x4.splat(<f32>(1 << GREATEST_LEAD)));
    if (v128.any_true(v128.or(f32x4.lt(slant, this.lastBreak), isStrong)))
      return this.measureBySlopes(u, server);
    // On the last slope, ∫ gⁿ du = u·gⁿ/(nβ - 1).
    const first = f32x4.mul(slant, g);
    const second = f32x4.mul(first, g);
    this.m1 = f32x4.mul(first, this.factor1);
    this.m2 = f32x4.mul(second, this.factor2);
    this.m3 = f32x4.mul(f32x4.mul(second, this.factor3), g);
  }

  private measureBySlopes(u: v128, server: v128): void {
    const v = this.gain.logDistance(u);
    const unit = f32x4.sub(server, f32x4.splat(this.boost));
    this.m1 = this.gain.moment(f32x4.splat(1), v, unit, this.logIntensity);
    this.m2 = this.gain.moment(f32x4.splat(2), v, unit, this.logIntensity);
    this.m3 = this.gain.moment(f32x4.splat(3), v, unit, this.logIntensity);
  }
}
