// An answer and the pinned curves, as all that the page shows and saves of them.
import { captionOf, rowsOf, specOf, type Spec } from "../chart/spec.js";
import { presetName } from "../model/presets.js";
import { commandLine, optionsFor, type Question } from "../model/question.js";
import type { Answer } from "../work/engine.js";
import type { MapPicture } from "../work/map-picture.js";
import type { Pinned } from "./pins.js";

export interface Figure {
  title: string;
  /** For a chart. A map has `picture`. */
  spec?: Spec;
  picture?: MapPicture;
  caption: string;
  /** With pins, each says which curve it is of. */
  rows: object[];
  warnings: string[];
  notes: string[];
  command: string;
}

function groupNotes({ command, options: { by, layer } }: Question): string[] {
  return [
    (by ?? layer) === "region" &&
      "A region lists the slope that each tier's nearest station is on, with 0 for the near one.",
    by === "slope" && "Slope 0 is the near one.",
    by !== undefined && command === "coverage" && "Each curve is among the users of its own group.",
  ].filter((note) => note !== false);
}

export function figureOf(answer: Answer, pinned: Pinned[]): Figure {
  const { state, question, picture, excuse } = answer;
  const methods = (["analytic", "simulate"] as const).filter((method) => answer[method]);
  const parts = picture ? [picture.map] : methods.map((method) => answer[method]!);
  // The command is for the finished answer, whose markers may still be on their way.
  const isBoth = !picture && state.settings.method === "both" && !excuse;
  const options = optionsFor(question, state.settings, isBoth ? ["analytic", "simulate"] : methods);
  const shared = {
    warnings: [
      ...(excuse ? [excuse.replace(/ Use --method \w+\.$/, "")] : []),
      ...new Set(parts.flatMap(({ warnings }) => warnings)),
      ...pinned.flatMap(({ remarks }) => remarks),
    ],
    notes: [
      ...question.remarks,
      ...groupNotes(question),
      ...new Set(parts.flatMap(({ notes }) => notes)),
    ],
    command: commandLine(question.command, options),
  };
  if (picture)
    return {
      ...shared,
      title: picture.title,
      picture,
      caption: "",
      rows: picture.map.rows,
    };

  const curves = [
    { name: presetName(state.scenario) ?? "This network", rows: rowsOf(answer) },
    ...pinned,
  ];
  const spec = specOf(answer, curves);
  const rows = curves.flatMap((curve) =>
    pinned.length > 0 ? curve.rows.map((row) => ({ curve: curve.name, ...row })) : curve.rows,
  );
  return { ...shared, title: spec.title, spec, caption: captionOf(rows, spec), rows };
}
