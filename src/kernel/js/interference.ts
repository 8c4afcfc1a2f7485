// ∫ x/(1 + x) du with x = τ·gain(u). On [0, 1], 1/(1 + x) is replaced by the polynomial of Cohen,
// Rodriguez Villegas and Zagier: in x where x ≤ 1, in 1/x elsewhere. Each power integrates exactly.
import type { JobTier } from "../job.js";
import { slopeEnd, slopeStart } from "./tier.js";

const TERMS = 16;
/** A power x^m with |1 - m·β| below this integrates to nearly a logarithm, and is kept apart. */
const RESONANCE = 0.01;

function polynomialWeights(): Float64Array {
  const root = (3 + Math.sqrt(8)) ** TERMS;
  const d = (root + 1 / root) / 2;
  const weights = new Float64Array(TERMS);
  for (let k = 0, b = -1, c = -d; k < TERMS; k++) {
    c = b - c;
    b *= ((k + TERMS) * (k - TERMS)) / ((k + 0.5) * (k + 1));
    weights[k] = c / d;
  }
  return weights;
}

const WEIGHTS = polynomialWeights();

/** The antiderivative along one slope: u·x·weak(x) where x ≤ 1, u·strong(1/x) elsewhere. */
interface Series {
  weak: Float64Array;
  strong: Float64Array;
  /** What the two forms differ by at x = 1, over u. */
  jump: number;
  /** The power that is kept apart, or 0. */
  resonant: number;
}

function seriesFor(beta: number, isBounded: boolean): Series {
  const resonant = isBounded
    ? 1 + WEIGHTS.findIndex((_, k) => Math.abs(1 - (k + 1) * beta) < RESONANCE)
    : 0;
  const weak = WEIGHTS.map((weight, k) => (k + 1 === resonant ? 0 : weight / (1 - (k + 1) * beta)));
  const strong = WEIGHTS.map((weight, k) => weight / (1 + k * beta));
  return { weak, strong, resonant, jump: strong.reduce((sum, c, k) => sum + c - weak[k], 0) };
}

/** Four terms at a time: short chains, where Horner's rule would wait on each step. */
function polynomial(c: Float64Array, x: number): number {
  const x2 = x * x;
  const x4 = x2 * x2;
  let sum = 0;
  for (let k = TERMS - 4; k >= 0; k -= 4) {
    sum = sum * x4 + (c[k] + x * c[k + 1] + x2 * (c[k + 2] + x * c[k + 3]));
  }
  return sum;
}

function antiderivative({ weak, strong }: Series, x: number): number {
  return x > 1 ? polynomial(strong, 1 / x) : x * polynomial(weak, x);
}

export class Interference {
  private readonly series: Series[];
  private readonly logThresholds: number[];

  constructor(
    private readonly tier: JobTier,
    private readonly thresholds: number[],
  ) {
    this.logThresholds = thresholds.map(Math.log);
    this.series = tier.betas.map((beta, i) => seriesFor(beta, i < tier.breaks.length));
  }

  /** Adds the exponent that a share of the stations from v = from to v = to cause. */
  add(from: number, to: number, server: number, share: number, total: Float64Array): void {
    const { tier } = this;
    const scale = share * tier.intensity * tier.interfering;
    for (let i = 0; i < tier.betas.length && scale > 0; i++) {
      const near = Math.max(from, -80, slopeStart(tier, i));
      const far = Math.min(to, slopeEnd(tier, i));
      if (near < far) this.addSlope(i, near, far, tier.intercepts[i] - server, scale, total);
    }
  }

  private addSlope(
    i: number,
    near: number,
    far: number,
    lead: number,
    scale: number,
    total: Float64Array,
  ): void {
    const series = this.series[i];
    const beta = this.tier.betas[i];
    const nearGain = Math.exp(lead - beta * near);
    const farGain = far < Infinity ? Math.exp(lead - beta * far) : 0;
    const nearU = Math.exp(near);
    const farU = Math.exp(far);
    for (let t = 0; t < total.length; t++) {
      const nearX = this.thresholds[t] * nearGain;
      const farX = this.thresholds[t] * farGain;
      let integral = -nearU * antiderivative(series, nearX);
      if (far < Infinity) integral += farU * antiderivative(series, farX);
      if (farX <= 1) {
        const logX = this.logThresholds[t] + lead;
        const v = nearX > 1 ? Math.min(Math.max(near, logX / beta), far) : near;
        if (nearX > 1) integral += Math.exp(v) * series.jump;
        const m = series.resonant;
        if (m > 0) {
          const growth = 1 - m * beta;
          const span = growth === 0 ? far - v : Math.expm1(growth * (far - v)) / growth;
          integral += WEIGHTS[m - 1] * Math.exp(v + m * (logX - beta * v)) * span;
        }
      }
      total[t] += scale * integral;
    }
  }
}
