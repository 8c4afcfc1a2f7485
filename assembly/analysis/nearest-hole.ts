// The nearest-hole approximation: docs/model.md, "Muted tiers". Tier 0 mutes tier 1.
import { clear, F64, pairs } from "../math/f64";
import { Grouping, Job, Measure } from "../model/job";
import { Tier } from "../model/tier";
import { Hole } from "./hole";
import { Interference } from "./interference";
import { cutoffLevels, startExponent, writeGroup } from "./outputs";
import { Integral } from "./quadrature";

/** For the coarser rule of each pair. The result is good to about 1e-6, far below the model's error. */
const TOLERANCE = 1e-4;
/** A server is out of the question when this many stations would beat it on average. */
const HOPELESS: f64 = 20;
/** The range of the nearest macro's v. It is nearer still for one user in 10^11. */
const DEPTH: f64 = 28;

/** In v, the nearest macro's density peaks 3 below its end and then falls as e^v: panels widen. */
const CUTS_BELOW_END: f64[] = [2, 9];

/** What the user gets, given the nearest macro station. It integrates over small servers. */
class GivenMacro extends Integral {
  private macro: Tier;
  private small: Tier;
  private hole: Hole;
  private macroInterference: Interference;
  private exponent: Float64Array;
  private group: Float64Array;
  /** The macro's v, and the radius within which no small station transmits. */
  private v: f64 = 0;
  private silent: f64 = 0;

  constructor(private job: Job) {
    super(job.stride, TOLERANCE);
    this.macro = job.tiers[0];
    this.small = job.tiers[1];
    this.hole = new Hole(job);
    this.macroInterference = new Interference(job.tiers[0], job.thresholds);
    this.exponent = pairs(job.thresholds.length);
    this.group = pairs(job.stride);
  }

  /** Adds every group's numbers to `out`, and returns their error. */
  addTo(out: Float64Array, v: f64, weight: f64): f64 {
    const small = this.small;
    const hole = this.hole;
    this.v = v;
    hole.moveTo(Math.exp(0.5 * v));
    this.silent = hole.holdsUser ? hole.inner : 0;
    const rival = hole.rivalOf(v);

    // The macro serves. A region's part is what is lost by clearing one more slope.
    const slopes = this.job.grouping == Grouping.Region ? small.loss.slopes : 1;
    for (let slope = 0; slope < slopes; slope++) {
      const r = max(rival, Math.exp(0.5 * small.loss.start(slope)));
      this.serve(this.macro.loss.levelAt(v), r, Math.exp(-hole.countWithin(r)), v, this.group);
      this.add(out, 0, slope, weight, this.group);
      if (slope > 0) this.add(out, 0, slope - 1, -weight, this.group);
    }

    // A small station serves. The variable is the root of its distance past the silent disc.
    let error = 0.0;
    let reach = rival - this.silent;
    while (reach > 0 && hole.countWithin(this.silent + 0.5 * reach) > HOPELESS) reach *= 0.5;
    for (let slope = 0; slope < small.loss.slopes && reach > 0; slope++) {
      const to = sqrt(min(reach, Math.exp(0.5 * small.loss.ends[slope]) - this.silent));
      const from = sqrt(max(0, Math.exp(0.5 * small.loss.start(slope)) - this.silent));
      if (!(from < to)) continue;
      this.cutAt(sqrt(hole.inner - this.silent));
      this.cutAt(sqrt(hole.outer - this.silent));
      const edges = this.job.cutoffs;
      for (let i = 0; i < edges.length; i++) this.cutAt(sqrt(edges[i] - this.silent));
      this.integrate(from, to);
      this.add(out, 1, slope, weight, this.sum);
      error = max(error, this.error);
    }
    return error;
  }

  protected evaluate(x: f64): void {
    const r = this.silent + x * x;
    const w = 2 * Math.log(r);
    const level = this.small.loss.levelAt(w);
    const stations = 4 * this.small.intensity * r * x * this.hole.liveShare(r);
    this.serve(level, r, stations * Math.exp(-this.hole.countWithin(r)), w, this.value);
    // The nearest macro is one known interferer.
    const gain = f64x2.splat(Math.exp(this.macro.loss.levelAt(this.v) - level));
    const on = f64x2.splat(this.macro.interfering);
    const off = f64x2.splat(1 - this.macro.interfering);
    const thresholds = this.job.thresholds;
    for (let t = 0; t < thresholds.length; t += 2) {
      const faded = f64x2.div(on, F64.mulAdd(F64.load(thresholds, t), gain, f64x2.splat(1)));
      F64.store(this.value, 1 + t, f64x2.mul(F64.load(this.value, 1 + t), f64x2.add(off, faded)));
    }
  }

