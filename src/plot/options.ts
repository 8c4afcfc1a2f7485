// Checks a figure's options, and settles what the style leaves to them.
import type { FigureOptions } from "../commands/plot-options.js";
import { between, flag, oneOf } from "../common/checks.js";
import { InputError, show } from "../common/errors.js";
import { checkOptions, flagName, later, passing } from "../common/options.js";
import { parseNumber } from "../plan/lists.js";
import type { Axis } from "./model/chart.js";

/** A sheet is laid out in CSS pixels. */
export const PER_INCH = 96;
const COLUMN_IN = 3.5;

const isText = (value: unknown): boolean => typeof value === "string";
const isTexts = (value: unknown): boolean => Array.isArray(value) && value.every(isText);
const words = passing(isText, "text");
const scale = oneOf(["linear", "log"]);

const CHECKS = {
  style: oneOf(["screen", "column"]),
  widthIn: between(2, 40),
  heightIn: between(1, 40),
  title: words,
  caption: passing((value) => isText(value) || typeof value === "boolean", "text, true or false"),
  xLabel: words,
  yLabel: words,
  xRange: later,
  yRange: later,
  xScale: scale,
  yScale: scale,
  legend: oneOf([
    "below",
    "inside",
    "top-left",
    "top-right",
    "bottom-left",
    "bottom-right",
    "none",
  ]),
  labels: passing(isTexts, "a list of texts"),
  outage: flag(),
  panels: passing((value) => isTexts([value].flat()) && `${value}` !== "", "names of fields"),
} satisfies Record<keyof FigureOptions, unknown>;

export interface Figure extends Omit<FigureOptions, "xRange" | "yRange" | "panels"> {
  xRange?: Axis["range"];
  yRange?: Axis["range"];
  panels?: string[];
}

function rangeOf(name: string, given: unknown): Axis["range"] {
  if (given === undefined) return undefined;
  const ends =
    typeof given === "string"
      ? given.split(/[:,]/).map((end) => (end.trim() === "" ? null : parseNumber(end)))
      : [given].flat();
  const [low, high] = ends as (number | null)[];
  const isEnd = (end: unknown): boolean => end === null || Number.isFinite(end);
  if (ends.length === 2 && ends.every(isEnd) && (low ?? -Infinity) < (high ?? Infinity))
    return [low, high];
  throw new InputError(
    `${flagName(name)} is ${show(given)}, but must be LOW:HIGH, with the lower end first. Either may be left out.`,
  );
}

export function figureOf(options: FigureOptions): Figure {
  checkOptions(options, CHECKS);
  const { xRange, yRange, panels, ...given } = options;
  const column = { widthIn: COLUMN_IN, title: "", caption: false, legend: "inside" } as const;
  return {
    ...(options.style === "column" && column),
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    xRange: rangeOf("xRange", xRange),
    yRange: rangeOf("yRange", yRange),
    panels: panels && [...new Set([panels].flat().flatMap((names) => names.split(/\s*,\s*/)))],
  } as Figure;
}

/** Refuses the options that a picture has no use for, so that none is dropped unseen. */
export function refuse(figure: Figure, names: (keyof Figure)[], what: string): void {
  const name = names.find((option) => (figure[option] ?? false) !== false);
  if (name) throw new InputError(`${flagName(name)} does not apply to ${what}. Leave it out.`);
}

/** The caption that the user asked for, given the usual sentences. */
export function captionOf({ caption = true }: Figure, usual: string[]): string {
  return caption === true ? usual.join(" ") : caption || "";
}
