// What --set does to a scenario.
import { resolvePath, tierNames, withValues, type Target } from "../scenario/paths.js";
import type { Scenario } from "../scenario/types.js";
import { isRecord, parseNumber, splitAtEquals } from "./lists.js";

/** Quoted text, or a bare word or number between the punctuation of a list or a block. */
const TOKEN = /"(?:[^"\\]|\\.)*"|[^\s{}[\]:,](?:[^{}[\]:,]|(?<=\bEPSG):)*/g;

function bare(text: string): unknown {
  const word = text.trim();
  if (!Number.isNaN(parseNumber(word))) return parseNumber(word);
  return /^(true|false|null)$/.test(word) ? JSON.parse(word) : word.replace(/^'(.*)'$/, "$1");
}

/** JSON whose words need no quotes, which shells tend to eat. Else the text, for the message. */
function structured(text: string): unknown {
  try {
    return JSON.parse(
      text.replace(TOKEN, (token) => (token[0] === '"' ? token : JSON.stringify(bare(token)))),
    );
  } catch {
    return text;
  }
}

/** The key's type says how to read the text, so that a tier may be named 5. */
function valueOf(text: string, { type, entryType }: Target): unknown {
  if (text.trim() === "null") return null;
  if (type === "string") return /^".*"$/.test(text) ? structured(text) : text;
  if (/^\s*[[{"]/.test(text)) return structured(text);
  if (entryType === "string") return [text];
  return entryType === "number" ? structured(`[${text}]`) : bare(text);
}

/** A copy with each "PATH=VALUE", or each entry of a record, put in. It is not yet validated. */
export function assign(scenario: Scenario, set: unknown): Scenario {
  // What is no scenario at all is better refused as it was given.
  if (set === undefined || !isRecord(scenario)) return scenario;
  if (isRecord(set)) return withValues(scenario, set);
  for (const item of [set].flat()) {
    // Both a tier's name and a value may hold "=".
    const names = tierNames(scenario).filter((name) => String(item).startsWith(`${name}.`));
    const from = Math.max(0, ...names.map((name) => name.length));
    const [path, text] = splitAtEquals("--set", item, (all) => all.indexOf("=", from));
    scenario = withValues(scenario, { [path]: valueOf(text, resolvePath(scenario, path)) });
  }
  return scenario;
}