  private serve(level: f64, smallFrom: f64, density: f64, w: f64, out: Float64Array): void {
    const scale = this.macro.intensity * this.macro.interfering;
    startExponent(this.job, level, this.exponent);
    this.macroInterference.add(this.v, Infinity, level, scale, this.exponent);
    this.hole.addInterference(smallFrom, level, this.exponent);
    writeGroup(this.job, density, w, this.exponent, out);
  }

  private add(
    out: Float64Array,
    tier: i32,
    smallSlope: i32,
    weight: f64,
    group: Float64Array,
  ): void {
    const macroSlope = this.macro.loss.slopeAt(this.v);
    const region = macroSlope + smallSlope * this.small.regionStride;
    const at = this.job.offset(tier, tier == 0 ? macroSlope : smallSlope, region);
    for (let i = 0; i < group.length; i++) out[at + i] += weight * group[i];
  }
}

/** The integral over the nearest macro station's v. */
abstract class MacroIntegral extends Integral {
  private innerError: f64 = 0;

  constructor(protected job: Job) {
    super(job.groups * job.stride, TOLERANCE);
  }

  /** Adds to `value` what the user gets with the nearest macro at v, and returns its error. */
  protected abstract addGiven(v: f64, weight: f64): f64;
  /** The v at which a tier's station is at a cutoff of the measure. */
  protected abstract atCutoff(tier: i32, i: i32): f64;

  protected evaluate(v: f64): void {
    const nearer = this.job.tiers[0].intensity * Math.exp(v);
    clear(this.value);
    this.innerError = max(this.innerError, this.addGiven(v, nearer * Math.exp(-nearer)));
  }

  run(result: Float64Array): f64 {
    const macro = this.job.tiers[0];
    const small = this.job.tiers[1];
    const to = Math.log(HOPELESS / macro.intensity);
    for (let i = 0; i < CUTS_BELOW_END.length; i++) this.cutAt(to - CUTS_BELOW_END[i]);
    this.cutAt(2 * Math.log(small.muteRadius));
    for (let i = 1; i < macro.loss.slopes; i++) this.cutAt(macro.loss.start(i));
    for (let i = 1; i < small.loss.slopes; i++)
      this.cutAt(macro.loss.matchLaw(small.loss, small.loss.start(i)));
    for (let i = 0; i < this.job.cutoffs.length; i++) {
      // Where the macro is at the cutoff; or a small station there ties with it, or meets its hole.
      const v = this.atCutoff(1, i);
      this.cutAt(this.atCutoff(0, i));
      this.cutAt(macro.loss.matchLaw(small.loss, v));
      this.cutAt(2 * Math.log(abs(Math.exp(0.5 * v) - small.muteRadius)));
      this.cutAt(2 * Math.log(Math.exp(0.5 * v) + small.muteRadius));
    }
    this.integrate(to - DEPTH, to);
    result.set(this.sum);
    return this.error + this.innerError;
  }
}

/** Shares, coverage and distances. */
@final
class NearestHoleAnalysis extends MacroIntegral {
  private given: GivenMacro;

  constructor(job: Job) {
    super(job);
    this.given = new GivenMacro(job);
  }

  protected addGiven(v: f64, weight: f64): f64 {
    return this.given.addTo(this.value, v, weight);
  }

  protected atCutoff(_tier: i32, i: i32): f64 {
    return 2 * Math.log(this.job.cutoffs[i]);
  }
}

/** The law of the server's power. It needs no inner integral, but only the chances of empty discs. */
@final
class NearestHolePower extends MacroIntegral {
  private hole: Hole;
  private levels: Float64Array[];

  constructor(job: Job) {
    super(job);
    this.hole = new Hole(job);
    this.levels = cutoffLevels(job);
  }

  protected addGiven(v: f64, weight: f64): f64 {
    const hole = this.hole;
    hole.moveTo(Math.exp(0.5 * v));
    const rival = hole.rivalOf(v);
    const byMacro = Math.exp(-hole.countWithin(rival));
    this.value[0] = weight;
    for (let i = 0; i < this.job.cutoffs.length; i++) {
      const r = Math.exp(0.5 * this.atCutoff(1, i));
      const bySmall = 1 - (r < rival ? Math.exp(-hole.countWithin(r)) : byMacro);
      this.value[1 + i] = weight * (bySmall + (v < this.atCutoff(0, i) ? byMacro : 0));
    }
    return 0;
  }

  protected atCutoff(tier: i32, i: i32): f64 {
    return this.job.tiers[tier].loss.reachOf(this.levels[tier][i]);
  }
}

export function analyseNearestHole(job: Job, result: Float64Array): f64 {
  const isPower = job.measure == Measure.Power || job.measure == Measure.Coupling;
  return isPower ? new NearestHolePower(job).run(result) : new NearestHoleAnalysis(job).run(result);
}
