// The inner integral under Rayleigh fading, ∫ x/(1 + x) du with x = τ·gain(u), for all thresholds.
import { pairs } from "../math/f64";
import { PowerLaw } from "../model/power-law";
import { Tier } from "../model/tier";
import { Slope, Span } from "./slope";

/** Nothing within e^-40 m counts, and a finite start keeps flat slopes finite. */
export const LEAST_V: f64 = -80;

@final
export class Interference {
  private loss: PowerLaw;
  private slopes: Slope[] = [];
  private span: Span = new Span();
  private greatestThreshold: f64 = 0;
  private lastV: f64 = 0;
  private lastU: f64 = 1;

  constructor(tier: Tier, thresholds: Float64Array) {
    this.loss = tier.loss;
    const logThresholds = pairs(thresholds.length);
    for (let t = 0; t < thresholds.length; t++) {
      logThresholds[t] = Math.log(thresholds[t]);
      this.greatestThreshold = max(this.greatestThreshold, thresholds[t]);
    }
    for (let i = 0; i < tier.loss.slopes; i++)
      this.slopes.push(new Slope(tier.loss, i, thresholds, logThresholds));
  }

  /** e^v. The last is kept, as counting the stations before a v and hearing the rest both need it. */
  squareAt(v: f64): f64 {
    if (v != this.lastV) this.lastU = Math.exp((this.lastV = v));
    return this.lastU;
  }

  /** Adds intensity·∫ x/(1 + x) du, from v = from to v = to, for a server at level `server`. */
  add(from: f64, to: f64, server: f64, intensity: f64, total: Float64Array): void {
    const span = this.span;
    span.near = max(from, LEAST_V);
    if (intensity == 0 || !(span.near < to)) return;
    let i = this.loss.slopeAt(span.near);
    span.intensity = intensity;
    span.nearU = this.squareAt(span.near);
    span.nearLead = this.loss.intercepts[i] - server - this.loss.betas[i] * span.near;
    this.slopes[i].addNearEnd(span, total);
    for (; span.near < to; i++) {
      const slope = this.slopes[i];
      span.far = min(to, slope.end);
      const farLead = span.nearLead - slope.beta * (span.far - span.near);
      span.farGain = span.far < Infinity ? Math.exp(farLead) : 0;
      if (span.far < Infinity) slope.addFarEnd(span, span.far < to, total);
      if (this.greatestThreshold * span.nearGain > 1) slope.addJumps(span, total);
      slope.addResonance(span, total);
      span.near = span.far;
      span.nearU = slope.endU;
      span.nearLead = farLead;
      span.nearGain = span.farGain;
    }
  }
}
