// The entry "hetcov/plot". It stands apart so that code which only computes never loads Vega.
import { toPdf } from "#pdf";
import { toPng } from "#png";
import type { MapResult } from "../commands/map/result.js";
import type { Result } from "../commands/options.js";
import type { FigureOptions } from "../commands/plot-options.js";
import { InputError, show } from "../common/errors.js";
import type { FitResult } from "../data/fit/result.js";
import type { SitesResult } from "../data/sites/index.js";
import { isRecord } from "../plan/lists.js";
import type { Charted } from "./model/chart.js";
import { merged } from "./model/merge.js";
import { SUBJECTS } from "./model/study-chart.js";
import { figureOf, PER_INCH } from "./options.js";
import { checkFigure, PICTURES } from "./pictures.js";

export interface PlotOptions extends FigureOptions {
  /** Default "svg". "pdf" needs Node. */
  format?: "svg" | "png" | "pdf";
  /** Stops the painting of a PNG. */
  signal?: AbortSignal;
}

/** What a command's function returns, or its JSON output parsed again. */
export type Plottable = Result<object> | FitResult | SitesResult | Envelope;

/** What every result has. */
type Envelope = Pick<Result<object>, "command" | "version" | "rows" | "notes" | "warnings">;

/** Several results share one plot. A record's keys are their names in the legend. */
type Results = Plottable | Plottable[] | Record<string, Plottable>;

const FORMATS = ["svg", "png", "pdf"];
/** What journals ask of line art. */
const PRINT_DPI = 600;
/** On a side. The painter holds four bytes for each pixel. */
const MOST_PIXELS = 8000;

function sizeOf(svg: string): number[] {
  return /viewBox="0 0 (\S+) ([^"]+)"/.exec(svg)!.slice(1).map(Number);
}

type Drawn = Pick<Envelope, "command" | "rows">;

function checked(result: Drawn): Drawn {
  const commands = Object.keys(PICTURES);
  if (!commands.includes(result?.command) || !Array.isArray(result.rows)) {
    throw new InputError(
      `Cannot plot ${show(result?.command ?? result)}. Give the whole result of one of: ${commands.join(", ")}.`,
    );
  }
  if (result.rows.length === 0 && result.command !== "map")
    throw new InputError("Cannot plot a result that has no rows.");
  return result;
}

function asOne(given: Results): Drawn {
  const isSeveral = Array.isArray(given) || (isRecord(given) && typeof given.command !== "string");
  const named = isSeveral ? Object.entries(given as Record<string, Charted & Envelope>) : [];
  if (named.length === 0) return checked(given as Plottable);
  for (const [, result] of named) checked(result);
  if (named.length === 1) return named[0][1];
  for (const [, { command }] of named) {
    if (command !== "optimize" && !Object.hasOwn(SUBJECTS, command))
      throw new InputError(`Results of ${command} cannot share a plot. Plot them apart.`);
  }
  return merged(
    named.map(([name, result], i) => [Array.isArray(given) ? `result ${i + 1}` : name, result]),
  );
}

/** Draws one result or several, as SVG text or as the bytes of a PNG or PDF file. */
export function plot(results: Results, options?: PlotOptions & { format?: "svg" }): Promise<string>;
export function plot(
  results: Results,
  options: PlotOptions & { format: "png" | "pdf" },
): Promise<Uint8Array>;
export function plot(results: Results, options?: PlotOptions): Promise<string | Uint8Array>;
export async function plot(
  results: Results,
  options: PlotOptions = {},
): Promise<string | Uint8Array> {
  const result = asOne(results);
  const { format = "svg", signal, ...look } = options ?? {};
  if (!FORMATS.includes(format))
    throw new InputError(`The format is ${show(format)}, but must be "svg", "png" or "pdf".`);
  const figure = figureOf(look);
  checkFigure(result as Charted, figure);
  const svg = await PICTURES[result.command](result as never, figure);
  if (format === "svg") return svg;
  if (format === "pdf") return toPdf(svg, sizeOf(svg));
  // A map is drawn large enough to show every pixel of its raster.
  const { width = 0, height = 0 } = (result as MapResult).raster ?? {};
  const least = figure.style === "column" ? PRINT_DPI / PER_INCH : 3;
  const [across, up] = sizeOf(svg);
  const zoom = Math.max(least, Math.ceil((1.05 * Math.max(width, height)) / across));
  return toPng(svg, Math.min(zoom, MOST_PIXELS / Math.max(across, up)), signal);
}
