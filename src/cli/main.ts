import { Command, CommanderError } from "commander";
import { withoutPasswords } from "../common/errors.js";
import { version } from "../common/version.js";
import { InputError } from "../index.js";
import { addBatchCommand } from "./batch.js";
import { addFileCommands } from "./file-commands.js";
import { addInitCommands } from "./init.js";
import { say } from "./output.js";
import { addReproduceCommand } from "./reproduce.js";
import { addScenarioCommands } from "./scenario-commands.js";
import { addServeCommand } from "./serve.js";
import { addWorkerCommand } from "./worker.js";

const BAD_INPUT = 2;
const FAILURE = 1;

function exitCode(error: unknown): number {
  // Commander has already printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const { name, message } = error as Error;
  say("error", name === "AbortError" ? "Interrupted." : (message ?? String(error)));
  return error instanceof InputError ? BAD_INPUT : FAILURE;
}

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) =>
  process.exit(error.code === "EPIPE" ? 0 : exitCode(error)),
);
// With nobody to hear the notes, the rows are still wanted.
process.stderr.on("error", () => {});

const program = new Command("hetcov")
  .description("Coverage of dense multi-tier cellular networks, by formula and by simulation.")
  .version(version)
  .addHelpText(
    "after",
    "\nTo start:\n  hetcov init network.yaml\n  hetcov coverage network.yaml --method both\n  hetcov coverage --help",
  )
  .configureOutput({ outputError: (text, write) => write(withoutPasswords(text)) })
  .configureHelp({ subcommandTerm: (command) => command.name() })
  .showHelpAfterError("(Add --help to see what it takes.)")
  .exitOverride();
addScenarioCommands(program);
addFileCommands(program);
addReproduceCommand(program);
addServeCommand(program);
addInitCommands(program);
addBatchCommand(program);
addWorkerCommand(program);
program.parseAsync().catch((error) => (process.exitCode = exitCode(error)));
