// The inner integral of the analysis, ∫ x/(1 + x) du with x = τ·gain(u), for all thresholds.
import { clear, exprel, F64, pairs } from "../math/f64";
import { Tier } from "../model/tier";
import { Series } from "./series";

/** The least v. Nothing within e^-40 m counts, and a finite start keeps flat slopes finite. */
export const NEAREST: f64 = -80;
/** From this β up, a power 1/β of a threshold or a gain cannot overflow. */
const STEEP = 0.5;
/** Logs of gains that are this close differ by rounding alone. */
const SAME = 2e-14;

@final
class Slope {
  series: Series;
  /** This slope's series less the next one's: both are needed at the breakpoint between them. */
  joint: Series;
  /** τ^(1/β). */
  roots: Float64Array;
  /** The series at the gain where the last integral started. Bias fixes it, so it seldom changes. */
  start: Float64Array;
  startLead: f64 = NaN;
  startGain: f64 = 0;

  constructor(tier: Tier, i: i32, logThresholds: Float64Array) {
    const last = tier.loss.slopes - 1;
    this.series = new Series(tier.loss.betas[i], i < last);
    this.joint = new Series(tier.loss.betas[i], i < last);
    this.start = pairs(logThresholds.length);
    this.roots = pairs(logThresholds.length);
    if (i < last) this.joint.subtract(new Series(tier.loss.betas[i + 1], i + 1 < last));
    for (let t = 0; t < logThresholds.length; t++) {
      this.roots[t] = Math.exp(logThresholds[t] / tier.loss.betas[i]);
    }
  }
}

/** A lead is the log of a gain relative to the server's. */
@final
export class Interference {
  private slopes: Slope[] = [];
  private logThresholds: Float64Array;
  private greatest: f64 = 0;

  constructor(
    private tier: Tier,
    private thresholds: Float64Array,
  ) {
    this.logThresholds = pairs(thresholds.length);
    for (let t = 0; t < thresholds.length; t++) {
      this.logThresholds[t] = Math.log(thresholds[t]);
      this.greatest = max(this.greatest, thresholds[t]);
    }
    for (let i = 0; i < tier.loss.slopes; i++)
      this.slopes.push(new Slope(tier, i, this.logThresholds));
  }

  /** Adds scale·∫ x/(1 + x) du, from v = from to v = to, for a server at level `server`. */
  add(from: f64, to: f64, server: f64, scale: f64, total: Float64Array): void {
    const tier = this.tier;
    let near = max(from, NEAREST);
    if (scale == 0 || !(near < to)) return;
    let i = tier.loss.slopeAt(near);
    const first = this.slopes[i];
    this.startAt(first, tier.loss.intercepts[i] - server - tier.loss.betas[i] * near);
    F64.addScaled(total, -scale * Math.exp(near), first.start);

    for (let lead = first.startLead, gain = first.startGain; near < to; i++) {
      const far = min(to, tier.loss.ends[i]);
      const farLead = lead - tier.loss.betas[i] * (far - near);
      const farGain = far < Infinity ? Math.exp(farLead) : 0;
      const slope = this.slopes[i];
      if (far < Infinity) {
        const series = far < to ? slope.joint : slope.series;
        series.addAt(this.thresholds, farGain, scale * Math.exp(far), total);
      }
      if (this.greatest * gain > 1) this.addJumps(i, near, far, lead, gain, farGain, scale, total);
      if (slope.series.resonantPower > 0)
        this.addResonance(i, near, far, lead, farGain, scale, total);
      near = far;
      lead = farLead;
      gain = farGain;
    }
  }

  private startAt(slope: Slope, lead: f64): void {
    if (abs(lead - slope.startLead) < SAME) return;
    slope.startLead = lead;
    slope.startGain = Math.exp(lead);
    clear(slope.start);
    slope.series.addAt(this.thresholds, slope.startGain, 1, slope.start);
  }

  /** Joins the series' two forms where x passes 1. */
  private addJumps(
    i: i32,
    near: f64,
    far: f64,
    lead: f64,
    nearGain: f64,
    farGain: f64,
    scale: f64,
    total: Float64Array,
  ): void {
    const beta = this.tier.loss.betas[i];
    const jump = scale * this.slopes[i].series.jump;
    if (beta < STEEP) {
      for (let t = 0; t < this.thresholds.length; t++) {
        if (this.thresholds[t] * nearGain <= 1 || this.thresholds[t] * farGain > 1) continue;
        total[t] += jump * Math.exp(this.whereWeak(t, beta, near, far, lead));
      }
      return;
    }
    const root = f64x2.splat(jump * Math.exp(near + lead / beta));
    const one = f64x2.splat(1);
    const thresholds = this.thresholds.dataStart;
    const roots = this.slopes[i].roots.dataStart;
    const to = total.dataStart;
    for (let at: usize = 0, end = <usize>this.thresholds.byteLength; at < end; at += 16) {
      const threshold = v128.load(thresholds + at);
      const passes = v128.and(
        f64x2.gt(f64x2.mul(threshold, f64x2.splat(nearGain)), one),
        f64x2.le(f64x2.mul(threshold, f64x2.splat(farGain)), one),
      );
      const step = v128.and(passes, f64x2.mul(v128.load(roots + at), root));
      v128.store(to + at, f64x2.add(v128.load(to + at), step));
    }
  }

  /** The v on a slope from which x ≤ 1. */
  private whereWeak(t: i32, beta: f64, near: f64, far: f64, lead: f64): f64 {
    return min(near + max(0, (this.logThresholds[t] + lead) / beta), far);
  }

  /** The power that the series leaves out, over the part of the slope where x ≤ 1. */
  private addResonance(
    i: i32,
    near: f64,
    far: f64,
    lead: f64,
    farGain: f64,
    scale: f64,
    total: Float64Array,
  ): void {
    const series = this.slopes[i].series;
    const beta = this.tier.loss.betas[i];
    const m = <f64>series.resonantPower;
    for (let t = 0; t < this.thresholds.length; t++) {
      if (this.thresholds[t] * farGain > 1) continue;
      const logX = this.logThresholds[t] + lead;
      const v = this.whereWeak(t, beta, near, far, lead);
      const integral = Math.exp(v + m * (logX - beta * (v - near))) * (far - v);
      total[t] += scale * series.resonantWeight * integral * exprel((1 - m * beta) * (far - v));
    }
  }
}

/** Adds count·x/(1 + x), with x = τ·gain, to each threshold's total. */
export function addStations(
  thresholds: Float64Array,
  gain: f64,
  count: f64,
  total: Float64Array,
): void {
  const from = thresholds.dataStart;
  const to = total.dataStart;
  for (let at: usize = 0, end = <usize>thresholds.byteLength; at < end; at += 16) {
    const x = f64x2.mul(v128.load(from + at), f64x2.splat(gain));
    const part = f64x2.div(f64x2.mul(f64x2.splat(count), x), f64x2.add(x, f64x2.splat(1)));
    v128.store(to + at, f64x2.add(v128.load(to + at), part));
  }
}
