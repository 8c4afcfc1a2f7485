import { Complex } from "../math/complex";
import { clear, F64, pairs } from "../math/f64";
import { Job } from "../model/job";
import { Field } from "./field";
import { Interferers, NOTHING } from "./interferers";
import { BLOCK, Probes } from "./probes";
import { StationTerm } from "./station-term";
import { TabulatedField } from "./tabulated-field";

/** Under max-SINR any station may interfere, but too few lead the server by more than this. */
const ANY_LEAD: f64 = 60;
/** Over the server's power. The probe at 0 must not meet Infinity. */
const GREATEST_NOISE: f64 = 1e100;
/** Probes within this ratio of sizes share their panels. Others need them at other leads. */
const RUN_RATIO: f64 = 1500;

/** The number of probes in the run that starts at one. Short runs would not repay their cost. */
function runFrom(probes: Probes, first: i32): i32 {
  let end = min(first + 4 * BLOCK, probes.half);
  while (end < probes.count && probes.size(end) < RUN_RATIO * probes.size(first + 1)) end += BLOCK;
  return end - first;
}

/** The Laplace transform of interference and noise at each probe, for the users of one field. */
@final
export class Transform {
  /** -ln L, laid out as Probes says. */
  exponent: Float64Array;
  /** For each field, or null if its stations are not heard. */
  terms: (StationTerm | null)[] = [];
  /** For each field and each run of probes. */
  private interferers: Interferers[][] = [];
  private noise: f64;
  /** The exponent of a noise as strong as the server. */
  private perNoise: Float64Array;

  constructor(
    job: Job,
    fields: Field[],
    serving: Field,
    public probes: Probes,
  ) {
    this.exponent = pairs(probes.columns);
    this.noise = job.noiseOf(serving.tier);
    this.perNoise = pairs(probes.columns);
    for (let i = 0; i < probes.count; i++) {
      this.perNoise[i] = probes.re[i] + probes.onEdgeBand[i];
      if (probes.isComplex) this.perNoise[probes.half + i] = probes.im[i];
    }
    const reuse = job.fractionalReuse;
    for (let j = 0; j < fields.length; j++) {
      const field = changetype<TabulatedField>(fields[j]);
      const isHeard =
        probes.count > 1 && field.tier.band == serving.tier.band && field.tier.interfering > 0;
      const lead = job.maxSinr ? ANY_LEAD : serving.loss.bias - field.loss.bias;
      const term = isHeard ? new StationTerm(field.members, probes, reuse ? reuse.reuse : 1) : null;
      const runs: Interferers[] = [];
      for (let first = 0; term && first < probes.count;) {
        const count = runFrom(probes, first);
        runs.push(new Interferers(field, term, first, count, lead));
        first += count;
      }
      this.terms.push(term);
      this.interferers.push(runs);
    }
  }

  /** Starts the exponent with the noise, for a server at a level. */
  start(server: f64): void {
    clear(this.exponent);
    if (this.noise == 0) return;
    const noise = min(GREATEST_NOISE, this.noise * Math.exp(-server));
    F64.addScaled(this.exponent, noise, this.perNoise);
  }

  /** Adds the stations of a field that lie beyond its `from`. */
  addField(j: i32, server: f64): void {
    const runs = this.interferers[j];
    for (let i = 0; i < runs.length; i++) runs[i].add(server, this.exponent);
  }

  /** Writes scale·L. */
  write(scale: f64, out: Float64Array): void {
    const half = this.probes.half;
    const exponent = this.exponent;
    for (let i = 0; i < half; i += 2) {
      F64.store(out, i, f64x2.mul(f64x2.splat(scale), F64.exp(f64x2.neg(F64.load(exponent, i)))));
    }
    for (let i = 0; this.probes.isComplex && i < half; i++) {
      const value =
        exponent[i] < NOTHING ? Complex.polar(out[i], -exponent[half + i]) : Complex.of(0);
      out[i] = Complex.re(value);
      out[half + i] = Complex.im(value);
    }
  }
}
