// The nearest-hole approximation. Tier 0 mutes tier 1.
import type { Job } from "./tier.js";
import { Hole } from "./hole.js";
import { Interference } from "./interference.js";
import { addScaled, startExponent, writeGroup } from "./outputs.js";
import { integrate } from "./quadrature.js";
import { Groups, levelAt, match, slopeAt, slopeEnd, slopeStart } from "./tier.js";

const TOLERANCE = 1e-4;
const HOPELESS = 20;

export function analyseNearestHole(job: Job): Float64Array {
  const [macro, small] = job.tiers;
  const groups = new Groups(job);
  const hole = new Hole(job);
  const macroInterference = new Interference(macro, job.thresholds);
  const exponent = new Float64Array(job.thresholds.length);
  const group = new Float64Array(groups.stride);
  let innerError = 0;

  /** What the user gets, given the nearest macro station at v. */
  function givenMacro(v: number, out: Float64Array): void {
    const nearer = macro.intensity * Math.exp(v);
    const weight = nearer * Math.exp(-nearer);
    const macroSlope = slopeAt(macro, v);
    const offset = (tier: number, slope: number): number =>
      groups.offset(tier, tier === 0 ? macroSlope : slope, macroSlope + slope * small.regionStride);
    const serve = (
      level: number,
      r: number,
      stations: number,
      w: number,
      value: Float64Array,
    ): void => {
      startExponent(job, level, exponent);
      macroInterference.add(v, Infinity, level, 1, exponent);
      hole.addInterference(r, level, exponent);
      writeGroup(job, stations * Math.exp(-hole.countWithin(r)), w, exponent, value);
    };
    hole.moveTo(Math.exp(v / 2));
    const silent = hole.holdsUser ? hole.inner : 0;
    const rival = hole.holdsUser && small.forced ? 0 : Math.exp(match(small, macro, v) / 2);
    out.fill(0);

    // The macro serves. A region's part is what is lost by clearing one more slope.
    for (let slope = 0; slope < (job.grouping === "region" ? small.betas.length : 1); slope++) {
      serve(
        levelAt(macro, v),
        Math.max(rival, Math.exp(slopeStart(small, slope) / 2)),
        1,
        v,
        group,
      );
      addScaled(out, offset(0, slope), weight, group);
      if (slope > 0) addScaled(out, offset(0, slope - 1), -weight, group);
    }

    // A small station serves. The variable is the root of its distance past the silent disc.
    const smallServer = (x: number, value: Float64Array): void => {
      const r = silent + x * x;
      const level = levelAt(small, 2 * Math.log(r));
      serve(level, r, 4 * small.intensity * r * x * hole.liveShare(r), 2 * Math.log(r), value);
      // The nearest macro is one known interferer.
      const gain = Math.exp(levelAt(macro, v) - level);
      job.thresholds.forEach((threshold, t) => {
        value[1 + t] *= 1 - macro.interfering * (1 - 1 / (1 + threshold * gain));
      });
    };
    let reach = rival - silent;
    while (reach > 0 && hole.countWithin(silent + reach / 2) > HOPELESS) reach /= 2;
    for (const slope of small.betas.keys()) {
      const to = Math.sqrt(Math.min(reach, Math.exp(slopeEnd(small, slope) / 2) - silent));
      const from = Math.sqrt(Math.max(0, Math.exp(slopeStart(small, slope) / 2) - silent));
      if (!(from < to)) continue;
      const cuts = [hole.inner, hole.outer, ...job.cutoffs].map((r) => Math.sqrt(r - silent));
      const { sum, error } = integrate(
        { width: groups.stride, from, to, cuts, tolerance: TOLERANCE },
        smallServer,
      );
      addScaled(out, offset(1, slope), weight, sum);
      innerError = Math.max(innerError, error);
    }
  }

  const to = Math.log(HOPELESS / macro.intensity);
  const cuts = [
    to - 2,
    to - 9,
    ...macro.breaks,
    ...small.breaks.map((v) => match(macro, small, v)),
    2 * Math.log(small.muteRadius),
    // Where a station at each distance is the macro, ties with it, or meets its hole's edge.
    ...job.cutoffs.flatMap((r) => [
      2 * Math.log(r),
      match(macro, small, 2 * Math.log(r)),
      2 * Math.log(Math.abs(r - small.muteRadius)),
      2 * Math.log(r + small.muteRadius),
    ]),
  ];
  const { sum, error } = integrate(
    { width: groups.size, from: to - 28, to, cuts, tolerance: TOLERANCE },
    givenMacro,
  );
  return Float64Array.from([...sum, error + innerError]);
}
