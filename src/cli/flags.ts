import { Option, type Command } from "commander";
import { InputError, show } from "../common/errors.js";
import { parseNumber } from "../plan/lists.js";

/** What is not a number stays text, so that the library's message can show it. */
export function numeric(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) =>
    Number.isNaN(parseNumber(text)) ? text : parseNumber(text),
  );
}

/** A flag that may be given again, and then uses every value. */
class Repeatable extends Option {}

export function repeated(flags: string, description: string): Option {
  return new Repeatable(flags, description).argParser((text, earlier: string[] = []) => [
    ...earlier,
    text,
  ]);
}

/** Given twice, it takes both lists. */
export function list(flags: string, description: string): Option {
  return new Repeatable(flags, description).argParser((text, earlier?: string) =>
    earlier === undefined ? text : `${earlier},${text}`,
  );
}

/** Of any other flag that is given twice, Commander would keep the last value and say nothing. */
export function refuseRepeats(command: Command): void {
  for (const option of command.options.filter((option) => !(option instanceof Repeatable))) {
    let first: unknown;
    command.on(`option:${option.name()}`, (value) => {
      if ((first ??= value) === value) return;
      throw new InputError(
        `${option.long} is given twice, as ${show(first)} and ${show(value)}, but takes one value. Keep one, and run the command again for the other.`,
      );
    });
  }
}

/** Lists options under a heading of the help. */
export function under(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

export function format(): Option {
  return new Option("--format <format>", "how to print the rows")
    .choices(["table", "csv", "json"])
    .default("table");
}

export function plot(): Option {
  return new Option("--plot <file>", "also draw the result, as .svg, .png or .pdf");
}

export function threshold(usual: string): Option {
  return list("--threshold-db <list>", `SINR thresholds (default: ${usual})`);
}

export function by(): Option {
  return new Option("--by <group>", "split the rows by tier, slope, region, state or edge");
}

export function link(): Option {
  return list("--link <link>", "downlink (default), uplink, or both with a comma between");
}

export function running(): Option[] {
  return [
    numeric("--threads <n>", "threads to use (default: all cores, for big work)"),
    new Option("--queue <url>", 'spread the work over "hetcov worker" processes'),
  ];
}

export function rateBps(): Option {
  return list("--rate-bps <list>", "rates to give the share of users above, such as 1e6");
}

export function set(): Option {
  return repeated("--set <path=value>", "put in a value, as in small.biasDb=5 (repeatable)");
}

export function where(): Option {
  return repeated(
    "--where <column=value>",
    "keep the rows with one of these values, as in operator=A,B (repeatable)",
  );
}

/** The flags of every command that reads a table. */
export function reading(): Option[] {
  return [
    new Option("--sheet <name>", "the sheet of a workbook, or the file in an archive"),
    new Option("--decimal-mark <mark>", "point or comma, where the file leaves doubt"),
  ];
}

export function output(): Option[] {
  return under("Output:", [format(), plot()]);
}

/** The flags of a command on a scenario. A study, unlike a map, has a method and may sweep. */
function scenarioFlags(isStudy: boolean): Option[] {
  const study = (...options: Option[]): Option[] => (isStudy ? options : []);
  return [
    ...under("Changing the scenario:", [
      set(),
      ...study(
        link(),
        repeated("--vary <path=list>", "sweep numbers or words (repeat for a grid)"),
      ),
    ]),
    ...under("Method:", [
      ...study(
        new Option(
          "--method <method>",
          "analytic, simulate or both (default: analytic if there is a formula)",
        ),
        new Option("--approximation <name>", "for a muted tier: nearest-hole (default) or thesis"),
        numeric("--trials <n>", "trials to simulate (default: 1e6, or 1e5 for users' rates)"),
        numeric("--precision <se>", "simulate until every standard error is this small"),
        new Option("--estimator <name>", "conditional (default), or count to draw the fading"),
        new Option("--backend <name>", "wasm (default) or js"),
      ),
      numeric("--seed <n>", "the same seed gives the same digits (default: 1)"),
      ...running(),
    ]),
    ...under("Among real sites:", [
      new Option("--area <s,w,n,e>", "where the users are (default: the box about the sites)"),
      ...study(
        new Option("--at <lat,lon>", "one place, in place of the area"),
        new Option("--compare-poisson", "add the Poisson network of the same density"),
      ),
    ]),
    ...output(),
  ];
}

export const onScenario = (): Option[] => scenarioFlags(false);
export const onStudy = (): Option[] => scenarioFlags(true);
