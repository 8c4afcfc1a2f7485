import { Grouping, Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Field, Server } from "./field";
import { GroupErrors } from "./group-errors";
import { Integral } from "./quadrature";

/** Of an exact analysis: the error of each panel, over the share of users in all of them. */
export const TOLERANCE: f64 = 1e-10;
/** No server counts that more stations than this would beat on average, within a rare group. */
const HOPELESS: f64 = 45;
/** The same among all users, where e^-26 of them are too few to see. */
const HOPELESS_AMONG_ALL: f64 = 26;
/** The search for the weakest server ends within this factor of either count. */
const SLACK: f64 = 1.2;
/** The range of w that is searched for servers. */
const WIDEST: f64 = 400;
/** The count of stations grows as this power of the variable t, which so tames their strong end. */
const POWER: f64 = 4;
/** At a threshold so high that only servers before the first node cover, about so many are missed. */
const UNSEEN: f64 = 3e-10;
/** Below this t lie too few servers for their kinks to matter. */
const REMOTE: f64 = 2e-4;

/**
 * The outer integral, over the serving station. Subclasses say what is measured. Each slope is
 * integrated in t = e^((w - weakest)/stretch), which ends at 1 with its weakest server.
 */
export abstract class ServerIntegral extends Integral {
  protected server: Server = new Server();
  private weakest: f64 = 0;
  private stretch: f64 = POWER;

  constructor(
    protected job: Job,
    protected fields: Field[],
    width: i32,
    tolerance: f64,
  ) {
    super(width, tolerance);
    // Among all users, a rare kind of server needs no digits of its own.
    if (job.grouping == Grouping.Total) this.size = 0.5;
    this.isSmooth = fields.every((field: Field): bool => field.isSmoothBetweenKinks);
  }

  /** Fills `value`, given the density of being served as `server` and `fields` now say. */
  protected abstract measure(density: f64, w: f64): void;
  /** Takes one slope's `sum`, and returns the share of users on it. */
  protected abstract collect(tier: i32, slope: i32): f64;
  /** Adds the cuts that the measure needs. */
  protected cutMore(): void {}

  /** The stations per unit of w that the integral stands for, given the serving field's own. */
  protected serversWith(own: f64): f64 {
    return own;
  }

  /** Cuts the fields off at the server, and returns how many stations would beat it. */
  protected exclude(): f64 {
    let count = 0.0;
    for (let j = 0; j < this.fields.length; j++) {
      count += this.fields[j].exclude(this.server, j == this.server.tier);
    }
    return count;
  }

  private place(w: f64): f64 {
    return this.fields[this.server.tier].place(w, this.server.slope, this.server);
  }

  protected evaluate(t: f64): void {
    const w = this.weakest + this.stretch * Math.log(t);
    const own = this.place(w);
    const rivals = this.exclude();
    const stations = (this.serversWith(own) * this.stretch) / t;
    if (!this.job.maxSinr) return this.measure(stations * Math.exp(-rivals), w);
    // At 0 dB and above at most one station can cover the user, so their chances add up.
    for (let j = 0; j < this.fields.length; j++) this.fields[j].startAt(-Infinity);
    this.measure(stations, w);
  }

  private variableAt(w: f64): f64 {
    return Math.exp((w - this.weakest) / this.stretch);
  }

  /** Starts a panel at a w. */
  protected cutAt(w: f64): void {
    const t = this.variableAt(w);
    if (t > REMOTE) super.cutAt(t);
  }

  /** Integrates over every field, and returns the error relative to a group's share. */
  run(isWholeJob: bool = true): f64 {
    const errors = new GroupErrors(this.job);
    for (let k = 0; k < this.fields.length; k++) {
      if (isWholeJob) reportProgress(<f64>k / this.fields.length);
      this.runField(k, errors);
    }
    return errors.relative;
  }

  runField(k: i32, errors: GroupErrors): void {
    const field = this.fields[k];
    const loss = field.loss;
    this.server.tier = k;
    this.stretch = POWER * field.scale;
    for (let slope = 0; slope < loss.slopes; slope++) {
      this.server.slope = slope;
      const start = max(field.onGround(loss.start(slope)), -WIDEST);
      const end = min(field.onGround(min(loss.ends[slope], field.last)), WIDEST);
      this.weakest = this.weakestServer(start, end);
      if (this.weakest <= start) continue;
      for (let j = 0; j < this.fields.length; j++) this.cutAtKinksOf(j, 0);
      this.cutMore();
      // One panel would not follow e^-count up to a hopeless count, nor high thresholds down to t = 0.
      super.cutAt(this.weakest < end ? Math.SQRT1_2 : 0.5);
      this.integrate(this.variableAt(start), 1);
      const share = this.collect(k, slope);
      errors.add(field.offset(this.job, k, slope), share, this.error + UNSEEN * share);
    }
  }

  private rivalsAt(w: f64): f64 {
    this.place(w);
    // A stronger station spoils max-SINR coverage with a chance of at least a half.
    return this.exclude() * (this.job.maxSinr ? 0.5 : 1);
  }

  /** A nearly flat slope floods in over a tiny range, so the search ends by the count, not by w. */
  private weakestServer(low: f64, high: f64): f64 {
    if (low >= high) return low;
    const limit = this.job.grouping == Grouping.Total ? HOPELESS_AMONG_ALL : HOPELESS;
    if (this.rivalsAt(low) > limit) return low;
    let rivals = this.rivalsAt(high);
    for (
      let middle = 0.5 * (low + high);
      rivals > SLACK * limit && middle > low && middle < high;
    ) {
      const atMiddle = this.rivalsAt(middle);
      if (atMiddle < limit) low = middle;
      else {
        high = middle;
        rivals = atMiddle;
      }
      middle = 0.5 * (low + high);
    }
    return high;
  }

  /** Cuts where the server ties with a kink of a field, whose ranks are first raised by `lift`. */
  protected cutAtKinksOf(j: i32, lift: f64): void {
    const own = this.fields[this.server.tier];
    const loss = this.fields[j].loss;
    const kinks = this.fields[j].kinks;
    for (let i = 0; i < kinks.length; i++) {
      const slope = loss.slopeAt(kinks[i]);
      const tie = own.loss.match(loss.ranks[slope] + lift, loss.betas[slope], kinks[i]);
      this.cutAt(own.onGround(j == this.server.tier ? kinks[i] : tie));
    }
  }
}
