import type { Estimate } from "../../run/tally.js";
import type { Measurement } from "../question.js";

/** The share of users below the two rates that `rate` reports: the median and the cell edge. */
export const QUANTILES = [0.5, 0.05];

/** What either method finds. Rates here are in bit/s for each Hz of one channel. */
export interface Rates {
  efficiency: Estimate;
  /** For the users of each of the job's tiers. */
  efficiencyByTier: Estimate[];
  /** When cells share their channel: the share above each asked rate, and the QUANTILES. */
  above: Estimate[];
  quantiles: Estimate[];
  describe: Measurement["describe"];
}
