import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { Tier } from "../model/tier";

/** One slope's numbers as vectors, in base 2. */
@unmanaged
class Slope {
  start: v128;
  end: v128;
  beta: v128;
  /** How much steeper this slope is than the one before. */
  bend: v128;
  intercept: v128;
  rank: v128;
}

/** A tier's path gain on four float32 lanes. Here v, levels and ranks are logarithms to base 2. */
@final
export class PathGain {
  private table: usize;
  private slopes: i32;
  private heightSquared: v128;

  /** Of the tier's own link state, or of the one in sight. */
  constructor(tier: Tier, state: i32 = 0) {
    const loss = tier.states[state].loss;
    this.slopes = loss.slopes;
    this.heightSquared = F32.of(tier.heightSquared);
    this.table = vectors(6 * (loss.slopes + 1));
    // A spare slope with no bend lets `level` take two slopes without a test.
    memory.fill(this.table, 0, offsetof<Slope>() * (loss.slopes + 1));
    for (let i = 0; i < loss.slopes; i++) {
      const slope = this.slope(i);
      slope.start = F32.of(loss.start(i) * Math.LOG2E);
      slope.end = F32.of(loss.ends[i] * Math.LOG2E);
      slope.beta = F32.of(loss.betas[i]);
      slope.bend = F32.of(i == 0 ? 0 : loss.betas[i] - loss.betas[i - 1]);
      slope.intercept = F32.of(loss.intercepts[i] * Math.LOG2E);
      slope.rank = F32.of(loss.ranks[i] * Math.LOG2E);
    }
  }

  @inline private slope(i: i32): Slope {
    return changetype<Slope>(this.table + offsetof<Slope>() * i);
  }

  /** The v of a station at squared distance u on the ground. */
  @inline logDistance(u: v128): v128 {
    return F32.log2(f32x4.add(u, this.heightSquared));
  }

  @inline private static loss(slope: Slope, v: v128): v128 {
    return f32x4.mul(slope.bend, f32x4.sub(f32x4.pmax(v, slope.start), slope.start));
  }

  level(v: v128): v128 {
    let level = f32x4.sub(this.slope(0).intercept, f32x4.mul(this.slope(0).beta, v));
    for (let i = 1; i < this.slopes; i++) level = f32x4.sub(level, PathGain.loss(this.slope(i), v));
    return level;
  }

  /** Turns squared ground distances into levels. The two may share their memory. */
  levels(from: usize, to: usize, count: i32): void {
    const bytes = (<usize>count) << 4;
    if (this.slopes > 2) {
      for (let at: usize = 0; at < bytes; at += 16) {
        v128.store(to + at, this.level(this.logDistance(v128.load(from + at))));
      }
      return;
    }
    const heightSquared = this.heightSquared;
    const intercept = this.slope(0).intercept;
    const beta = this.slope(0).beta;
    const start = this.slope(1).start;
    const bend = this.slope(1).bend;
    for (let at: usize = 0; at < bytes; at += 16) {
      const v = F32.log2(f32x4.add(v128.load(from + at), heightSquared));
      const loss = F32.mulAdd(beta, v, f32x4.mul(bend, f32x4.sub(f32x4.pmax(v, start), start)));
      v128.store(to + at, f32x4.sub(intercept, loss));
    }
  }

  /** Biased level. Each slope uses its own line, so that equal flat slopes tie exactly. */
  rank(v: v128): v128 {
    let rank = f32x4.sub(this.slope(0).rank, f32x4.mul(this.slope(0).beta, v));
    for (let i = 1; i < this.slopes; i++) {
      const slope = this.slope(i);
      const beyond = f32x4.sub(slope.rank, f32x4.mul(slope.beta, v));
      rank = v128.bitselect(beyond, rank, f32x4.gt(v, slope.start));
    }
    return rank;
  }

  slopeAt(v: v128): v128 {
    let slope = i32x4.splat(0);
    // A true comparison is -1.
    for (let i = 1; i < this.slopes; i++)
      slope = i32x4.sub(slope, f32x4.gt(v, this.slope(i).start));
    return slope;
  }

  /** ∫ gain^n du beyond v, with gains relative to the level `unit`, times 2^scale. */
  moment(n: v128, v: v128, unit: v128, scale: v128): v128 {
    let sum = f32x4.splat(0);
    for (let i = 0; i < this.slopes; i++) {
      const slope = this.slope(i);
      const from = f32x4.pmax(v, slope.start);
      if (!v128.any_true(f32x4.lt(from, slope.end))) continue;
      const lead = f32x4.sub(f32x4.sub(slope.intercept, f32x4.mul(slope.beta, from)), unit);
      const first = F32.mulAdd(n, lead, f32x4.add(from, scale));
      const growth = f32x4.sub(f32x4.splat(1), f32x4.mul(n, slope.beta));
      let span = f32x4.div(f32x4.splat(-1), growth);
      if (i < this.slopes - 1) {
        span = powerIntegral(growth, f32x4.pmax(f32x4.sub(slope.end, from), f32x4.splat(0)));
      }
      sum = F32.mulAdd(F32.exp2(f32x4.pmin(first, f32x4.splat(100))), span, sum);
    }
    return f32x4.pmin(sum, f32x4.splat(1e37));
  }
}

/** (2^(c·length) - 1)/c, by a series where that would cancel. */
function powerIntegral(c: v128, length: v128): v128 {
  const power = f32x4.pmin(f32x4.mul(c, length), f32x4.splat(100));
  const direct = f32x4.div(f32x4.sub(F32.exp2(power), f32x4.splat(1)), c);
  const span = f32x4.mul(length, F32.of(Math.LN2));
  const x = f32x4.mul(c, span);
  let series = F32.mulAdd(x, f32x4.splat(1.0 / 120), f32x4.splat(1.0 / 24));
  series = F32.mulAdd(x, F32.mulAdd(x, series, f32x4.splat(1.0 / 6)), f32x4.splat(0.5));
  series = f32x4.mul(span, F32.mulAdd(x, series, f32x4.splat(1)));
  return v128.bitselect(series, direct, f32x4.lt(f32x4.abs(x), f32x4.splat(0.2)));
}
