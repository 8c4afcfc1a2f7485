import { version } from "../../common/version.js";
import { isPositionName } from "../sites/roles.js";
import type { Source } from "../table/bytes.js";
import { withTable } from "../table/index.js";
import { knownNames } from "../table/names.js";
import { analyse } from "./analyse.js";
import { isDistanceName } from "./distances.js";
import { isLevelName } from "./levels.js";
import { readMeasurements } from "./measurements.js";
import { checkFitOptions, type FitOptions } from "./options.js";
import type { FitResult } from "./result.js";

export type { ComparisonRow, FitRow, FittedPathLoss, LossPoint } from "./result.js";
export type { FitOptions, FitResult, Source };
export { pathLossYaml } from "./yaml.js";

/** Fits continuous slopes to loss, or received power, against distance, by least squares in dB. */
export async function fitPathLoss(source: Source, options: FitOptions = {}): Promise<FitResult> {
  checkFitOptions(options);
  const { slopes = 2, distance, loss, power, lat, lon, x, y, geometry } = options;
  const isKnownName = knownNames(
    (cell) => isLevelName(cell) || isDistanceName(cell) || isPositionName(cell),
    [distance, loss, power, lat, lon, x, y, geometry],
  );
  return withTable(source, options, { isKnownName }, async (table) => {
    const data = await readMeasurements(table, options);
    const analysis = await analyse(data, slopes, table.tally, options.signal);
    return { command: "fit", version, ...analysis, ...table.tally.report(data.columns) };
  });
}
