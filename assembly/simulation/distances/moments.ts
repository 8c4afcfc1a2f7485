import { PathGain } from "../../links/path-gain";
import { Relative } from "../../links/relative";
import { F32 } from "../../math/f32";
import { vectors } from "../../math/floats";
import { Tier } from "../../model/tier";

/** With gains up to 2^24, a cube times the number of stations stays within float32. */
const GREATEST_LEAD = 24;
/** Nearer to 0 than this, nβ - 1 would cost the closed form too many digits. */
const LEAST_DECAY = 0.05;
/** Beyond this squared distance, a breakpoint times the cube of a gain could overflow. */
const FARTHEST_BREAK = 1e14;

/** Where a slope starts, and for n from 1 to 3 its intensity/(nβ - 1). */
@unmanaged
class Slope {
  start: v128;
  level: v128;
  factor1: v128;
  factor2: v128;
  factor3: v128;
}

/** The sums of gain, gain² and gain³ over evenly spread stations (Campbell's theorem). */
@final
export class Moments {
  m1: v128;
  m2: v128;
  m3: v128;
  private table: usize;
  private last: i32;
  private hasClosedForm: bool;
  private logIntensity: v128;
  private heightSquared: v128;

  /** `boost` is added to every level. */
  constructor(
    tier: Tier,
    private gain: PathGain,
    intensity: f64,
    private boost: f32 = 0,
  ) {
    const loss = tier.loss;
    this.last = loss.slopes - 1;
    this.hasClosedForm = Math.exp(loss.start(this.last)) < FARTHEST_BREAK;
    this.table = vectors(5 * loss.slopes);
    this.logIntensity = F32.of(Math.log2(intensity));
    this.heightSquared = F32.of(tier.heightSquared);
    for (let i = 0; i < loss.slopes; i++) {
      const slope = this.slope(i);
      const beta = loss.betas[i];
      slope.start = F32.of(Math.exp(loss.start(i)));
      slope.level = F32.of(i == 0 ? 0 : loss.levelAt(loss.start(i)) * Math.LOG2E + boost);
      slope.factor1 = F32.of(intensity / (beta - 1));
      slope.factor2 = F32.of(intensity / (2 * beta - 1));
      slope.factor3 = F32.of(intensity / (3 * beta - 1));
      for (let n = 1; n <= 3 && i < this.last; n++)
        if (abs(beta * n - 1) < LEAST_DECAY) this.hasClosedForm = false;
    }
  }

  @inline private slope(i: i32): Slope {
    return changetype<Slope>(this.table + offsetof<Slope>() * i);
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
    const last = this.slope(this.last);
    const isEarly = v128.any_true(f32x4.lt(slant, last.start));
    if (v128.any_true(isStrong) || (isEarly && !this.hasClosedForm))
      return this.measureByLogarithms(u, server);
    if (isEarly) return this.measureOverSlopes(slant, g, server);
    // On the last slope, ∫ gⁿ du = u·gⁿ/(nβ - 1).
    const first = f32x4.mul(slant, g);
    const second = f32x4.mul(first, g);
    this.m1 = f32x4.mul(first, last.factor1);
    this.m2 = f32x4.mul(second, last.factor2);
    this.m3 = f32x4.mul(f32x4.mul(second, last.factor3), g);
  }

  /** Each slope adds that form at its start, less the same at its end. */
  private measureOverSlopes(slant: v128, g: v128, server: v128): void {
    let m1 = f32x4.splat(0);
    let m2 = m1;
    let m3 = m1;
    let end1 = m1;
    let end2 = m1;
    let end3 = m1;
    for (let i = this.last; i >= 0; i--) {
      const slope = this.slope(i);
      const isAhead = f32x4.lt(slant, slope.start);
      const gain = i == 0 ? g : v128.bitselect(Relative.gain(slope.level, server), g, isAhead);
      const first = f32x4.mul(f32x4.pmax(slant, slope.start), gain);
      const second = f32x4.mul(first, gain);
      const third = f32x4.mul(second, gain);
      m1 = F32.mulAdd(f32x4.sub(first, end1), slope.factor1, m1);
      m2 = F32.mulAdd(f32x4.sub(second, end2), slope.factor2, m2);
      m3 = F32.mulAdd(f32x4.sub(third, end3), slope.factor3, m3);
      end1 = first;
      end2 = second;
      end3 = third;
    }
    this.m1 = m1;
    this.m2 = m2;
    this.m3 = m3;
  }

  private measureByLogarithms(u: v128, server: v128): void {
    const v = this.gain.logDistance(u);
    const unit = f32x4.sub(server, f32x4.splat(this.boost));
    this.m1 = this.gain.moment(f32x4.splat(1), v, unit, this.logIntensity);
    this.m2 = this.gain.moment(f32x4.splat(2), v, unit, this.logIntensity);
    this.m3 = this.gain.moment(f32x4.splat(3), v, unit, this.logIntensity);
  }
}
