import { host } from "#host";
import { between, flag, text } from "../../common/checks.js";
import type { Scenario } from "../../scenario/types.js";
import { validateScenario } from "../../scenario/validate.js";
import type { FileInput } from "../files.js";
import { scenarioChecks } from "../options.js";
import { summarise } from "../predict/result.js";
import { perSubcarrier, start, type PredictOptions } from "../predict/start.js";
import { deliver } from "../setting.js";
import { tunedText } from "./file.js";
import { findings, remark } from "./findings.js";
import { FOLDS, foldsOf, leaveOut, MOST_TESTED, toTest } from "./folds.js";
import { roomForTiles } from "./grids.js";
import { linker } from "./links.js";
import type { CalibrateResult } from "./result.js";
import { isServingOnly, SERVING_ONLY } from "./serving.js";
import { tune } from "./tune.js";
import { tunedScenario } from "./tuned.js";

export interface CalibrateOptions extends PredictOptions {
  /** A file to write the tuned scenario to. Node only; elsewhere use the result's `tuned`. */
  out?: string;
  /** The side of the squares that are left out to measure the error. Default 100. */
  squareM?: number;
  /** False fits the model alone, and leaves the map uncorrected. Default true. */
  kriging?: boolean;
  /** Deals the squares into folds. It does not bear on the tuned scenario. Default 1. */
  seed?: number;
}

const SAMPLE_POINTS = 2000;
const checks = {
  out: text(),
  squareM: between(1, 100_000),
  kriging: flag(),
  seed: scenarioChecks.seed,
};

export async function runCalibration(
  scenario: Scenario,
  file: FileInput,
  options: CalibrateOptions,
): Promise<CalibrateResult> {
  const begun = await start("calibrate", scenario, file, options, checks);
  const { session, seed, transmitters: given, readings, header } = begun;
  const { out, squareM = 100, kriging: isKriged = true } = options;
  if (out) await host.checkWritable(out);
  const room = roomForTiles(tunedScenario(given, new Map()), given.cells.length);
  // Too small a drive test is refused before any work.
  foldsOf(readings, squareM, seed);

  const { final, tested, predictions, isServing } = await session.perform(async () => {
    const calibration = {
      session,
      given,
      mostTiles: isKriged ? room : undefined,
      link: await linker(session, given),
    };
    // A fold takes about half the time of the final fit, for as many readings.
    const share = 1 / (1 + (FOLDS / 2) * Math.min(1, MOST_TESTED / readings.cell.length));
    const final = await tune(calibration, readings, share);
    const tested = toTest(calibration, readings, final, seed);
    const folds = foldsOf(tested, squareM, seed);
    const predictions = await leaveOut(calibration, tested, folds, final, 1 - share);
    const { cell } = await given.powers(session, tested, 0);
    const isServing = await isServingOnly(session, final, readings);
    return { final, tested: { ...tested, cell }, predictions, isServing };
  });

  const rows = [...predictions].map(([model, powersDbm]) => ({
    model,
    ...summarise(powersDbm.map((dbm, i) => dbm - tested.levelDbm[i]))!,
  }));
  const [before, after] = [rows[0], rows.at(-1)!].map(({ model }) => predictions.get(model)!);
  const size = Math.min(SAMPLE_POINTS, before.length);
  const sample = Array.from({ length: size }, (_, k) => {
    const i = Math.floor((k * before.length) / size);
    const { label, x, y } = given.cells[tested.cell[i]];
    return {
      lat: tested.lat[i],
      lon: tested.lon[i],
      cell: label,
      distanceM: Math.hypot(tested.x[i] - x, tested.y[i] - y),
      measuredDbm: tested.levelDbm[i],
      beforeDbm: before[i],
      afterDbm: after[i],
    };
  });
  const some =
    before.length < readings.cell.length ? ", among the readings of some of the sites" : "";
  header.notes.push(
    `The errors are predicted minus measured, on ${squareM} m squares left out of the fit in ${FOLDS} folds${some}.`,
  );
  perSubcarrier(begun, rows[0]).forEach((warning) => session.warn(warning));
  remark(given, final, header.notes, (warning) => session.warn(warning));
  if (isServing) session.warn(SERVING_ONLY);
  if (rows.at(-1)!.rmseDb > rows[0].rmseDb + 0.1)
    session.warn(
      "The tuned scenario predicts the roads left out worse than the given one. Keep the given one.",
    );

  const tuned = validateScenario(
    (final.kriged ?? final.fitted).scenario,
  ) as CalibrateResult["tuned"];
  const result = { ...header, seed, rows, tuned, ...findings(given, final), sample };
  if (out) await host.writeFile(out, tunedText(result, out));
  return deliver(result, options);
}
