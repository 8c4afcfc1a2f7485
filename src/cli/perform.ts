// Runs a command that gives rows, and prints what comes of it.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { InputError, show } from "../common/errors.js";
import { flagName } from "../common/options.js";
import { version } from "../common/version.js";
import { addOptions, type Computing, type Printable } from "./description.js";
import { readBytes, readScenarios, runOn, type StoredRun } from "./input.js";
import { print, say, write, type Format } from "./output.js";
import { plotFlags, withPlotOptions } from "./plot-flags.js";
import { terminal } from "./streams.js";
import { watched } from "./watch.js";

type Options = Record<string, unknown>;

const SCENARIO = 'a YAML or JSON file, or - for standard input ("hetcov init" writes one)';
const TABLE = "CSV, xlsx, JSON, GeoJSON, KML, KMZ, zip or gzip, or - for standard input";
const LISTS = `
A list is -10,0,10 or start:step:stop or log:start:stop:count.
A path is reuse, small.biasDb or small.pathLoss.breakpointsM[0].
A result saved with --format json may stand for the scenario, and repeats its run.
`;
/** The flags that name a file to write. */
const WRITTEN = ["plot", "export", "out"];

/** The options of the stored result that was given in place of a scenario, if they fit. */
function repeated(command: string, run: StoredRun | undefined, given: object): object {
  if (run?.command !== command) return {};
  const kept = Object.keys(run.options).filter((name) => !(name in given));
  if (kept.length > 0) say("note", `Taking ${kept.map(flagName).join(", ")} from the stored run.`);
  if (run.version !== version) {
    say(
      "note",
      `That run was made by version ${show(run.version)}, and this is ${version}. Seeded digits may differ between versions, within their standard errors.`,
    );
  }
  return run.options;
}

/** A flag's value that has lost its flag, or a list with spaces, arrives as one more path. */
function checkPaths({ takes }: Computing, paths: string[]): void {
  const extra = paths.slice(takes.length);
  const stray = extra.find(
    (path) =>
      takes[0] !== "scenarios" || !(path === "-" || /\.[a-z]+$/i.test(path) || existsSync(path)),
  );
  if (stray !== undefined) {
    const wanted = takes[0] === "scenarios" ? "scenario files" : `one ${takes.join(" and one ")}`;
    throw new InputError(
      `Give ${wanted}, not ${paths.map(show).join(" and ")}. Check that each flag has its value, and write a list with commas and no spaces, as in -10,0,10.`,
    );
  }
  if (paths.filter((path) => path === "-").length > 1)
    throw new InputError(
      'Only one argument can be "-", standard input. Name a file for the other.',
    );
}

/** Reads the arguments, and gives the call that needs only its listeners. */
async function prepare(
  name: string,
  command: Computing,
  paths: string[],
  given: Options,
): Promise<(listeners: Options) => Promise<Printable>> {
  checkPaths(command, paths);
  const { takes, run } = command;
  const last = paths.at(-1)!;
  const file = takes.at(-1) === "file" ? [last === "-" ? await readBytes(last) : last] : [];
  if (takes[0] === "file") return () => run(...([...file, given] as never[]));
  const read = await readScenarios(paths.slice(0, paths.length - file.length));
  if (read.isComparison && takes[0] !== "scenarios")
    throw new InputError(`${show(paths[0])} holds several scenarios, but ${name} takes one.`);
  const options = { ...repeated(name, read.run, given), ...given };
  return (listeners) => runOn(run, read, file, { ...options, ...listeners }) as Promise<Printable>;
}

async function perform(
  name: string,
  command: Computing,
  paths: string[],
  { format, ...given }: Options & { format: Format },
): Promise<void> {
  const run = await prepare(name, command, paths, withPlotOptions(given));
  const heard = new Set<string>();
  let partial: Printable | undefined;
  const keep = command.takes[0] === "scenarios" && {
    onPartial: (result: Printable) => (partial = result),
  };
  async function present(result: Printable): Promise<void> {
    const report = format === "table" ? command.report?.(result, given) : undefined;
    if (report) write(report);
    await print(report === undefined ? result : { ...result, rows: [] }, format, heard);
  }
  try {
    // A reader has no rows to keep, so Ctrl-C may simply end it.
    await present(
      await (command.takes[0] === "file"
        ? run({})
        : watched(heard, (watch) => run({ ...watch, ...keep }))),
    );
    for (const path of WRITTEN.flatMap((flag) => given[flag] ?? [])) say("wrote", String(path));
  } catch (error) {
    const { result } = error as { result?: Printable };
    if (result) await present(result);
    else if (partial) {
      const warning = `Stopped early. Only finished rows are given: ${partial.rows.length} of them.`;
      await print({ ...partial, warnings: [...partial.warnings!, warning] }, format, heard);
    }
    throw error;
  }
}

export function setUpComputing(command: Command, description: Computing): void {
  const { takes, file = TABLE, options, examples } = description;
  for (const argument of takes) {
    if (argument === "file") command.argument("<file>", file);
    else if (argument === "scenario") command.argument("<scenario>", SCENARIO);
    else command.argument("<scenario...>", `${SCENARIO}; several are compared`);
  }
  const lines = examples.map((example) => `  hetcov ${command.name()} ${example}`);
  const canPlot = options.some(({ long }) => long === "--plot");
  addOptions(command, [...options, ...(canPlot ? plotFlags(command.name()) : [])])
    .addHelpText("after", `${takes[0] === "file" ? "" : LISTS}\nExamples:\n${lines.join("\n")}`)
    .allowExcessArguments()
    .action(async () => {
      await perform(command.name(), description, command.args, command.opts());
      // All is written, unless to a terminal, and Node's own tidying is 3% of a short run.
      if (!terminal("stdout") && !terminal("stderr")) process.exit();
    });
}
