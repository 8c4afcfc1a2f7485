// Several results as one, whose rows say which they are of.
import type { StudyRow } from "../../commands/options.js";
import { InputError, show } from "../../common/errors.js";
import { byPath } from "../../plan/lists.js";
import type { Link } from "../../plan/words.js";
import type { Charted } from "./chart.js";

/** Options that change what a row's numbers mean, so that results must agree in them. */
const MEANINGS: Record<string, [option: string, usual: string]> = {
  optimize: ["metric", "coverage"],
  percentiles: ["of", "sinr"],
};

export function merged(results: [name: string, result: Charted][]): Charted {
  const [[, first]] = results;
  const kindOf = ({ command, options }: Charted): string =>
    [
      command,
      ...(MEANINGS[command] ? [options[MEANINGS[command][0]] ?? MEANINGS[command][1]] : []),
      ...(options.rateBps === undefined ? [] : ["with rateBps"]),
    ].join(" ");
  for (const [name, result] of results) {
    if (kindOf(result) === kindOf(first)) continue;
    throw new InputError(
      `${show(name)} is a result of ${kindOf(result)}, and the first of ${kindOf(first)}. Plot them apart.`,
    );
  }
  const linkOf = ({ options }: Charted): Link => (options.link as Link) ?? "downlink";
  const isOneLink = results.every(([, result]) => linkOf(result) === linkOf(first));
  const gather = (part: "rows" | "curve"): StudyRow[] =>
    results.flatMap(([name, result]) =>
      (result[part] ?? []).map((row) => ({
        ...(!isOneLink && { link: linkOf(result) }),
        ...row,
        scenario: row.scenario === undefined ? name : `${name}, ${row.scenario}`,
      })),
    );
  const vary = Object.assign(
    {},
    ...results.map(([, { options }]) => byPath("--vary", options.vary)),
  );
  return {
    command: first.command,
    scenario: first.scenario ?? first.scenarios?.[0].scenario,
    options: { ...first.options, vary, link: isOneLink ? first.options.link : undefined },
    rows: gather("rows"),
    curve: gather("curve"),
  };
}
