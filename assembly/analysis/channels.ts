// Shares and coverage of Poisson tiers with any of the channels of docs/channels.md.
import { FadingLaw } from "../levels/fading";
import { pairs } from "../math/f64";
import { Grouping, Job, Measure } from "../model/job";
import { reportProgress } from "../model/progress";
import { Blanking } from "./blanking";
import { Field } from "./field";
import { GroupErrors } from "./group-errors";
import { coverageProbes, fractionalReuseProbes, lineProbes, needsLine } from "./inversion";
import { PowerAnalysis } from "./power";
import { Probes } from "./probes";
import { analyseReliability } from "./reliability";
import { ServerIntegral, TOLERANCE } from "./server-integral";
import { TabulatedField, tabulatedFields } from "./tabulated-field";
import { Transform } from "./transform";

/** What the tables and the fitted terms can cost. Empirical: ten times the most that was seen. */
const FITTING_ERROR: f64 = 1e-10;
/** Along a line, terms are doubled until the error is this small. */
const LINE_TOLERANCE: f64 = 2e-6;
const FEWEST_TERMS = 40;
const MOST_TERMS = 320;

/** The outputs of a set of probes, integrated over the servers of one field. */
@final
class ProbeIntegral extends ServerIntegral {
  /** For each slope, the outputs of users who are not at the edge and then, if any, of those who are. */
  totals: Float64Array;
  private transform: Transform;
  private row: Float64Array;
  private blanking: Blanking | null = null;

  constructor(job: Job, fields: Field[], k: i32, probes: Probes, tolerance: f64) {
    super(job, fields, probes.outputs * (job.blankedTier >= 0 ? 2 : 1), tolerance);
    this.totals = pairs(fields[k].loss.slopes * probes.outputs * (job.blankedTier >= 0 ? 2 : 1));
    this.transform = new Transform(job, fields, fields[k], probes);
    this.row = pairs(probes.columns);
    if (job.blankedTier >= 0 && fields[k].tier != job.tiers[job.blankedTier]) {
      this.blanking = new Blanking(
        fields,
        job.tiers[job.blankedTier],
        this.server,
        this.transform,
        tolerance,
      );
    }
  }

  protected measure(density: f64, _w: f64): void {
    const blanking = this.blanking;
    if (blanking) return blanking.measure(density, this.value);
    const transform = this.transform;
    transform.start(this.server.level);
    for (let j = 0; j < this.fields.length; j++) transform.addField(j, this.server.level);
    transform.write(density, this.row);
    transform.probes.combine(this.row, this.value, 0);
    if (this.job.maxSinr) this.value[0] = 0;
  }

  /** Blanking also compares levels without their biases. */
  protected cutMore(): void {
    const own = this.fields[this.server.tier].loss.bias;
    for (let j = 0; this.blanking && j < this.fields.length; j++) {
      const lift = own - this.fields[j].loss.bias;
      if (lift > 0) this.cutAtKinksOf(j, lift);
    }
  }

  protected collect(_field: i32, slope: i32): f64 {
    const width = this.sum.length;
    const hasEdge = this.job.blankedTier >= 0 || this.job.fractionalReuse != null;
    this.totals.set(this.sum, slope * width);
    const share = this.sum[0] + (hasEdge ? this.sum[width / 2] : 0);
    this.error += (this.job.maxSinr ? 1 : share) * this.transform.probes.error;
    return share;
  }
}

@final
class ChannelAnalysis {
  /** 2 with edge users, or else 1. */
  private parts: i32;
  private errors: GroupErrors;

  constructor(
    private job: Job,
    private fields: Field[],
    private result: Float64Array,
  ) {
    this.parts = job.blankedTier >= 0 || job.fractionalReuse ? 2 : 1;
    this.errors = new GroupErrors(job);
  }

  run(): f64 {
    let error = FITTING_ERROR;
    for (let k = 0; k < this.fields.length; k++) {
      const field = changetype<TabulatedField>(this.fields[k]);
      const fading = field.members.fading;
      const thresholds = this.job.thresholds.slice();
      for (let t = 0; t < thresholds.length; t++) thresholds[t] *= field.tier.thresholdScale;
      reportProgress(<f64>k / this.fields.length);
      if (needsLine(fading) && thresholds.length > 0) this.oneByOne(k, fading, thresholds);
      else this.allAtOnce(k, fading, thresholds);
      error += field.process.error;
    }
    return error + this.errors.relative;
  }

  private allAtOnce(k: i32, fading: FadingLaw, thresholds: Float64Array): void {
    const reuse = this.job.fractionalReuse;
    const probes = reuse
      ? fractionalReuseProbes(reuse.threshold, thresholds)
      : coverageProbes(fading, thresholds);
    const integral = new ProbeIntegral(this.job, this.fields, k, probes, TOLERANCE);
    integral.runField(k, this.errors);
    for (let i = 0; i < this.job.stride; i++) this.add(k, integral.totals, i, i);
  }

  private oneByOne(k: i32, fading: FadingLaw, thresholds: Float64Array): void {
    let worst = new GroupErrors(this.job);
    for (let t = 0; t < thresholds.length; t++) {
      reportProgress((k + <f64>t / thresholds.length) / this.fields.length);
      for (let terms = FEWEST_TERMS; ; terms *= 2) {
        const probes = lineProbes(fading, thresholds[t], terms);
        const integral = new ProbeIntegral(this.job, this.fields, k, probes, 0.2 * LINE_TOLERANCE);
        const errors = new GroupErrors(this.job);
        integral.runField(k, errors);
        this.addTruncation(k, integral.totals, errors);
        if (errors.relative > LINE_TOLERANCE && terms < MOST_TERMS) continue;
        if (t == 0) this.add(k, integral.totals, 0, 0);
        this.add(k, integral.totals, 1, 1 + t);
        if (errors.relative >= worst.relative) worst = errors;
        break;
      }
    }
    this.errors.addAll(worst);
  }

  /** At a kink the error falls only as about terms^-1.4, and is then twice the change by a quarter. */
  private addTruncation(k: i32, totals: Float64Array, errors: GroupErrors): void {
    for (let i = 0; i < totals.length / 3; i++) {
      const change = abs(totals[3 * i + 1] - totals[3 * i + 2]);
      errors.add(this.fields[k].offset(this.job, k, i / this.parts), 0, 3 * change);
    }
  }

  /** Adds one output of each slope and part to a place in its group. */
  private add(k: i32, totals: Float64Array, output: i32, place: i32): void {
    const job = this.job;
    const field = changetype<TabulatedField>(this.fields[k]);
    const outputs = totals.length / (field.loss.slopes * this.parts);
    for (let i = 0; i < field.loss.slopes * this.parts; i++) {
      const isEdge = i % this.parts == 1 && job.grouping == Grouping.Edge;
      const at = isEdge
        ? job.offsetOf(field.members.tierIndex, 1)
        : field.offset(job, k, i / this.parts);
      this.result[at + place] += totals[i * outputs + output];
    }
  }
}

export function analyseChannels(job: Job, result: Float64Array): f64 {
  const fields = tabulatedFields(job);
  if (job.measure == Measure.Reliability) return analyseReliability(job, fields, result);
  if (job.measure != Measure.Coverage) return new PowerAnalysis(job, fields, result).run();
  return new ChannelAnalysis(job, fields, result).run();
}
