import { F64 } from "../math/f64";
import { GAUSS_POINTS, gaussNode, gaussWeight } from "../math/gauss";
import { mills, normalDensity, normalTail } from "../math/normal";
import { Tier } from "../model/tier";
import { Field, Server } from "./field";
import { addStations } from "./interference";

/**
 * A tier with log-normal shadowing. By the displacement theorem its levels are still a Poisson
 * process, whose density is the plain one blurred by a Gaussian. Its variable is minus the level.
 */
@final
export class ShadowedField extends Field {
  private overhead: f64;
  /** The levels at which the plain density has a step. */
  private steps: f64[] = [];
  private greatestThreshold: f64 = 0;
  /** What `blur` leaves: the density at a level, and the mean number of stations above it. */
  private blurred: f64 = 0;
  private above: f64 = 0;

  constructor(
    tier: Tier,
    private thresholds: Float64Array,
  ) {
    super(tier);
    this.overhead = max(Math.log(tier.heightSquared), -80);
    this.steps.push(tier.loss.levelAt(this.overhead));
    for (let i = 1; i < tier.loss.slopes; i++)
      this.steps.push(tier.loss.levelAt(tier.loss.start(i)));
    for (let t = 0; t < thresholds.length; t++) {
      this.greatestThreshold = max(this.greatestThreshold, thresholds[t]);
    }
  }

  private blur(level: f64): void {
    const tier = this.tier;
    const sigma = tier.shadowing;
    let density = 0.0;
    let count = 0.0;
    for (let i = 0; i < tier.loss.slopes; i++) {
      const near = max(tier.loss.start(i), this.overhead);
      const far = tier.loss.ends[i];
      if (near >= far) continue;
      const beta = tier.loss.betas[i];
      const gap = level - tier.loss.intercepts[i];
      let part = antiderivative(far, gap, beta, sigma) - antiderivative(near, gap, beta, sigma);
      // The antiderivative changes branch at the peak of the integrand.
      const peak = ((sigma * sigma) / beta - gap) / beta;
      if (peak >= near && peak < far) {
        part += Math.exp(peak - (0.5 * sigma * sigma) / (beta * beta)) / beta;
      }
      density += part;
      count += beta * part;
    }
    const direct = tier.heightSquared * normalTail((level - this.steps[0]) / sigma);
    this.blurred = tier.intensity * max(0, density);
    this.above = tier.intensity * max(0, count - direct);
  }

  pieces(): i32 {
    return 1;
  }

  pieceStart(piece: i32): f64 {
    return piece == 0 ? -Infinity : Infinity;
  }

  place(w: f64, piece: i32, server: Server): f64 {
    server.slope = piece;
    server.level = -w;
    server.rank = this.tier.loss.bias - w;
    server.beta = server.v = 0;
    return this.density(-w);
  }

  variableAt(rank: f64, beta: f64, v: f64): f64 {
    return this.tier.loss.bias - rank + beta * v;
  }

  exclude(server: Server, isOwn: bool): f64 {
    this.top = isOwn ? server.level : server.rank - server.beta * server.v - this.tier.loss.bias;
    this.blur(this.top);
    return this.above;
  }

  includeAll(): void {
    this.top = Infinity;
  }

  addInterference(server: f64, total: Float64Array): void {
    const thresholds = this.thresholds;
    const interfering = this.tier.interfering;
    if (thresholds.length == 0 || interfering == 0) return;
    // Beyond these, x/(1 + x) is 1 or x to ten digits (thresholds here are within e^±50).
    const high = min(this.top, server + 75);
    const low = min(high, server - Math.log(this.greatestThreshold) - 23);
    const strong = f64x2.splat(high < this.top ? interfering * this.countAbove(high) : 0);
    const weak = f64x2.splat(interfering * this.meanBelow(low, server));
    for (let t = 0; t < thresholds.length; t += 2) {
      F64.add(total, t, F64.mulAdd(weak, F64.load(thresholds, t), strong));
    }
    this.sample(high, low);
    for (let i = 0; i < this.levels.length; i++) {
      addStations(
        thresholds,
        Math.exp(this.levels[i] - server),
        interfering * this.weights[i],
        total,
      );
    }
  }

  density(level: f64): f64 {
    this.blur(level);
    return this.blurred;
  }

  /** Panels narrow to the width of the blur near a step. */
  private panelWidth(level: f64): f64 {
    let distance = 4.0;
    for (let i = 0; i < this.steps.length; i++)
      distance = min(distance, abs(level - this.steps[i]));
    return min(2, max(1.5 * this.tier.shadowing, 0.5 * distance));
  }

  isSmooth(high: f64, low: f64): bool {
    return high <= this.top && high - low <= this.panelWidth(high);
  }

  sample(high: f64, low: f64): void {
    this.levels.length = this.weights.length = 0;
    for (let level = min(high, this.top); level > low;) {
      const width = min(this.panelWidth(level), level - low);
      for (let i = 0; i < GAUSS_POINTS; i++) {
        const node = level - width * gaussNode(i);
        this.levels.push(node);
        this.weights.push(this.density(node) * width * gaussWeight(i));
      }
      level = width < level - low ? level - width : low;
    }
  }

  countAbove(level: f64): f64 {
    if (level >= this.top) return 0;
    this.blur(level);
    const count = this.above;
    if (this.top == Infinity) return count;
    this.blur(this.top);
    return count - this.above;
  }
}

/** Of e^v·φ((gap + β·v)/σ)/σ in v. Mills's ratio keeps it finite as β goes to 0. */
function antiderivative(v: f64, gap: f64, beta: f64, sigma: f64): f64 {
  if (v == Infinity) return 0;
  const z = (gap + beta * v) / sigma;
  const height = Math.exp(v) * normalDensity(z);
  if (beta == 0 || height == 0) return height / sigma;
  const pastPeak = z - sigma / beta;
  return ((pastPeak > 0 ? -height : height) * mills(abs(pastPeak))) / beta;
}
