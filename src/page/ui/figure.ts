// An answer and the pinned curves, as all that the page shows and saves of them.
import { REGION_KEY } from "../../plot/model/index.js";
import { liveChart, type LiveChart } from "../chart/live.js";
import type { Picture } from "../model/picture.js";
import { presetName } from "../model/presets.js";
import { commandLine, optionsFor } from "../model/question.js";
import { askedOf, rowsOf, type Answer } from "../work/engine.js";
import type { Pinned } from "./pins.js";

export interface Figure {
  title: string;
  /** One of these two. */
  chart?: LiveChart;
  picture?: Picture;
  /** With pins, each says which curve it is of. */
  rows: object[];
  warnings: string[];
  notes: string[];
  command: string;
}

export function figureOf(answer: Answer, pinned: Pinned[]): Figure {
  const { state, question, picture, excuse } = answer;
  const methods = (["analytic", "simulate"] as const).filter((method) => answer[method]);
  const parts = picture ? [picture] : methods.map((method) => answer[method]!);
  // The command is for the finished answer, whose markers may still be on their way.
  const isBoth = !picture && state.settings.method === "both" && !excuse;
  const options = optionsFor(question, state.settings, isBoth ? ["analytic", "simulate"] : methods);
  // That one method has no answer is usual, and that it failed is not.
  const [, method, obstacle] = /^The (\w+) cannot do (.*)\. Use --method/.exec(excuse ?? "") ?? [];
  const warnings = [
    ...(excuse && !obstacle ? [excuse] : []),
    ...new Set(parts.flatMap(({ warnings }) => warnings)),
    ...pinned.flatMap(({ remarks }) => remarks),
  ];
  const notes = [
    ...(obstacle ? [`The ${method} is left out, as it does not cover this: ${obstacle}.`] : []),
    ...question.remarks,
    ...new Set(parts.flatMap(({ notes }) => notes)),
  ];
  const command = commandLine(question.command, options, askedOf(answer).file?.name);
  if (picture) {
    if (options.layer === "region") notes.unshift(REGION_KEY);
    return { title: picture.title, picture, rows: picture.rows, warnings, notes, command };
  }
  const curves = [
    { name: presetName(state.scenario) ?? "This network", rows: rowsOf(answer) },
    ...pinned,
  ];
  const chart = liveChart(answer, curves);
  const rows = curves.flatMap((curve) =>
    pinned.length > 0 ? curve.rows.map((row) => ({ curve: curve.name, ...row })) : curve.rows,
  );
  return {
    title: chart.title,
    chart,
    rows,
    warnings,
    notes: [...chart.caption, ...notes],
    command,
  };
}
