import { version } from "../../common/version.js";
import type { Source } from "../table/bytes.js";
import { withTable } from "../table/index.js";
import { knownNames } from "../table/names.js";
import { analyse } from "./analyse.js";
import { isMeasurementName } from "./columns.js";
import { readMeasurements } from "./measurements.js";
import { checkFitOptions, type FitOptions } from "./options.js";
import type { FitResult } from "./result.js";

export type { ComparisonRow, FitRow, FittedPathLoss, LossPoint } from "./result.js";
export type { FitOptions, FitResult, Source };
export { pathLossYaml } from "./yaml.js";

/** Fits continuous slopes to loss, or received power, against distance, by least squares in dB. */
export async function fitPathLoss(source: Source, options: FitOptions = {}): Promise<FitResult> {
  checkFitOptions(options);
  const { slopes = 2, distance, loss, power } = options;
  const isKnownName = knownNames(isMeasurementName, [distance, loss, power]);
  return withTable(source, options, { isKnownName }, async (table) => {
    const data = await readMeasurements(table, options);
    const analysis = analyse(data, slopes, table.tally);
    return { command: "fit", version, ...analysis, ...table.tally.report(data.columns) };
  });
}
