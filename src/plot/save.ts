// What the `plot` option of a function does.
import type { PlotRequest } from "../commands/plot-options.js";
import { InputError } from "../common/errors.js";
import type { RunOptions } from "../run/session.js";
import { curveOf } from "./curve.js";
import { plot, type PlotOptions, type Plottable } from "./index.js";
import { figureOf } from "./options.js";
import { checkFigure } from "./pictures.js";

/** Refuses, before any work, the figure options that can already be seen to be wrong. */
export function checkPlot(command: string, options: PlotRequest): void {
  if (!options.plot)
    throw new InputError("The figure's options need --plot, with a file to draw it in.");
  checkFigure({ command, options: { ...options } }, figureOf(options.plotOptions ?? {}));
}

/** The contents of the file that `options.plot` names. */
export async function figureFor(
  result: Plottable,
  { plot: path, plotOptions = {}, signal, threads, queue }: PlotRequest & RunOptions,
): Promise<string | Uint8Array> {
  const curve = await curveOf(result as never, figureOf(plotOptions), { signal, threads, queue });
  const format = path!.slice(-3).toLowerCase() as PlotOptions["format"];
  const drawn = { ...result, curve };
  return plot(drawn, { ...plotOptions, format, signal });
}
