// The inner integral of the analysis, ∫ x/(1 + x) du with x = τ·gain(u), for all thresholds.
import type { JobTier } from "./tier.js";
import { antiderivative, difference, seriesFor, WEIGHTS, type Series } from "./series.js";
import { LEAST_V, slopeAt, slopeEnd } from "./tier.js";

/** From this β up, a power 1/β of a threshold or a gain cannot overflow. */
const STEEP = 0.5;
/** Logs of gains that are this close differ by rounding alone. */
const SAME = 2e-14;

interface Slope {
  series: Series;
  /** This slope's series less the next one's: both are needed at the breakpoint between them. */
  joint: Series;
  /** τ^(1/β). */
  roots: number[];
  /** The series at the gain where the last integral started. Bias fixes it, so it seldom changes. */
  start: Float64Array;
  startLead: number;
}

/** A lead is the log of a gain relative to the server's. */
export class Interference {
  private readonly slopes: Slope[];
  private readonly logThresholds: number[];

  constructor(
    private readonly tier: JobTier,
    private readonly thresholds: number[],
  ) {
    this.logThresholds = thresholds.map(Math.log);
    const all = tier.betas.map((beta, i) => seriesFor(beta, i < tier.breaks.length));
    this.slopes = all.map((series, i) => ({
      series,
      joint: difference(series, all[i + 1] ?? series),
      roots: this.logThresholds.map((log) => Math.exp(log / tier.betas[i])),
      start: new Float64Array(thresholds.length),
      startLead: NaN,
    }));
  }

  /** Adds the exponent that a share of the stations from v = from to v = to cause. */
  add(from: number, to: number, server: number, share: number, total: Float64Array): void {
    const { tier, thresholds } = this;
    const scale = share * tier.intensity * tier.interfering;
    let near = Math.max(from, LEAST_V);
    if (!(scale > 0 && near < to)) return;
    let i = slopeAt(tier, near);
    const first = this.slopes[i];
    this.startAt(first, tier.intercepts[i] - server - tier.betas[i] * near);
    const nearScale = scale * Math.exp(near);
    for (let t = 0; t < total.length; t++) total[t] -= nearScale * first.start[t];

    for (let lead = first.startLead; near < to; i++) {
      const far = Math.min(to, slopeEnd(tier, i));
      const farLead = lead - tier.betas[i] * (far - near);
      const farGain = Math.exp(farLead);
      if (far < Infinity) {
        const series = far < to ? this.slopes[i].joint : this.slopes[i].series;
        const farScale = scale * Math.exp(far);
        for (let t = 0; t < total.length; t++) {
          total[t] += farScale * antiderivative(series, thresholds[t] * farGain);
        }
      }
      this.addWeakPart(i, near, far, lead, farGain, scale, total);
      near = far;
      lead = farLead;
    }
  }

  private startAt(slope: Slope, lead: number): void {
    if (Math.abs(lead - slope.startLead) < SAME) return;
    slope.startLead = lead;
    const gain = Math.exp(lead);
    for (let t = 0; t < slope.start.length; t++) {
      slope.start[t] = antiderivative(slope.series, this.thresholds[t] * gain);
    }
  }

  /** Joins the series' two forms where x passes 1, and adds the power that it leaves out. */
  private addWeakPart(
    i: number,
    near: number,
    far: number,
    lead: number,
    farGain: number,
    scale: number,
    total: Float64Array,
  ): void {
    const { series, roots } = this.slopes[i];
    const beta = this.tier.betas[i];
    const nearGain = Math.exp(lead);
    const root = Math.exp(near + lead / beta);
    const m = series.resonant;
    for (let t = 0; t < total.length; t++) {
      if (this.thresholds[t] * farGain > 1) continue;
      const passes = this.thresholds[t] * nearGain > 1;
      const logX = this.logThresholds[t] + lead;
      const v = passes ? Math.min(near + Math.max(0, logX / beta), far) : near;
      if (passes) total[t] += scale * series.jump * (beta < STEEP ? Math.exp(v) : roots[t] * root);
      if (m === 0) continue;
      const growth = 1 - m * beta;
      const span = growth === 0 ? far - v : Math.expm1(growth * (far - v)) / growth;
      total[t] += scale * WEIGHTS[m - 1] * Math.exp(v + m * (logX - beta * (v - near))) * span;
    }
  }
}
