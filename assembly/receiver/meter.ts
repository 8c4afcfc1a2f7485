import { NOWHERE } from "../layouts/points";
import { F32 } from "../math/f32";
import { Grouping, Job, Measure } from "../model/job";
import { FadingKind } from "../model/tier";
import { Random } from "../random/random";
import { Chances, isAll, isAllRayleigh, RayleighChances } from "./chances";
import { CountedChances } from "./counted-chances";
import { ExactChances } from "./exact-chances";
import { Exceedances } from "./exceedances";
import { Instant } from "./instant";
import { Reception } from "./reception";
import { ServerChances } from "./server-chances";

/** Whether a job's measure or groups depend on the interference. */
export function needsInterference(job: Job): bool {
  const sortsByEdge = job.fractionalReuse != null && job.grouping == Grouping.Edge;
  return job.maxSinr || job.thresholds.length > 0 || job.measure == Measure.Rate || sortsByEdge;
}

/**
 * Adds the job's measure of each reception to a batch's sums, by the job's estimator. For each
 * user call `listen` and then `record`, and at the end of the batch `finish`.
 */
@final
export class Meter {
  /** What `listen` found. */
  isEdge: bool = false;
  private instant: Instant;
  private isDrawn: bool;
  /** Null where successes are counted. */
  private chances: Chances | null = null;
  private exceedances: Exceedances;

  constructor(
    private job: Job,
    private reception: Reception,
    private sums: Float64Array,
  ) {
    const instant = new Instant(job, reception);
    const isCoverage = job.measure == Measure.Coverage;
    const isReliability = job.measure == Measure.Reliability;
    const isCounted =
      job.counting || job.maxSinr || job.fractionalReuse != null || isAll(job, FadingKind.None);
    const isAveraged = isReliability || (isCoverage && !isCounted);
    const isRayleigh = isAllRayleigh(job);
    this.instant = instant;
    this.isDrawn =
      needsInterference(job) && (isReliability ? job.instants > 0 : !(isAveraged && isRayleigh));
    this.exceedances = new Exceedances(isCoverage ? job.thresholds : job.cutoffs, job.groups);
    if (isAveraged && job.thresholds.length > 0) {
      if (isRayleigh) this.chances = new RayleighChances(job, reception);
      else if (job.instants > 0) this.chances = new CountedChances(job, reception, instant);
      else if (isReliability) this.chances = new ExactChances(job, reception);
      else this.chances = new ServerChances(job, reception, instant);
    }
  }

  /** Draws what the estimator does not average. Under max-SINR that decides the server. */
  listen(random: Random): void {
    this.isEdge = this.reception.isInBlank;
    if (this.isDrawn && this.instant.drawOnItsBand(random)) this.isEdge = true;
  }

  /** `load` is the number of users that share the user's channel, itself included. */
  record(load: f64 = 1): void {
    const job = this.job;
    const reception = this.reception;
    const at = job.offsetOf(reception.server.tier, this.part);
    const group = at == 0 ? 0 : at / job.stride;
    this.sums[at] += 1;
    if (job.measure == Measure.Coverage) this.addCoverage(at + 1, group);
    else if (job.measure == Measure.Reliability) this.addReliability(at + 1);
    else if (job.measure == Measure.Distance) this.addDistance(at + 1);
    else if (job.measure == Measure.Rate) this.addRate(at + 1, group, load);
    else this.exceedances.add(group, F32.wideExp2(reception.serverLevel - this.unit));
  }

  finish(): void {
    this.exceedances.flush(this.sums, this.job.measure == Measure.Rate ? 2 : 1, this.job.stride);
  }

  /** The user's part of the job's grouping. */
  private get part(): i32 {
    const reception = this.reception;
    const grouping = this.job.grouping;
    if (grouping == Grouping.Slope) return this.slopeAt(reception.server.tier, reception.serverU);
    if (grouping == Grouping.State) return reception.serverState;
    return grouping == Grouping.Edge ? <i32>this.isEdge : reception.region;
  }

  /** The slope of a tier's own path loss, at a squared distance on the ground. */
  slopeAt(tier: i32, u: f64): i32 {
    const gain = this.reception.channels[tier].gain;
    return i32x4.extract_lane(gain.slopeAt(gain.logDistance(F32.of(min(u, NOWHERE)))), 0);
  }

  /** The level that a received power is measured from: 1 mW, or the server's transmit power. */
  private get unit(): f64 {
    if (this.job.measure == Measure.Power) return 0;
    const reception = this.reception;
    return reception.channels[reception.server.tier].power(reception.server, reception.link);
  }

  private addCoverage(at: i32, group: i32): void {
    const chances = this.chances;
    if (!chances) return this.exceedances.add(group, this.isDrawn ? this.instant.margin : 0);
    const values = chances.compute();
    const sums = this.sums;
    for (let t = 0, n = values.length; t < n; t++) sums[at + t] += values[t];
  }

  private addReliability(at: i32): void {
    const values = this.chances!.compute();
    const cutoffs = this.job.cutoffs;
    const instants = <f64>this.job.instants;
    const sums = this.sums;
    for (let t = 0; t < values.length; t++, at += cutoffs.length + 2) {
      // A formula's chance is never 0 and never above 1, though it may be rounded to either.
      const chance = instants > 0 ? values[t] : min(1, max(values[t], 1e-300));
      sums[at] += chance;
      // The square of a counted share is too large by its variance.
      sums[at + 1] += chance * (instants > 1 ? (instants * chance - 1) / (instants - 1) : chance);
      for (let i = 0; i < cutoffs.length; i++) sums[at + 2 + i] += <f64>(chance > cutoffs[i]);
    }
  }

  private addDistance(at: i32): void {
    const edges = this.job.cutoffs;
    const distance = sqrt(this.reception.serverU);
    let i = edges.length;
    for (; i > 0 && distance <= edges[i - 1]; i--) this.sums[at + i - 1] += 1;
    if (i < edges.length) this.sums[at + edges.length + i] += 1;
  }

  private addRate(at: i32, group: i32, load: f64): void {
    const shares = this.job.rateShares;
    const efficiency = Math.log1p(this.instant.sinr) * Math.LOG2E;
    this.sums[at] += efficiency;
    this.exceedances.add(group, (efficiency * (shares.length > 0 ? shares[group] : 1)) / load);
  }
}
