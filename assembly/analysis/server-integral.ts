import { Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Field, Server } from "./field";
import { PlainField } from "./plain-field";
import { Integral } from "./quadrature";
import { ShadowedField } from "./shadowed-field";

/** A server is out of the question when this many stations would beat it on average. */
const HOPELESS: f64 = 45;
/** Servers this rare, beside the commonest of their piece, are left out. */
const NEGLIGIBLE: f64 = 1e-13;

/** The outer integral, over the serving station. Subclasses say what is measured. */
export abstract class ServerIntegral extends Integral {
  protected fields: Field[] = [];
  protected server: Server = new Server();
  private piece: i32 = 0;

  constructor(
    protected job: Job,
    width: i32,
    tolerance: f64,
  ) {
    super(width, tolerance);
    for (let k = 0; k < job.tiers.length; k++) {
      const tier = job.tiers[k];
      if (tier.shadowing > 0) this.fields.push(new ShadowedField(tier, job.thresholds));
      else this.fields.push(new PlainField(tier, job.thresholds));
    }
  }

  /** Fills `value`, given the density of being served as `server` and `fields` now say. */
  protected abstract measure(density: f64, w: f64): void;
  /** Takes one piece's `sum`, and returns the share of users in it. */
  protected abstract collect(tier: i32, slope: i32): f64;
  /** Adds the cuts that the measure needs. */
  protected cutMore(): void {}

  /** Cuts the fields off at the server, and returns how many stations would beat it. */
  protected exclude(): f64 {
    let count = 0.0;
    for (let j = 0; j < this.fields.length; j++) {
      count += this.fields[j].exclude(this.server, j == this.server.tier);
    }
    return count;
  }

  private place(w: f64): f64 {
    return this.fields[this.server.tier].place(w, this.piece, this.server);
  }

  protected evaluate(w: f64): void {
    const stations = this.place(w);
    if (!this.job.maxSinr) return this.measure(stations * Math.exp(-this.exclude()), w);
    // At 0 dB and above at most one station can cover the user, so their chances add up.
    for (let j = 0; j < this.fields.length; j++) this.fields[j].includeAll();
    this.measure(stations, w);
  }

  /** Integrates over every tier, and returns the error relative to a group's share. */
  run(): f64 {
    let error = 0.0;
    for (let k = 0; k < this.fields.length; k++) {
      const field = this.fields[k];
      this.server.tier = k;
      for (let piece = 0; piece < field.pieces(); piece++) {
        this.piece = piece;
        reportProgress((k + <f64>piece / field.pieces()) / this.fields.length);
        const start = max(field.pieceStart(piece), -400);
        const to = this.lastServer(start, min(field.pieceStart(piece + 1), 400));
        if (to <= start) continue;
        const from = this.firstServer(start, to);
        this.cutAtKinks(field);
        this.cutMore();
        this.integrate(from, to);
        const share = this.collect(k, piece);
        if (share > 0) error = max(error, this.error / share);
      }
    }
    return error;
  }

  private isHopeless(w: f64): bool {
    this.place(w);
    // A stronger station spoils max-SINR coverage with a chance of at least a half.
    return this.exclude() > (this.job.maxSinr ? 2 * HOPELESS : HOPELESS);
  }

  private lastServer(low: f64, high: f64): f64 {
    if (low >= high || this.isHopeless(low)) return low;
    if (!this.isHopeless(high)) return high;
    const resolution = this.resolution();
    while (high - low > resolution) {
      const middle = 0.5 * (low + high);
      if (this.isHopeless(middle)) high = middle;
      else low = middle;
    }
    return high;
  }

  /** The narrowest feature of the serving tier's own density. */
  private resolution(): f64 {
    const shadowing = this.job.tiers[this.server.tier].shadowing;
    return shadowing > 0 ? 0.25 * min(1, shadowing) : 0.25;
  }

  /** Walks toward stronger servers in widening panels, until there are too few of them. */
  private firstServer(start: f64, to: f64): f64 {
    let most = this.place(to);
    let w = to;
    for (let step = 10 * this.resolution(); w > start; step = min(1.6 * step, 12)) {
      w = max(start, w - step);
      this.cutAt(w);
      const stations = this.place(w);
      most = max(most, stations);
      if (stations < NEGLIGIBLE * min(1, most)) break;
    }
    return w;
  }

  private cutAtKinks(field: Field): void {
    const ownBeta = field.tier.shadowing > 0 ? 1 : field.tier.loss.betas[this.piece];
    for (let j = 0; j < this.fields.length; j++) {
      const tier = this.job.tiers[j];
      const overhead = Math.log(tier.heightSquared);
      const crowded = Math.log(HOPELESS / tier.intensity + tier.heightSquared);
      for (let i = 0; i < tier.loss.slopes; i++) {
        const rank = tier.loss.ranks[i];
        const beta = tier.loss.betas[i];
        const near = max(tier.loss.start(i), overhead);
        if (near >= tier.loss.ends[i]) continue;
        const first = max(near, -80);
        this.cutAt(field.variableAt(rank, beta, first));
        if (tier.shadowing > 0 && tier.shadowing < 1) {
          for (let z = -6.0; z <= 6; z += 4) {
            this.cutAt(field.variableAt(rank + z * tier.shadowing, beta, first));
          }
        }
        if (beta > 0.25 * ownBeta) continue;
        // A much flatter slope floods in over a range too narrow for the nodes to find.
        const far = min(tier.loss.ends[i], crowded);
        for (let back = 0.0; back <= 30 && far - back > near; back = 2 * back + 2) {
          this.cutAt(field.variableAt(rank, beta, far - back));
        }
      }
    }
  }
}
