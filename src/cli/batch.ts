import type { Command } from "commander";

export function addBatchCommand(program: Command): void {
  program
    .command("batch")
    .description("answer JSON requests from standard input, one a line, until it ends")
    .addHelpText(
      "after",
      `
A request has a command, a scenario (an object or a path) or a file, and may have options and an id.
Its answer is the command's JSON output, or an error, with the same id.

Example:
  echo '{"id":1,"command":"coverage","scenario":"network.yaml","options":{"thresholdDb":[0,10]}}' | hetcov batch`,
    )
    .action(async () => (await import("./batch-answers.js")).answerLines());
}
