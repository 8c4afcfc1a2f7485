// The picture that each command's result makes.
import type { MapResult } from "../commands/map/index.js";
import type { OptimizeResult } from "../commands/optimize/index.js";
import type { CalibrateResult } from "../commands/calibrate/result.js";
import type { PredictResult } from "../commands/predict/result.js";
import { InputError } from "../common/errors.js";
import type { FitResult } from "../data/fit/index.js";
import type { SitesResult } from "../data/sites/index.js";
import { adjusted } from "./adjust.js";
import { drawChart } from "./draw-chart.js";
import { drawMaps, mapTitle } from "./draw-map.js";
import type { Chart, Charted } from "./model/chart.js";
import { driveMap } from "./drive-map.js";
import { calibrateChart, errorChart } from "./model/drive-charts.js";
import { fitChart } from "./model/fit-chart.js";
import { REGION_KEY } from "./model/names.js";
import { optimizeChart } from "./model/optimize-chart.js";
import { checkPanels, studyChart, subjectOf, SUBJECTS } from "./model/study-chart.js";
import { refuse, type Figure } from "./options.js";
import { sitesMap, sitesTitle } from "./sites-map.js";

type Draw<Result> = (result: Result, figure: Figure) => Promise<string>;

function charted<Result>(chartOf: (result: Result, figure: Figure) => Chart): Draw<Result> {
  return (result, figure) => drawChart(adjusted(chartOf(result, figure), figure), figure);
}

const CHARTS: Record<string, Draw<never>> = {
  ...Object.fromEntries(Object.keys(SUBJECTS).map((command) => [command, charted(studyChart)])),
  optimize: charted<OptimizeResult>(optimizeChart),
  fit: charted<FitResult>(fitChart),
  calibrate: charted<CalibrateResult>(calibrateChart),
};

const MAPS: Record<string, Draw<never>> = {
  map: (map: MapResult, figure) =>
    drawMaps([{ map }], mapTitle(map), map.raster.layer === "region" ? [REGION_KEY] : [], figure),
  sites: (sites: SitesResult, figure) =>
    drawMaps([{ map: sitesMap(sites) }], sitesTitle(sites), [], figure),
};

const PREDICT_PANELS = ["map", "errorDb"];
const AXES = ["xLabel", "yLabel", "xRange", "yRange", "xScale", "yScale", "labels"] as const;

function drawPrediction(result: PredictResult, figure: Figure): Promise<string> {
  const { panels = result.errors ? PREDICT_PANELS : ["map"] } = figure;
  if (!result.errors && panels.includes("errorDb"))
    throw new InputError(
      'The panel "errorDb" needs measured levels. Name their column with --power.',
    );
  const chart = result.errors && adjusted(errorChart(result), figure);
  if (!panels.includes("map")) return drawChart(chart!, figure);
  const below = panels.includes("errorDb") ? chart : undefined;
  refuse(figure, ["heightIn", ...(below ? [] : AXES)], "a map");
  const title = chart?.title ?? "Predicted power";
  return drawMaps([{ map: driveMap(result) }], title, chart?.caption, figure, below);
}

export const PICTURES: Record<string, Draw<never>> = {
  ...CHARTS,
  ...MAPS,
  predict: drawPrediction,
};

/** Refuses the options that a command's picture has no use for. It needs no rows. */
export function checkFigure(call: Pick<Charted, "command" | "options">, figure: Figure): void {
  const { command } = call;
  if (!Object.hasOwn(PICTURES, command)) return;
  if (command !== "coverage") refuse(figure, ["outage"], `${command}, but to coverage`);
  if (Object.hasOwn(SUBJECTS, command)) subjectOf(call, figure);
  else if (command === "predict") checkPanels(figure.panels, PREDICT_PANELS);
  else refuse(figure, ["panels"], command);
  if (Object.hasOwn(MAPS, command)) refuse(figure, [...AXES, "heightIn"], "a map");
}
