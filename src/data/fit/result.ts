import type { FileReport } from "../table/tally.js";

/** As in a scenario. Received power without a transmit power gives no `referenceLossDb`. */
export interface FittedPathLoss {
  referenceLossDb?: number;
  exponents: number[];
  breakpointsM: number[];
}

export interface FitRow {
  slopes: number;
  pathLoss: FittedPathLoss;
  /** The root mean square of the residuals. */
  rmseDb: number;
  /** The same, corrected for the number of parameters: an estimate of `shadowingDb`. */
  residualSdDb: number;
  points: number;
  /** How many of them sit at a limit of the receiver, if any do. */
  censored?: number;
  /** Whether the values are within a scenario's limits. */
  usable: boolean;
  /** One standard error for each value, or null for a breakpoint that the data do not place. */
  standardErrors?: {
    referenceLossDb?: number;
    exponents: number[];
    breakpointsM: (number | null)[];
  };
}

export interface ComparisonRow {
  slopes: number;
  rmseDb: number;
  /** The Bayesian information criterion. Lower is better. */
  bic: number;
  /** Whether this many slopes beat every smaller number by more than chance would. */
  earned: boolean;
  /** Whether the optimum with this many slopes is within a scenario's limits. */
  usable: boolean;
}

export interface LossPoint {
  distanceM: number;
  /** Minus the received power in dBm, where the result has no reference. */
  lossDb: number;
  /** At a limit of the receiver, so that the true level lies beyond. */
  censored?: true;
}

export interface FitResult extends FileReport {
  command: "fit";
  version: string;
  /** One row: the least-squares optimum with the number of slopes asked. */
  rows: FitRow[];
  /** The best fit with as many slopes that a scenario accepts: `rows[0]`, if that is usable. */
  usableFit: FitRow;
  comparison: ComparisonRow[];
  /** The most slopes that are both earned and usable, or else 1. */
  recommendedSlopes: number;
  /** False for received power without a transmit power. */
  hasReference: boolean;
  /** For a plot: at most 2,000 measurements, and the corners of both fits. */
  sample: LossPoint[];
  curves: { fit: LossPoint[]; usableFit: LossPoint[] };
}
