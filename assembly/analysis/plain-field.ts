import { GAUSS_POINTS, gaussNode, gaussWeight } from "../math/gauss";
import { Job } from "../model/job";
import { Tier } from "../model/tier";
import { Field } from "./field";
import { Interference, LEAST_V } from "./interference";

/** Stations whose v is this far below that of the farthest are too few to count. */
const DEPTH: f64 = 30;
/** The range of v over which one Gauss panel integrates e^v. */
const WIDEST_PANEL: f64 = 3;

/** A tier whose levels follow from distance by one power law, so that all has a closed form. */
@final
export class PlainField extends Field {
  interference: Interference;

  constructor(tier: Tier, thresholds: Float64Array) {
    super(tier, tier.loss, tier.heightSquared, max(Math.log(tier.heightSquared), LEAST_V));
    this.interference = new Interference(tier, thresholds);
    this.kinks.push(this.first);
    for (let i = 1; i < tier.loss.slopes; i++) this.kinks.push(max(this.first, tier.loss.start(i)));
  }

  countWithin(v: f64): f64 {
    return this.tier.intensity * max(0, this.interference.squareAt(v) - this.heightSquared);
  }

  protected stationsAt(ground: f64, _v: f64): f64 {
    return this.tier.intensity * ground;
  }

  /** Stations per unit of level, where the interferers start. */
  get densityAtStart(): f64 {
    const stations = this.tier.intensity * this.interference.squareAt(this.from);
    return stations / this.loss.betas[this.loss.slopeAt(this.from)];
  }

  /** Adds -ln of the Laplace transform of the interference, at each threshold. */
  addInterference(server: f64, total: Float64Array): void {
    const tier = this.tier;
    this.interference.add(this.from, Infinity, server, tier.intensity * tier.interfering, total);
  }

  density(level: f64): f64 {
    const v = this.loss.reachOf(level);
    return (this.tier.intensity * Math.exp(v)) / this.loss.betas[this.slopeBeyond(v)];
  }

  /** At a breakpoint, rounding must not choose the slope. */
  private slopeBeyond(v: f64): i32 {
    return this.loss.slopeAt(v + 1e-12);
  }

  isSmooth(high: f64, low: f64): bool {
    const near = this.loss.reachOf(high);
    const far = this.loss.reachOf(low);
    return (
      near > this.from &&
      far - near <= WIDEST_PANEL &&
      this.loss.slopeAt(near) == this.slopeBeyond(far)
    );
  }

  sample(high: f64, low: f64): void {
    const loss = this.loss;
    this.levels.length = this.weights.length = 0;
    const last = loss.reachOf(low);
    const first = max(max(loss.reachOf(high), this.from), min(last, loss.ends[0]) - DEPTH);
    for (let slope = 0; slope < loss.slopes; slope++) {
      const near = max(first, loss.start(slope));
      const length = min(last, loss.ends[slope]) - near;
      if (!(length > 0)) continue;
      const panels = <i32>Math.ceil(0.5 * length * max(1, loss.betas[slope]));
      const width = length / panels;
      for (let i = 0; i < panels * GAUSS_POINTS; i++) {
        const v = near + width * (<f64>(i / GAUSS_POINTS) + gaussNode(i % GAUSS_POINTS));
        this.levels.push(loss.intercepts[slope] - loss.betas[slope] * v);
        this.weights.push(
          this.tier.intensity * Math.exp(v) * width * gaussWeight(i % GAUSS_POINTS),
        );
      }
    }
  }

  meanBelow(level: f64, unit: f64): f64 {
    const loss = this.loss;
    // Just inside the last slope, the rest is a pure exponential.
    const lastSlope = loss.levelAt(max(loss.start(loss.slopes - 1), this.first)) - 1e-6;
    const end = min(min(level, this.top), lastSlope);
    let mean = (this.density(end) * Math.exp(end - unit) * loss.lastBeta) / (loss.lastBeta - 1);
    this.sample(level, end);
    for (let i = 0; i < this.levels.length; i++) {
      mean += this.weights[i] * Math.exp(this.levels[i] - unit);
    }
    return mean;
  }
}

export function plainFields(job: Job): Field[] {
  const fields: Field[] = [];
  for (let k = 0; k < job.tiers.length; k++)
    fields.push(new PlainField(job.tiers[k], job.thresholds));
  return fields;
}
