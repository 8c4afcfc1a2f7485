// What a file in src/cli/commands says of its command.
import type { Command, Option } from "commander";

export interface Printable {
  rows: object[];
  notes?: string[];
  warnings?: string[];
}

/** A command that gives rows. From this it gets its help, formats, progress, Ctrl-C and `batch`. */
export interface Computing<Result extends Printable = Printable> {
  /** One line for the list of commands. */
  summary: string;
  /** The arguments that `run` has before its options. Of "scenarios" there may be several. */
  takes: ["scenarios"] | ["scenario"] | ["scenario", "file"] | ["file"];
  /** Help for the file argument. */
  file?: string;
  /** The library's function. Flags reach it as camelCase options. */
  run(...args: never[]): Promise<Result>;
  options: Option[];
  /** What follows "hetcov NAME". */
  examples: string[];
  /** The text for a terminal, where it is not the table of the rows. */
  report?(result: Result, options: Record<string, unknown>): string | undefined;
}

/** Any other command adds its own arguments and action. */
export interface Custom {
  summary: string;
  setUp(command: Command): void;
}

export type Description = Computing | Custom;

export function addOptions(command: Command, options: Option[]): Command {
  for (const option of options) command.addOption(option);
  return command;
}
