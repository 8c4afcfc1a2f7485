// Predictions against a drive test: the errors by distance, and before and after calibration.
import type { CalibrateResult } from "../../commands/calibrate/result.js";
import type { Errors, PredictResult } from "../../commands/predict/result.js";
import type { Chart, Panel, Point } from "./chart.js";
import { extent, numeral, withUnit } from "./numbers.js";

/** More dots would only blacken the cloud and swell the file. */
const MOST_DOTS = 2000;
const BINS = 12;
/** The median of fewer readings says little. */
const LEAST_IN_BIN = 10;
const GUIDE = { style: 3, dash: 1 };

const decibels = (value: number): string => withUnit(Number(value.toFixed(1)), "dB");

function summary({ biasDb, spreadDb, rmseDb }: Errors): string {
  return `RMSE ${decibels(rmseDb)}, bias ${decibels(biasDb)}, spread ${decibels(spreadDb)}`;
}

function countOf(shown: number, all: number): string {
  return `${shown < all ? `${numeral(shown, 12)} of the ` : ""}${numeral(all, 12)} readings`;
}

/** The median point of each of some runs of equal length. */
function medians(points: Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a.x - b.x);
  const bins = Math.min(BINS, Math.floor(points.length / LEAST_IN_BIN));
  return Array.from({ length: bins }, (_, i) => {
    const bin = sorted.slice((i * points.length) / bins, ((i + 1) * points.length) / bins);
    const ys = Float64Array.from(bin, ({ y }) => y!).sort();
    return { x: bin[bin.length >> 1].x, y: ys[bin.length >> 1] };
  });
}

/** For a result with measured levels. */
export function errorChart({ rows, errors }: PredictResult): Chart {
  const points = rows
    .filter(({ errorDb }) => Number.isFinite(errorDb))
    .map(({ distanceM, errorDb }) => ({ x: Math.max(1, distanceM), y: errorDb! }));
  const stride = Math.ceil(points.length / MOST_DOTS);
  const cloud = points.filter((_, i) => i % stride === 0);
  const line = medians(points);
  const series = [
    { label: countOf(cloud.length, points.length), style: 0, cloud },
    { label: "", ...GUIDE, line: extent(cloud.map(({ x }) => x)).map((x) => ({ x, y: 0 })) },
    ...(line.length > 1 ? [{ label: "median, by distance", style: 1, dash: 0, line }] : []),
  ];
  const x = { title: "Distance from the cell", unit: "m", isLog: true };
  return {
    title: `Errors of the prediction: ${summary(errors!)}`,
    panels: [{ x, y: { title: "Error", unit: "dB" }, series }],
    caption: ["An error is the predicted power minus the measured one."],
  };
}

export function calibrateChart({ rows, sample }: CalibrateResult): Chart {
  const ends = extent(sample.map(({ measuredDbm }) => measuredDbm));
  const panel = (name: string, errors: Errors, field: "beforeDbm" | "afterDbm"): Panel => ({
    title: `${name}: ${summary(errors)}`,
    x: { title: "Measured power", unit: "dBm" },
    y: { title: "Predicted power", unit: "dBm" },
    series: [
      {
        label: countOf(sample.length, errors.readings),
        style: 0,
        cloud: sample.map((reading) => ({ x: reading.measuredDbm, y: reading[field] })),
      },
      { label: "no error", ...GUIDE, line: ends.map((end) => ({ x: end, y: end })) },
    ],
  });
  return {
    title: "Calibration against the drive test",
    panels: [panel("Before", rows[0], "beforeDbm"), panel("After", rows.at(-1)!, "afterDbm")],
    caption: ["After calibration, each reading is predicted with its square of road left out."],
  };
}
