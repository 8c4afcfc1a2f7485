// The flags that say how a figure looks. The library takes them together, as `plotOptions`.
import { Option } from "commander";
import { list, numeric, repeated, under } from "./flags.js";

type Options = Record<string, unknown>;

function forAny(): Option[] {
  return [
    new Option("--style <name>", "screen (default), or column: 3.5 inches wide, for a journal"),
    numeric("--width-in <inches>", "the figure's width"),
    new Option("--title <text>", 'in place of the usual one, or "" for none'),
    new Option("--caption <text>", "in place of the usual one"),
    new Option("--no-caption", "leave the caption out"),
    new Option("--legend <place>", "below, inside, top-left and the other corners, or none"),
  ];
}

function forCharts(): Option[] {
  return [
    numeric("--height-in <inches>", "the figure's height"),
    repeated("--label <text>", "in place of a legend entry (repeat for each)"),
    new Option("--x-label <text>", "the title of the x axis; --y-label likewise"),
    new Option("--x-range <low:high>", "its ends; --y-range likewise"),
    new Option("--x-scale <scale>", "linear or log; --y-scale likewise"),
    ...["--y-label <text>", "--y-range <low:high>", "--y-scale <scale>"].map((flags) =>
      new Option(flags).hideHelp(),
    ),
  ];
}

const outage = (): Option => new Option("--outage", "draw 1 - coverage, on a logarithmic axis");
const panels = (): Option => list("--panels <fields>", "the columns to draw, a panel each");

/** For a command that has --plot. */
export function plotFlags(command: string): Option[] {
  return under("The figure of --plot:", [
    ...(command === "coverage" ? [outage()] : []),
    ...(["rate", "distance", "association", "predict", "place"].includes(command)
      ? [panels()]
      : []),
    ...forAny(),
    ...(["map", "sites"].includes(command) ? [] : forCharts()),
  ]);
}

/** The options of a command line, with those of the figure moved into `plotOptions`. */
export function withPlotOptions(given: Options): Options {
  const names = [outage(), panels(), ...forAny(), ...forCharts()].map((flag) =>
    flag.attributeName(),
  );
  const [figure, rest]: Options[] = [{}, {}];
  for (const [name, value] of Object.entries(given))
    (names.includes(name) ? figure : rest)[name === "label" ? "labels" : name] = value;
  return Object.keys(figure).length > 0 ? { ...rest, plotOptions: figure } : rest;
}
