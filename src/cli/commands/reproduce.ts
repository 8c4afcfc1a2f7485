import { join } from "node:path";
import { Option } from "commander";
import { reproduce, type ClaimRow, type ReproduceOptions } from "../../commands/reproduce.js";
import { addOptions, type Custom } from "../description.js";
import * as flags from "../flags.js";
import { print, say, type Format } from "../output.js";
import { watched } from "../watch.js";

const EXAMPLES = `
Examples:
  hetcov reproduce --out figures
  hetcov reproduce --out figures --figure 3.7a
  hetcov reproduce --out figures --method analytic`;

/** Few enough columns for a terminal. */
function brief(row: ClaimRow): object {
  const { figure, claim, reading, thesisPercent, computedPercent, verdict } = row;
  return {
    figure,
    "thesis %": thesisPercent,
    "computed %": computedPercent === null ? null : Number(computedPercent.toFixed(1)),
    standardError: row.standardError,
    verdict,
    claim: reading ? `  ${reading}` : claim,
    by: row.method === "simulate" ? "simulation" : (row.approximation ?? "formula"),
    exact: true,
  };
}

async function act({ format, ...options }: ReproduceOptions & { format: Format }): Promise<void> {
  const heard = new Set<string>();
  const result = await watched(heard, (watch) => reproduce({ ...options, ...watch }));
  await print(
    format === "table" ? { ...result, rows: result.rows.map(brief) } : result,
    format,
    heard,
  );
  say("wrote", `${join(options.out, "index.html")} and ${result.files.length - 1} other files`);
}

export default {
  summary: "the thesis's figures with their data, and its quoted numbers checked",
  setUp: (command) =>
    addOptions(command, [
      new Option("--out <folder>", "where to write the plots, their CSV files and index.html"),
      flags.repeated("--figure <list>", "only these, such as 3.3 or 3.7a,4.8 (default: all 27)"),
      new Option("--method <method>", "analytic, simulate or both (default: both)"),
      flags.numeric("--trials <n>", "trials for each simulated marker (default: 1e6)"),
      flags.numeric("--seed <n>", "the same seed gives the same digits (default: 1)"),
      flags.format(),
      ...flags.running(),
    ])
      .addHelpText("after", EXAMPLES)
      .action(act),
} satisfies Custom;
