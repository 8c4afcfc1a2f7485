import { answerLines } from "../batch-answers.js";
import type { Custom } from "../description.js";

const HELP = `
A request has a command, a scenario (an object or a path) or a file, and may have options and an id.
Its answer is the command's JSON output, or an error, with the same id.

Example:
  echo '{"id":1,"command":"coverage","scenario":"network.yaml","options":{"thresholdDb":[0,10]}}' | hetcov batch`;

export default {
  summary: "answer JSON requests from standard input, one a line, until it ends",
  setUp: (command) => command.addHelpText("after", HELP).action(answerLines),
} satisfies Custom;
