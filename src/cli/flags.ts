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

export function format(): Option {
  return new Option("--format <format>", "how to print the rows")
    .choices(["table", "csv", "json"])
    .default("table");
}

export function plot(): Option {
  return new Option("--plot <file>", "also draw the result, as .svg or .png");
}

export function threshold(usual: string): Option {
  return new Option("--threshold-db <list>", `SINR thresholds (default: ${usual})`);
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

export function onScenario(): Option[] {
  return [
    repeated("--set <path=value>", "change the scenario, as in small.biasDb=5 (repeatable)"),
    new Option(
      "--area <s,w,n,e>",
      "among real sites: where the users are (default: the box about the sites)",
    ),
    numeric("--seed <n>", "the same seed gives the same digits (default: 1)"),
    format(),
    plot(),
    ...running(),
  ];
}

export function onStudy(): Option[] {
  return [
    new Option(
      "--method <method>",
      "analytic, simulate or both (default: analytic if there is a formula)",
    ),
    repeated("--vary <path=list>", "sweep a number of the scenario (repeat for a grid)"),
    numeric("--trials <n>", "trials to simulate, such as 1e7 (default: 1e6)"),
    numeric("--precision <se>", "simulate until every standard error is this small"),
    new Option(
      "--estimator <name>",
      "conditional, or count to draw fading and count (default: conditional)",
    ),
    new Option(
      "--approximation <name>",
      "for a muted tier: nearest-hole or thesis (default: nearest-hole)",
    ),
    new Option("--backend <name>", "wasm or js (default: wasm)"),
    new Option("--at <lat,lon>", "among real sites: one place, in place of the area"),
    new Option(
      "--compare-poisson",
      "among real sites: add the Poisson network of the same density",
    ),
    ...onScenario(),
  ];
}
