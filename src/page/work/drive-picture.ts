// A drive test against the prediction, as the page's map shows it, and its calibration.
import type { Errors } from "../../commands/predict/result.js";
import {
  calibrate,
  predict,
  type CalibrateResult,
  type PredictResult,
  type PredictRow,
} from "../../index.js";
import { boxAround } from "../../plan/plane.js";
import { plot } from "../../plot/index.js";
import { colourIn, keyImage, powerKey, type ColourKey } from "../../plot/raster.js";
import { inDb, MOST_TABLE_ROWS, type Dot, type Picture } from "../model/picture.js";
import { running, type Asked, type Context } from "./protocol.js";
import { stationsOf } from "./stations.js";

const MOST_DOTS = 5000;
const LEAST_SIDE_M = 200;

/** Of the fields of the rows that the dots can show. */
const TITLES = {
  errorDb: "Predicted minus measured power",
  measuredDbm: "Measured power",
  powerDbm: "Predicted power",
};

/** It grows in large steps, so that the colours fade as a slider or a calibration mends the errors. */
function errorKey({ rmseDb }: Errors): ColourKey {
  const most = 30 * Math.max(1, Math.ceil(rmseDb / 25));
  return { title: "Error", range: [-most, most], isOpen: true, scheme: "blueorange" };
}

function linesOf({ cell, powerDbm, measuredDbm, errorDb }: PredictRow): string[] {
  const predicted = `predicted ${inDb(powerDbm, "dBm")}`;
  if (errorDb === undefined) return [predicted, `from ${cell}`];
  return [
    `off by ${inDb(errorDb)}`,
    predicted,
    `measured ${inDb(measuredDbm!, "dBm")}`,
    `from ${cell}`,
  ];
}

export function predicted(
  { scenario, file, options }: Asked,
  context: Context,
): Promise<PredictResult> {
  return predict(scenario, file!, { ...options, fileName: file!.name, ...running(context) });
}

export async function drawDrive(
  asked: Asked & { shown?: string },
  context: Context,
): Promise<Picture> {
  const { rows, errors, notes, warnings } = await predicted(asked, context);
  const field = errors ? (asked.shown as keyof typeof TITLES) : "powerDbm";
  // Measured and predicted powers share a key, to be compared by eye.
  const key =
    field === "errorDb"
      ? errorKey(errors!)
      : powerKey(rows.map((row) => (errors ? row.measuredDbm! : row.powerDbm)));
  const stride = Math.ceil(rows.length / MOST_DOTS);
  const dots = rows
    .filter((row, i) => i % stride === 0 && Number.isFinite(row[field]))
    .map((row): Dot => ({
      lat: row.lat,
      lon: row.lon,
      colour: colourIn(key, row[field]!),
      lines: linesOf(row),
    }));
  if (stride > 1) notes.unshift(`One reading in ${stride} is drawn, and the figures are of all.`);
  if (
    errors &&
    asked.scenario.tiers.some(({ sites }) => sites?.points!.some((point) => point.correction))
  )
    warnings.unshift(
      "This network is calibrated. On the readings that it was fitted to, its errors are smaller than they will be elsewhere.",
    );
  return {
    title: TITLES[field],
    box: boxAround(rows, LEAST_SIDE_M),
    isReal: true,
    stations: stationsOf(asked.scenario, []),
    key: {
      ramp: keyImage(key.scheme),
      ends: key.range.map((end) => inDb(end, field === "errorDb" ? "dB" : "dBm").replace(".0", "")),
    },
    dots,
    errors,
    rows: rows.slice(0, MOST_TABLE_ROWS),
    rowCount: rows.length,
    notes,
    warnings,
  };
}

export async function calibrated(
  { scenario, file, options }: Asked,
  context: Context,
): Promise<CalibrateResult & { svg: string }> {
  const result = await calibrate(scenario, file!, {
    ...options,
    fileName: file!.name,
    ...running(context),
  });
  return { ...result, svg: await plot(result, { title: "" }) };
}
