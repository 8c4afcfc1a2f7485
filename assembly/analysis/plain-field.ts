import { GAUSS_POINTS, gaussNode, gaussWeight } from "../math/gauss";
import { Tier } from "../model/tier";
import { Field, Server } from "./field";
import { Interference } from "./interference";

/** A tier without shadowing. Its variable is the log of the squared distance on the ground. */
@final
export class PlainField extends Field {
  /** Interferers lie beyond this v. */
  from: f64 = -Infinity;
  interference: Interference;
  private overhead: f64;

  constructor(tier: Tier, thresholds: Float64Array) {
    super(tier);
    this.interference = new Interference(tier, thresholds);
    this.overhead = max(Math.log(tier.heightSquared), -80);
  }

  pieces(): i32 {
    return this.tier.loss.slopes;
  }

  pieceStart(piece: i32): f64 {
    return piece == this.tier.loss.slopes ? Infinity : this.onGround(this.tier.loss.start(piece));
  }

  place(w: f64, piece: i32, server: Server): f64 {
    const tier = this.tier;
    const u = Math.exp(w);
    server.slope = piece;
    server.v = tier.heightSquared == 0 ? w : Math.log(u + tier.heightSquared);
    server.rank = tier.loss.ranks[piece];
    server.beta = tier.loss.betas[piece];
    server.level = tier.loss.intercepts[piece] - server.beta * server.v;
    return tier.intensity * u;
  }

  variableAt(rank: f64, beta: f64, v: f64): f64 {
    return this.onGround(this.tier.loss.match(rank, beta, v));
  }

  private onGround(v: f64): f64 {
    const heightSquared = this.tier.heightSquared;
    return heightSquared == 0 ? v : Math.log(max(0, Math.exp(v) - heightSquared));
  }

  exclude(server: Server, isOwn: bool): f64 {
    return this.startAt(
      isOwn ? server.v : this.tier.loss.match(server.rank, server.beta, server.v),
    );
  }

  includeAll(): void {
    this.startAt(-Infinity);
  }

  /** Makes interferers start at v, and returns the mean number of stations nearer than that. */
  startAt(v: f64): f64 {
    this.from = max(v, this.overhead);
    this.top = this.tier.loss.levelAt(this.from);
    return this.countWithin(this.from);
  }

  countWithin(v: f64): f64 {
    return this.tier.intensity * max(0, Math.exp(v) - this.tier.heightSquared);
  }

  addInterference(server: f64, total: Float64Array): void {
    const tier = this.tier;
    this.interference.add(this.from, Infinity, server, tier.intensity * tier.interfering, total);
  }

  density(level: f64): f64 {
    const v = this.tier.loss.reachOf(level);
    return (
      (this.tier.intensity * Math.exp(v)) / this.tier.loss.betas[this.tier.loss.slopeAt(v + 1e-12)]
    );
  }

  isSmooth(high: f64, low: f64): bool {
    const tier = this.tier;
    const near = tier.loss.reachOf(high);
    const far = tier.loss.reachOf(low);
    return (
      near > this.from &&
      far - near <= 3 &&
      tier.loss.slopeAt(near) == tier.loss.slopeAt(far + 1e-12)
    );
  }

  sample(high: f64, low: f64): void {
    const tier = this.tier;
    this.levels.length = this.weights.length = 0;
    const last = tier.loss.reachOf(low);
    // Stations e^30 times nearer than the farthest are too few to count.
    const first = max(max(tier.loss.reachOf(high), this.from), min(last, tier.loss.ends[0]) - 30);
    for (let slope = 0; slope < tier.loss.slopes; slope++) {
      const near = max(first, tier.loss.start(slope));
      const length = min(last, tier.loss.ends[slope]) - near;
      if (!(length > 0)) continue;
      const panels = <i32>Math.ceil(0.5 * length * max(1, tier.loss.betas[slope]));
      const width = length / panels;
      for (let i = 0; i < panels * GAUSS_POINTS; i++) {
        const v = near + width * (<f64>(i / GAUSS_POINTS) + gaussNode(i % GAUSS_POINTS));
        this.levels.push(tier.loss.intercepts[slope] - tier.loss.betas[slope] * v);
        this.weights.push(tier.intensity * Math.exp(v) * width * gaussWeight(i % GAUSS_POINTS));
      }
    }
  }

  countAbove(level: f64): f64 {
    return max(0, this.countWithin(this.tier.loss.reachOf(level)) - this.countWithin(this.from));
  }
}
