// The picture that each command's result makes.
import type { MapResult } from "../commands/map/index.js";
import type { OptimizeResult } from "../commands/optimize/index.js";
import type { FitResult } from "../data/fit/index.js";
import type { SitesResult } from "../data/sites/index.js";
import { adjusted } from "./adjust.js";
import { drawChart } from "./draw-chart.js";
import { drawMaps, mapTitle } from "./draw-map.js";
import type { Chart, Charted } from "./model/chart.js";
import { fitChart } from "./model/fit-chart.js";
import { REGION_KEY } from "./model/names.js";
import { optimizeChart } from "./model/optimize-chart.js";
import { studyChart, subjectOf, SUBJECTS } from "./model/study-chart.js";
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
};

const MAPS: Record<string, Draw<never>> = {
  map: (map: MapResult, figure) =>
    drawMaps([{ map }], mapTitle(map), map.raster.layer === "region" ? [REGION_KEY] : [], figure),
  sites: (sites: SitesResult, figure) =>
    drawMaps([{ map: sitesMap(sites) }], sitesTitle(sites), [], figure),
};

export const PICTURES = { ...CHARTS, ...MAPS };

/** Refuses the options that a command's picture has no use for. It needs no rows. */
export function checkFigure(call: Pick<Charted, "command" | "options">, figure: Figure): void {
  const { command } = call;
  if (!Object.hasOwn(PICTURES, command)) return;
  if (command !== "coverage") refuse(figure, ["outage"], `${command}, but to coverage`);
  if (Object.hasOwn(SUBJECTS, command)) subjectOf(call, figure);
  else refuse(figure, ["panels"], command);
  if (Object.hasOwn(MAPS, command)) {
    const axes = ["xLabel", "yLabel", "xRange", "yRange", "xScale", "yScale"] as const;
    refuse(figure, [...axes, "labels", "heightIn"], "a map");
  }
}
