// ∫ x/(1 + x) du along one slope, where x = τ·gain falls as u^-β, for all thresholds τ. It is
//   u·S(x) at the far end  -  u·S(x) at the near end  +  jump·u where x = 1  +  a resonant power
// with S the antiderivative of series.ts, whose two forms differ by `jump` where they meet.
import { clear, exprel, F64, pairs } from "../math/f64";
import { PowerLaw } from "../model/power-law";
import { Series } from "./series";

/** From this β up, a power 1/β of a threshold or a gain cannot overflow. */
const STEEP = 0.5;
/** Logs of gains that are this close differ by rounding alone. */
const SAME = 2e-14;

/** A range of v on one slope. A lead is the log of a gain relative to the server's. */
@final
export class Span {
  near: f64 = 0;
  far: f64 = 0;
  /** e^near. */
  nearU: f64 = 0;
  nearLead: f64 = 0;
  nearGain: f64 = 0;
  farGain: f64 = 0;
  /** Interferers per unit of u. */
  intensity: f64 = 0;
}

@final
export class Slope {
  beta: f64;
  /** The v at which it ends. */
  end: f64;
  endU: f64;
  private series: Series;
  /** This slope's series less the next one's: both are needed at the breakpoint between them. */
  private joint: Series;
  /** τ^(1/β). */
  private roots: Float64Array;
  /** The series at the gain where the last integral started. Bias fixes it, so it seldom changes. */
  private start: Float64Array;
  private startLead: f64 = NaN;
  private startGain: f64 = 0;
  /** That gain to the power 1/β. */
  private startRoot: f64 = 0;

  constructor(
    loss: PowerLaw,
    i: i32,
    private thresholds: Float64Array,
    private logThresholds: Float64Array,
  ) {
    const last = loss.slopes - 1;
    this.beta = loss.betas[i];
    this.end = loss.ends[i];
    this.endU = Math.exp(loss.ends[i]);
    this.series = new Series(loss.betas[i], i < last);
    this.joint = new Series(loss.betas[i], i < last);
    this.start = pairs(thresholds.length);
    this.roots = pairs(thresholds.length);
    if (i < last) this.joint.subtract(new Series(loss.betas[i + 1], i + 1 < last));
    for (let t = 0; t < thresholds.length && this.beta >= STEEP; t += 2) {
      F64.store(
        this.roots,
        t,
        F64.exp(f64x2.div(F64.load(logThresholds, t), f64x2.splat(this.beta))),
      );
    }
  }

  /** Subtracts u·S(x) where the whole integral starts, and settles the span's near gain. */
  addNearEnd(span: Span, total: Float64Array): void {
    if (!(abs(span.nearLead - this.startLead) < SAME)) {
      this.startLead = span.nearLead;
      this.startGain = Math.exp(span.nearLead);
      this.startRoot = Math.exp(span.nearLead / this.beta);
      clear(this.start);
      this.series.addAt(this.thresholds, this.startGain, 1, this.start);
    }
    span.nearLead = this.startLead;
    span.nearGain = this.startGain;
    F64.addScaled(total, -span.intensity * span.nearU, this.start);
  }

  /** Adds u·S(x) at a finite far end. If the integral goes on, that holds the next near end too. */
  addFarEnd(span: Span, goesOn: bool, total: Float64Array): void {
    if (goesOn) this.joint.addAt(this.thresholds, span.farGain, span.intensity * this.endU, total);
    else
      this.series.addAt(this.thresholds, span.farGain, span.intensity * Math.exp(span.far), total);
  }

  /** For the thresholds at which x passes 1 within the span: there u = u_near·(τ·nearGain)^(1/β). */
  addJumps(span: Span, total: Float64Array): void {
    const jump = span.intensity * this.series.jump;
    if (this.beta < STEEP) return this.addJumpsByLogs(span, jump, total);
    const isStart = span.nearLead == this.startLead;
    const gainRoot = isStart ? this.startRoot : Math.exp(span.nearLead / this.beta);
    const perRoot = f64x2.splat(jump * span.nearU * gainRoot);
    const nearGain = f64x2.splat(span.nearGain);
    const farGain = f64x2.splat(span.farGain);
    const one = f64x2.splat(1);
    const thresholds = this.thresholds.dataStart;
    const roots = this.roots.dataStart;
    const to = total.dataStart;
    for (let at: usize = 0, end = <usize>this.thresholds.byteLength; at < end; at += 16) {
      const threshold = v128.load(thresholds + at);
      const startsAbove = f64x2.gt(f64x2.mul(threshold, nearGain), one);
      const endsBelow = f64x2.le(f64x2.mul(threshold, farGain), one);
      const step = v128.and(
        v128.and(startsAbove, endsBelow),
        f64x2.mul(v128.load(roots + at), perRoot),
      );
      v128.store(to + at, f64x2.add(v128.load(to + at), step));
    }
  }

  private addJumpsByLogs(span: Span, jump: f64, total: Float64Array): void {
    for (let t = 0; t < this.thresholds.length; t++) {
      if (this.thresholds[t] * span.nearGain <= 1 || this.thresholds[t] * span.farGain > 1)
        continue;
      total[t] += jump * Math.exp(this.whereWeak(span, t));
    }
  }

  /** The v in the span from which x ≤ 1. */
  private whereWeak(span: Span, t: i32): f64 {
    return min(span.near + max(0, (this.logThresholds[t] + span.nearLead) / this.beta), span.far);
  }

  /** ∫ x^m du for the power m that the series leaves out, over the part of the span where x ≤ 1. */
  addResonance(span: Span, total: Float64Array): void {
    const m = <f64>this.series.resonantPower;
    for (let t = 0; m > 0 && t < this.thresholds.length; t++) {
      if (this.thresholds[t] * span.farGain > 1) continue;
      const v = this.whereWeak(span, t);
      const logX = this.logThresholds[t] + span.nearLead - this.beta * (v - span.near);
      const length = span.far - v;
      const integral = Math.exp(v + m * logX) * length * exprel((1 - m * this.beta) * length);
      total[t] += span.intensity * this.series.resonantWeight * integral;
    }
  }
}
