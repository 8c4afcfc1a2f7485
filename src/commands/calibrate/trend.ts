// The smooth part of a tier's gain: the path loss, and the parabolic pattern of TR 36.814.
import { LIMITS } from "../../common/limits.js";
import type { Kinship, Links } from "./samples.js";

export interface Pattern {
  beamwidthDeg: number;
  frontToBackDb: number;
  verticalBeamwidthDeg: number;
  downtiltDeg: number;
}

/** A pattern's keys are absent where the antenna is kept, and the last two for one slope. */
export interface Trend extends Partial<Pattern> {
  /** The loss at 100 m on the first slope, where it hardly depends on the exponent. */
  lossDb: number;
  exponent: number;
  farExponent?: number;
  /** log10 of the breakpoint in metres. */
  knot?: number;
}

/** How far each value is expected to lie from the scenario's, and the range that it must keep. */
export const PRIORS: Record<keyof Trend, { sd: number; isLog?: true; range: number[] }> = {
  lossDb: { sd: 100, range: [-Infinity, Infinity] },
  exponent: { sd: 0.3, isLog: true, range: [0.5, LIMITS.exponent] },
  farExponent: { sd: 0.3, isLog: true, range: [0.5, LIMITS.exponent] },
  knot: { sd: 1, range: [0.5, 5] },
  beamwidthDeg: { sd: 0.4, isLog: true, range: [10, 360] },
  frontToBackDb: { sd: 0.4, isLog: true, range: [1, 60] },
  verticalBeamwidthDeg: { sd: 0.7, isLog: true, range: [2, 180] },
  downtiltDeg: { sd: 6, range: [-30, 60] },
};

export const LOG_ANCHOR = 2;
/** The vertical cut's side lobes, in TR 36.814. */
const SIDE_LOBE_DB = 20;

export function lossAt({ lossDb, exponent, farExponent, knot }: Trend, x: number): number {
  const bend = knot !== undefined && x > knot ? (farExponent! - exponent) * (x - knot) : 0;
  return lossDb + 10 * (exponent * (x - LOG_ANCHOR) + bend);
}

/** How far below its peak the antenna's gain is, for each reading. */
export function patternLoss(
  { beamwidthDeg, frontToBackDb, verticalBeamwidthDeg, downtiltDeg }: Partial<Pattern>,
  { cell, offAxisDeg, depressionDeg }: Links,
  cells: Kinship[],
): (reading: number) => number {
  if (beamwidthDeg === undefined) return () => 0;
  const tilts = Float64Array.from(cells, (own) => own.downtiltDeg ?? downtiltDeg!);
  return (i) => {
    const horizontal = 12 * (offAxisDeg[i] / beamwidthDeg) ** 2;
    const vertical = 12 * ((depressionDeg[i] - tilts[cell[i]]) / verticalBeamwidthDeg!) ** 2;
    return Math.min(frontToBackDb!, horizontal + Math.min(SIDE_LOBE_DB, vertical));
  };
}

/** What a trend, and any offsets by cell, leave of each reading. */
export function residualOf(
  trend: Trend,
  links: Links,
  cells: Kinship[],
  offsetsDb?: Map<number, number>,
): (i: number) => number {
  const pattern = patternLoss(trend, links, cells);
  const { cell, gainDb, logDistance } = links;
  const offsets = Float64Array.from(cells, (_, index) => offsetsDb?.get(index) ?? 0);
  const { lossDb, exponent, farExponent, knot } = trend;
  const law = { lossDb, exponent, farExponent, knot };
  return (i) => gainDb[i] + lossAt(law, logDistance[i]) + pattern(i) - offsets[cell[i]];
}
