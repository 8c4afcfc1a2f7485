// Runs a command that gives rows, and prints what comes of it.
import type { Command } from "commander";
import type { StudyRow } from "../commands/options.js";
import { InputError, show } from "../common/errors.js";
import { flagName } from "../common/options.js";
import { version } from "../common/version.js";
import { addOptions, type Computing, type Printable } from "./description.js";
import { readBytes, readScenario, type ScenarioFile } from "./input.js";
import { print, say, write, type Format } from "./output.js";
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
function repeated(command: string, { run }: ScenarioFile, given: object): object {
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

/** Warns of an --approximation that no row was computed by. */
function checkUsed(result: Printable, approximation: unknown): void {
  const isUsed = (row: object): boolean =>
    (row as StudyRow).approximation?.includes(approximation as string) ?? false;
  if (approximation && !result.rows.some(isUsed))
    result.warnings!.push(
      "--approximation changes nothing here. It is for the analysis of a random tier with mutedNear.",
    );
}

/** The library function's arguments, and the options that come with them. */
async function readArguments(
  name: string,
  { takes }: Computing,
  paths: string[],
  given: Options,
): Promise<[unknown[], Options]> {
  if (paths.length > takes.length) {
    throw new InputError(
      `Give one ${takes.join(" and one ").replace("scenarios", "scenario")}, not ${paths.map(show).join(" and ")}. Check that each flag has its value, and write a list with commas and no spaces, as in -10,0,10.`,
    );
  }
  if (paths.filter((path) => path === "-").length > 1)
    throw new InputError(
      'Only one argument can be "-", standard input. Name a file for the other.',
    );
  const last = paths.at(-1)!;
  const file = takes.at(-1) === "file" ? [last === "-" ? await readBytes(last) : last] : [];
  if (takes[0] === "file") return [file, given];
  const read = await readScenario(paths[0]);
  const { scenario, baseDirectory } = read;
  return [[scenario, ...file], { ...repeated(name, read, given), ...given, baseDirectory }];
}

async function perform(
  name: string,
  command: Computing,
  paths: string[],
  { format, ...given }: Options & { format: Format },
): Promise<void> {
  const [args, options] = await readArguments(name, command, paths, given);
  const heard = new Set<string>();
  let partial: Printable | undefined;
  if (command.options.some((option) => option.long === "--vary"))
    options.onPartial = (result: Printable) => (partial = result);
  const run = (watch: object): Promise<Printable> =>
    command.run(...([...args, { ...options, ...watch }] as never[]));
  function present(result: Printable): void {
    checkUsed(result, given.approximation);
    const report = format === "table" ? command.report?.(result, given) : undefined;
    if (report) write(report);
    print(report === undefined ? result : { ...result, rows: [] }, format, heard);
  }
  try {
    // A reader has no rows to keep, so Ctrl-C may simply end it.
    present(await (command.takes[0] === "file" ? run({}) : watched(heard, run)));
    for (const path of WRITTEN.flatMap((flag) => given[flag] ?? [])) say("wrote", String(path));
  } catch (error) {
    const { result } = error as { result?: Printable };
    if (result) present(result);
    else if (partial) {
      const warning = `Stopped early. Only finished rows are given: ${partial.rows.length} of them.`;
      print({ ...partial, warnings: [...partial.warnings!, warning] }, format, heard);
    }
    throw error;
  }
}

export function setUpComputing(command: Command, description: Computing): void {
  const { takes, file = TABLE, options, examples } = description;
  for (const argument of takes) {
    if (argument === "file") command.argument("<file>", file);
    else command.argument("<scenario>", SCENARIO);
  }
  const lines = examples.map((example) => `  hetcov ${command.name()} ${example}`);
  addOptions(command, options)
    .addHelpText("after", `${takes[0] === "file" ? "" : LISTS}\nExamples:\n${lines.join("\n")}`)
    .allowExcessArguments()
    .action(() => perform(command.name(), description, command.args, command.opts()));
}
