import type { Place } from "../../common/earth.js";
import type { FileReport } from "../../data/table/tally.js";
import type { Scenario } from "../../scenario/public-types.js";
import type { Result } from "../options.js";
import type { Errors } from "../predict/result.js";

/** The errors of one model on squares of road that its fit did not see. */
export interface CalibrateRow extends Errors {
  /** The scenario as given; with each cell's offset; with the loss and pattern too; corrected. */
  model: "given" | "offsets" | "fitted" | "kriged";
}

export interface CalibrateResult extends Result<CalibrateRow>, FileReport {
  /** The tuned scenario. It refers to no file. */
  tuned: Scenario;
  /** `before` is null where the given scenario has no such value. */
  parameters: { tier: string; parameter: string; before: number | null; after: number }[];
  /** The measured cells, with what was added to the power of each. */
  cells: { tier: string; cell: string; readings: number; offsetDb: number }[];
  /** For a plot: at most 2,000 readings. `afterDbm` is predicted with their square left out. */
  sample: (Place & {
    cell: string;
    distanceM: number;
    measuredDbm: number;
    beforeDbm: number;
    afterDbm: number;
  })[];
}
