// Runs a command on a scenario file, and prints what comes of it.
import { InputError, show } from "../common/errors.js";
import { flagName } from "../common/options.js";
import { version } from "../common/version.js";
import type { StudyRow } from "../commands/options.js";
import type { Scenario } from "../index.js";
import { readScenario, type ScenarioFile } from "./input.js";
import { print, say, type Format, type Printable } from "./output.js";
import { watched } from "./watch.js";

export type Run = (scenario: Scenario, options: never) => Promise<Printable>;

function onlyPath([path, ...more]: string[]): string {
  if (more.length === 0) return path;
  throw new InputError(
    `Give one scenario, not ${[path, ...more].map(show).join(" and ")}. Check that each flag has its value, and write a list with commas and no spaces, as in -10,0,10.`,
  );
}

/** The options of the stored result that was given in place of a scenario, if they fit. */
function repeated(command: string, { run }: ScenarioFile, given: object): object {
  if (run?.command !== command) return {};
  const kept = Object.keys(run.options).filter((name) => !(name in given));
  if (kept.length > 0) say("note", `Taking ${kept.map(flagName).join(", ")} from the stored run.`);
  if (run.version !== version)
    say("note", `That run was made by version ${show(run.version)}, so digits may differ.`);
  return run.options;
}

/** Warns of an --approximation that no row was computed by. */
function checkUsed(result: Printable, approximation: string | undefined): void {
  const isUsed = (row: object): boolean =>
    (row as StudyRow).approximation?.includes(approximation!) ?? false;
  if (approximation && !result.rows.some(isUsed))
    result.warnings!.push(
      "--approximation changes nothing here. It is for the analysis of a random tier with mutedNear.",
    );
}

export async function perform(
  command: string,
  run: Run,
  paths: string[],
  { format, ...given }: { format: Format; plot?: string; export?: string; approximation?: string },
): Promise<void> {
  const file = await readScenario(onlyPath(paths));
  const { scenario, baseDirectory } = file;
  const options = { ...repeated(command, file, given), ...given, baseDirectory };
  const heard = new Set<string>();
  let partial: Printable | undefined;
  const onPartial = (result: Printable): void => void (partial = result);
  try {
    const result = await watched(heard, (watch) =>
      run(scenario, { ...options, ...watch, ...(command !== "map" && { onPartial }) } as never),
    );
    checkUsed(result, given.approximation);
    // Nobody who asked for a picture wants hundreds of stations scrolling past.
    const isPicture = command === "map" && format === "table" && (given.plot ?? given.export);
    print(isPicture ? { ...result, rows: [] } : result, format, heard);
    for (const written of [given.plot, given.export]) if (written) say("wrote", written);
  } catch (error) {
    if (partial) {
      const warning = `Stopped early. Only finished rows are given: ${partial.rows.length} of them.`;
      print({ ...partial, warnings: [...partial.warnings!, warning] }, format, heard);
    }
    throw error;
  }
}
