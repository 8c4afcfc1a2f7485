import type { Job } from "./tier.js";

/** Starts each threshold's exponent with the noise. */
export function startExponent(
  { noise, thresholds }: Job,
  server: number,
  exponent: Float64Array,
): void {
  const relative = noise === 0 ? 0 : noise * Math.exp(-server);
  for (let t = 0; t < exponent.length; t++) exponent[t] = relative * thresholds[t];
}

/** Writes one group's numbers at the start of `out`, for a server at ground distance e^(w/2). */
export function writeGroup(
  job: Job,
  density: number,
  w: number,
  exponent: Float64Array,
  out: Float64Array,
): void {
  out[0] = density;
  for (let t = 0; t < exponent.length; t++) out[1 + t] = density * Math.exp(-exponent[t]);
  if (job.measure !== "distance") return;
  const edges = job.cutoffs;
  const distance = Math.exp(w / 2);
  for (let i = 0; i < edges.length; i++) {
    out[1 + i] = distance <= edges[i] ? density : 0;
    out[1 + edges.length + i] = i === 0 || distance > edges[i - 1] ? out[1 + i] : 0;
  }
}

export function addScaled(
  out: Float64Array,
  at: number,
  weight: number,
  values: Float64Array,
): void {
  for (let i = 0; i < values.length; i++) out[at + i] += weight * values[i];
}
