// What the analyses write for one server: a share, then the job's measure.
import { F64 } from "../math/f64";
import { Job, Measure } from "../model/job";

/** Starts each threshold's exponent with the noise. */
export function startExponent(job: Job, server: f64, exponent: Float64Array): void {
  const noise = f64x2.splat(job.noise == 0 ? 0 : job.noise * Math.exp(-server));
  const from = job.thresholds.dataStart;
  const to = exponent.dataStart;
  for (let at: usize = 0, end = <usize>job.thresholds.byteLength; at < end; at += 16) {
    v128.store(to + at, f64x2.mul(noise, v128.load(from + at)));
  }
}

/** Writes one group's numbers at the start of `out`, for a server at ground distance e^(w/2). */
export function writeGroup(
  job: Job,
  density: f64,
  w: f64,
  exponent: Float64Array,
  out: Float64Array,
): void {
  out[0] = density;
  if (job.measure == Measure.Distance) {
    const edges = job.cutoffs;
    const distance = Math.exp(0.5 * w);
    for (let i = 0; i < edges.length; i++) {
      out[1 + i] = distance <= edges[i] ? density : 0;
      out[1 + edges.length + i] = i == 0 || distance > edges[i - 1] ? out[1 + i] : 0;
    }
    return;
  }
  const from = exponent.dataStart;
  const to = out.dataStart + 8;
  for (let at: usize = 0, end = <usize>exponent.byteLength; at < end; at += 16) {
    const covered = F64.exp(f64x2.neg(v128.load(from + at)));
    v128.store(to + at, f64x2.mul(f64x2.splat(density), covered));
  }
}

/** For each tier, the level that its server must exceed at each cutoff of power or coupling gain. */
export function cutoffLevels(job: Job): Float64Array[] {
  const levels: Float64Array[] = [];
  for (let k = 0; k < job.tiers.length; k++) {
    const unit = job.measure == Measure.Coupling ? job.tiers[k].power : 0;
    levels.push(new Float64Array(job.cutoffs.length));
    for (let i = 0; i < job.cutoffs.length; i++) levels[k][i] = Math.log(job.cutoffs[i]) + unit;
  }
  return levels;
}
