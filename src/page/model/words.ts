// The library's messages speak of the command's flags and a file's keys. The page has fields.
import { flagName } from "../../common/options.js";
import { FIELDS as RESULTS } from "../../plot/model/index.js";
import { keyAt, placesOf } from "../../scenario/outline.js";
import { split } from "../../scenario/paths.js";
import { FILE_OPTIONS } from "./file-options.js";
import { CHOICES, FIELDS } from "./settings.js";

const fileOptions = Object.values(FILE_OPTIONS).flatMap(Object.entries);
const quoted = (label: string): string => `“${label.replace(/ \(.*\)$/, "")}”`;

/** By a flag, or a flag and its value. */
const WORDS = new Map<string, string>([
  ...fileOptions.map(([name, [label]]) => [flagName(name), quoted(label)]),
  ...Object.entries(FIELDS).flatMap(([name, { flag, label }]) => [
    [flag, quoted(label)],
    ...Object.entries(CHOICES[name as keyof typeof CHOICES] ?? {}).map(([value, words]) => [
      `${flag} ${value}`,
      `${quoted(label)} set to ${quoted(words)}`,
    ]),
  ]),
  ["--method analytic", "the analysis"],
  ["--method simulate", "the simulation"],
  ["--method both", "both methods"],
  ["--link uplink", "the uplink"],
  ["--link downlink", "the downlink"],
  ["--median", quoted(CHOICES.shadowing.median)],
] as [string, string][]);

// In both, quoted text is the user's own, and is passed over.
const FLAG = /"[^"]*"|(?<![\w-])(--[a-z][a-z-]*)( [a-z][a-z-]*)?/g;
const KEY = /"[^"]*"|(?<![\w./-])([a-z]+(?:[A-Z]\w*|\.\w+|\[\d+\])+)(?: \((tier "[^"]*")\))?/g;

function hasForeignFlag(sentence: string): boolean {
  return [...sentence.matchAll(FLAG)].some(([, flag]) => flag && !WORDS.has(flag));
}

function withLabels(sentence: string): string {
  const worded = sentence.replace(FLAG, (text, flag?: string, value = "") => {
    if (!flag) return text;
    return (
      WORDS.get(text) ?? (WORDS.get(flag) ?? quoted(flag.slice(2).replaceAll("-", " "))) + value
    );
  });
  return sentence.startsWith("--") ? worded[0].toUpperCase() + worded.slice(1) : worded;
}

/** A line's first sentence says what is wrong. Later advice goes if the page cannot follow it. */
export function withoutFlags(message: string): string {
  const line = (text: string): string =>
    text
      .split(/(?<=[.?]) (?=[A-Z-])/)
      .filter((sentence, i) => i === 0 || !hasForeignFlag(sentence))
      .map(withLabels)
      .join(" ");
  return message.split("\n").map(line).join("\n");
}

/** A message may start a path at the top, at a tier, or at its last key. */
function labelOf(path: string): string | undefined {
  if (Object.hasOwn(RESULTS, path)) return quoted(RESULTS[path as keyof typeof RESULTS].title);
  const keys = split(path);
  if (keys[0] === "sites") {
    const option = FILE_OPTIONS.sites[keys[1]];
    return option && `${quoted(option[0])} as you open the list`;
  }
  const starts = ["", "tiers", ...placesOf(String(keys[0]))];
  const about = starts.map((start) => keyAt([...start.split(".").filter(Boolean), ...keys]));
  const label = about.find(Boolean)?.label;
  return label && quoted(label);
}

/** For what is said of the network in the form. What is said of a file keeps the file's keys. */
export function forPage(message: string): string {
  return withoutFlags(message)
    .replace(KEY, (text, path?: string, tier?: string) => {
      const label = path && labelOf(path);
      return label ? [label, tier].filter(Boolean).join(" of ") : text;
    })
    .replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}
