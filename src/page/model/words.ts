// The library's messages speak of the command's flags. The page has fields in their place.
import { flagName } from "../../common/options.js";
import { FILE_OPTIONS } from "./file-options.js";
import { FIELDS } from "./settings.js";

const LABELS = new Map<string, string>([
  ...Object.values(FILE_OPTIONS)
    .flatMap(Object.entries)
    .map(([name, [label]]): [string, string] => [flagName(name), label]),
  ...Object.values(FIELDS).map(({ flag, label }): [string, string] => [flag, label]),
]);

/** As in "--method simulate". */
const CHOSEN: Record<string, string> = {
  analytic: "the analysis",
  simulate: "the simulation",
  both: "both methods",
  uplink: "the uplink",
  downlink: "the downlink",
};

/** Quoted text is the user's own, and is passed over. */
const FLAG = /"[^"]*"|(?<![\w-])(--[a-z][a-z-]*)(?: (analytic|simulate|both|uplink|downlink)\b)?/g;

function hasForeignFlag(sentence: string): boolean {
  return [...sentence.matchAll(FLAG)].some(([, flag]) => flag && !LABELS.has(flag));
}

function withLabels(sentence: string): string {
  const worded = sentence.replace(FLAG, (quoted, flag?: string, value?: string) => {
    if (!flag) return quoted;
    const label = LABELS.get(flag)?.replace(/ \(.*\)$/, "") ?? flag.slice(2).replaceAll("-", " ");
    return value ? CHOSEN[value] : `“${label}”`;
  });
  return sentence.startsWith("--") ? worded[0].toUpperCase() + worded.slice(1) : worded;
}

/** A line's first sentence says what is wrong. Later advice goes if the page cannot follow it. */
export function forPage(message: string): string {
  const line = (text: string): string =>
    text
      .split(/(?<=[.?]) (?=[A-Z-])/)
      .filter((sentence, i) => i === 0 || !hasForeignFlag(sentence))
      .map(withLabels)
      .join(" ");
  return message.split("\n").map(line).join("\n");
}
