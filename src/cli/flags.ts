import { Option } from "commander";
import { parseNumber } from "../plan/lists.js";

/** What is not a number stays text, so that the library's message can show it. */
export function numeric(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text) =>
    Number.isNaN(parseNumber(text)) ? text : parseNumber(text),
  );
}

export function repeated(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: string[] = []) => [
    ...earlier,
    text,
  ]);
}

/** Given twice, it takes both lists. */
export function list(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier?: string) =>
    earlier === undefined ? text : `${earlier},${text}`,
  );
}

/** Lists options under a heading of the help. */
function under(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

export function format(): Option {
  return new Option("--format <format>", "how to print the rows")
    .choices(["table", "csv", "json"])
    .default("table");
}

export function plot(): Option {
  return new Option("--plot <file>", "also draw the result, as .svg or .png");
}

export function threshold(usual: string): Option {
  return list("--threshold-db <list>", `SINR thresholds (default: ${usual})`);
}

export function by(): Option {
  return new Option("--by <group>", "split the rows by tier, slope or region");
}

export function running(): Option[] {
  return [
    numeric("--threads <n>", "threads to use (default: all cores, for big work)"),
    new Option("--queue <url>", 'spread the work over "hetcov worker" processes'),
  ];
}

/** The flags of a command on a scenario. A study, unlike a map, has a method and may sweep. */
function scenarioFlags(isStudy: boolean): Option[] {
  const study = (...options: Option[]): Option[] => (isStudy ? options : []);
  return [
    ...under("Changing the scenario:", [
      repeated("--set <path=value>", "put in a value, as in small.biasDb=5 (repeatable)"),
      ...study(repeated("--vary <path=list>", "sweep a number (repeat for a grid)")),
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
    ...under("Output:", [format(), plot()]),
  ];
}

export const onScenario = (): Option[] => scenarioFlags(false);
export const onStudy = (): Option[] => scenarioFlags(true);
