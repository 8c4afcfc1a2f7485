// The picture that each command's result makes.
import type { MapResult } from "../commands/map/result.js";
import type { OptimizeResult } from "../commands/optimize/index.js";
import type { CalibrateResult } from "../commands/calibrate/result.js";
import type { PlaceResult } from "../commands/place/types.js";
import type { PredictResult } from "../commands/predict/result.js";
import { InputError } from "../common/errors.js";
import type { FitResult } from "../data/fit/index.js";
import type { SitesResult } from "../data/sites/index.js";
import { adjusted } from "./adjust.js";
import { drawChart } from "./draw-chart.js";
import { drawMaps, mapTitle } from "./draw-map.js";
import { CORNERS } from "./legend.js";
import type { Chart, Charted } from "./model/chart.js";
import type { Drawable } from "./drawable.js";
import { driveMap } from "./drive-map.js";
import { calibrateChart, errorChart } from "./model/drive-charts.js";
import { fitChart } from "./model/fit-chart.js";
import { REGION_KEY } from "./model/names.js";
import { optimizeChart } from "./model/optimize-chart.js";
import { checkPanels, studyChart, subjectOf, SUBJECTS } from "./model/study-chart.js";
import { refuse, type Figure } from "./options.js";
import { placeChart, placeMap } from "./place-figure.js";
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

/** A map with a chart below it, and the names of the two. */
const STACKED: Record<string, string[]> = {
  predict: ["map", "errorDb"],
  place: ["map", "coverage"],
};
const AXES = ["xLabel", "yLabel", "xRange", "yRange", "xScale", "yScale", "labels"] as const;

function drawStacked(map: Drawable, given: Chart, figure: Figure): Promise<string> {
  const chart = adjusted(given, figure);
  if (figure.panels?.includes("map") === false) return drawChart(chart, figure);
  const below = figure.panels?.length === 1 ? undefined : chart;
  refuse(figure, ["heightIn", ...(below ? [] : AXES)], "a map");
  return drawMaps([{ map }], chart.title, chart.caption, figure, below);
}

function drawPrediction(result: PredictResult, figure: Figure): Promise<string> {
  if (result.errors) return drawStacked(driveMap(result), errorChart(result), figure);
  if (figure.panels?.includes("errorDb"))
    throw new InputError(
      'The panel "errorDb" needs measured levels. Name their column with --power.',
    );
  refuse(figure, ["heightIn", ...AXES], "a map");
  return drawMaps([{ map: driveMap(result) }], "Predicted power", [], figure);
}

export const PICTURES: Record<string, Draw<never>> = {
  ...CHARTS,
  ...MAPS,
  predict: drawPrediction,
  place: (result: PlaceResult, figure) => drawStacked(placeMap(result), placeChart(result), figure),
};

/** Refuses the options that a command's picture has no use for. It needs no rows. */
export function checkFigure(call: Pick<Charted, "command" | "options">, figure: Figure): void {
  const { command } = call;
  if (!Object.hasOwn(PICTURES, command)) return;
  if (command !== "coverage") refuse(figure, ["outage"], `${command}, but to coverage`);
  if (Object.hasOwn(SUBJECTS, command)) subjectOf(call, figure);
  else if (Object.hasOwn(STACKED, command)) checkPanels(figure.panels, STACKED[command]);
  else refuse(figure, ["panels"], command);
  if (!Object.hasOwn(MAPS, command)) return;
  refuse(figure, [...AXES, "heightIn"], "a map");
  if (CORNERS.includes(figure.legend!)) refuse(figure, ["legend"], "a corner of a map");
}
