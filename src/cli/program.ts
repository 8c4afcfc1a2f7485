// Reads the arguments, runs the command, and turns a failure into a message and an exit code.
import { Command, CommanderError } from "commander";
import { InputError, withoutPasswords } from "../common/errors.js";
import { version } from "../common/version.js";
import type { Description } from "./description.js";
import { refuseRepeats } from "./flags.js";
import { say } from "./output.js";
import { setUpComputing } from "./perform.js";
import { emit } from "./streams.js";
import { printable } from "./table.js";

const BAD_INPUT = 2;
const FAILURE = 1;

const TO_START = `
To start:
  hetcov init network.yaml
  hetcov coverage network.yaml --method both
  hetcov coverage --help`;

export interface Listed {
  name: string;
  heading?: string;
  description: Description;
}

function exitCode(error: unknown): number {
  // Commander has already printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  const { name, message } = error as Error;
  say("error", name === "AbortError" ? "Interrupted." : (message ?? String(error)));
  return error instanceof InputError ? BAD_INPUT : FAILURE;
}

export async function runProgram(commands: Listed[]): Promise<void> {
  const program = new Command("hetcov")
    .description("Coverage of dense multi-tier cellular networks, by formula and by simulation.")
    .version(version)
    .addHelpText("after", TO_START)
    .configureOutput({
      writeOut: (text) => emit("stdout", text),
      writeErr: (text) => emit("stderr", text),
      outputError: (text, write) => write(printable(withoutPasswords(text))),
    })
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .showHelpAfterError("(Add --help to see what it takes.)")
    .exitOverride();
  program
    .commandsGroup(commands[0].heading ?? "")
    .helpCommand("help [command]", "explain a command");
  for (const { name, heading = "", description } of commands) {
    const command = program.command(name).description(description.summary).helpGroup(heading);
    if ("setUp" in description) description.setUp(command);
    else setUpComputing(command, description);
    refuseRepeats(command);
  }
  await program.parseAsync().catch((error) => {
    process.exitCode = exitCode(error);
    // Left to end by itself, Node first drops its listeners, and the echo of a Ctrl-C kills it.
    if (error?.name === "AbortError") process.stdout.write("", () => process.exit());
  });
}
