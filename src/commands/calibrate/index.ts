import type { Scenario } from "../../scenario/types.js";
import type { FileInput } from "../files.js";
import type { CalibrateOptions } from "./run.js";
import type { CalibrateResult, CalibrateRow } from "./result.js";

export type { CalibrateOptions, CalibrateResult, CalibrateRow };

/** Fits a scenario's loss, offsets and pattern to a drive test, and kriges what is left. */
export async function calibrate(
  scenario: Scenario,
  file: FileInput,
  options: CalibrateOptions = {},
): Promise<CalibrateResult> {
  return (await import("./run.js")).runCalibration(scenario, file, options);
}
