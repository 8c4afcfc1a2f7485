// Stretches of road far from a site that are much too strong to be its own. Networks use a PCI
// again, so these are mostly of a mast that the list lacks. A few would flatten the whole slope.
import { grouped, pairKey, type Sample } from "./samples.js";

export interface StrayRule {
  /** Only samples with a greater `radial` can be strays. The rule was made without them. */
  radial: number;
  /** How far above the trend a stretch must lie. */
  aboveDb: number;
}

/** A stretch spans this much in radians, and in the logarithm of the distance. */
const SPAN = 0.5;

/** Three standard deviations of shadowing, and more than a rough fit could be off by. */
export const strayLimitDb = (shadowingDb: number): number => Math.max(20, 3 * shadowingDb);

/** Those among one site's samples. */
export function straysAmong(
  samples: Sample[],
  residuals: Float64Array,
  { radial, aboveDb }: StrayRule,
): Sample[] {
  const stretches = grouped(
    samples.filter((sample) => sample.radial > radial),
    ({ x, y, radial }) => pairKey(Math.floor(Math.atan2(x, y) / SPAN), Math.floor(radial / SPAN)),
  );
  return [...stretches.values()].filter((stretch) => meanOf(stretch, residuals) > aboveDb).flat();
}

export function meanOf(samples: Sample[], values: Float64Array): number {
  return samples.reduce((sum, { index }) => sum + values[index], 0) / samples.length;
}
