// The entry "hetcov/plot". It stands apart so that code which only computes never loads Vega.
import { toPng } from "#png";
import type { MapResult } from "../commands/map/index.js";
import type { OptimizeResult } from "../commands/optimize/index.js";
import type { Result, StudyRow } from "../commands/options.js";
import { InputError, show } from "../common/errors.js";
import { suggest } from "../common/suggest.js";
import type { FitResult } from "../data/fit/index.js";
import type { SitesResult } from "../data/sites/index.js";
import type { Chart } from "./model/chart.js";
import { drawChart } from "./draw-chart.js";
import { drawMaps, MAP_SIDE, mapTitle } from "./draw-map.js";
import { fitChart } from "./model/fit-chart.js";
import { REGION_KEY } from "./model/names.js";
import { optimizeChart } from "./model/optimize-chart.js";
import { sitesMap, sitesTitle } from "./sites-map.js";
import { studyChart } from "./model/study-chart.js";

export interface PlotOptions {
  /** Default "svg". */
  format?: "svg" | "png";
  /** Replaces the usual title. Empty for none. */
  title?: string;
}

/** What a command's function returns, or its JSON output parsed again. */
export type Plottable = Result<object> | FitResult | SitesResult;

const STUDIES = ["coverage", "association", "distance", "rate", "reliability"];
const COMMANDS = [...STUDIES, "optimize", "map", "sites", "fit"];

function check(result: Plottable, options: PlotOptions): void {
  if (!COMMANDS.includes(result?.command) || !Array.isArray(result.rows)) {
    throw new InputError(
      `Cannot plot ${show(result?.command ?? result)}. Give the whole result of one of: ${COMMANDS.join(", ")}.`,
    );
  }
  if (result.rows.length === 0 && result.command !== "map")
    throw new InputError("Cannot plot a result that has no rows.");
  const { format = "svg", title = "", ...others } = options;
  for (const name of Object.keys(others))
    throw new InputError(`plot has no option ${show(name)}. ${suggest(name, ["format", "title"])}`);
  if (format !== "svg" && format !== "png")
    throw new InputError(`The format is ${show(format)}, but must be "svg" or "png".`);
  if (typeof title !== "string")
    throw new InputError(`The title is ${show(title)}, but must be text.`);
}

function chartOf(result: Plottable): Chart {
  if (result.command === "fit") return fitChart(result as FitResult);
  if (result.command === "optimize") return optimizeChart(result as OptimizeResult);
  return studyChart(result as Result<StudyRow>, {});
}

async function toSvg(result: Plottable, title: string | undefined): Promise<string> {
  if (result.command === "map") {
    const map = result as MapResult;
    return drawMaps(
      [{ map }],
      title ?? mapTitle(map),
      map.raster.layer === "region" ? [REGION_KEY] : [],
    );
  }
  if (result.command === "sites") {
    const sites = result as SitesResult;
    return drawMaps([{ map: sitesMap(sites) }], title ?? sitesTitle(sites));
  }
  const chart = chartOf(result);
  return drawChart({ ...chart, title: title ?? chart.title });
}

/** Draws a result, as SVG text or as the bytes of a PNG file. */
export function plot(
  result: Plottable,
  options?: PlotOptions & { format?: "svg" },
): Promise<string>;
export function plot(
  result: Plottable,
  options: PlotOptions & { format: "png" },
): Promise<Uint8Array>;
export function plot(result: Plottable, options?: PlotOptions): Promise<string | Uint8Array>;
export async function plot(
  result: Plottable,
  options: PlotOptions = {},
): Promise<string | Uint8Array> {
  check(result, options);
  const svg = await toSvg(result, options.title);
  if (options.format !== "png") return svg;
  // A map is drawn large enough to show every pixel of its raster.
  const { width = 0, height = 0 } = (result as MapResult).raster ?? {};
  return toPng(svg, Math.max(3, Math.ceil(Math.max(width, height) / MAP_SIDE)));
}
