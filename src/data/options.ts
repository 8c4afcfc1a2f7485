import { InputError, show } from "../common/errors.js";
import { suggest } from "../common/suggest.js";

/** What every reader of a file accepts. */
export interface FileOptions {
  /** What messages call the file. */
  fileName?: string;
  /** The sheet of a workbook, by name or by number from 1. */
  sheet?: string | number;
  /** Settles numbers such as 1,234 where the file does not. */
  decimalMark?: "point" | "comma";
  signal?: AbortSignal;
}

/** A test of an option's value, and the words for what passes it. */
export type Rule = [accepts: (value: unknown) => boolean, expected: string];

export const isText = (value: unknown): value is string =>
  typeof value === "string" && value.trim() !== "";

export const nameOrNumber: Rule = [
  (value) => isText(value) || (Number.isInteger(value) && Number(value) >= 1),
  "a name, or a number from 1",
];

export const oneOf = (...choices: unknown[]): Rule => [
  (value) => choices.includes(value),
  choices.join(" or "),
];

export const between = (low: number, high: number): Rule => [
  (value) => typeof value === "number" && value >= low && value <= high,
  `a number from ${low} to ${high}`,
];

const fileRules: Record<keyof FileOptions, Rule> = {
  fileName: [isText, "text"],
  sheet: nameOrNumber,
  decimalMark: oneOf("point", "comma"),
  signal: [(value) => value instanceof AbortSignal, "an AbortSignal"],
};

export function checkOptions(options: unknown, ownRules: Record<string, Rule>): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError(`The options must be an object, not ${show(options)}.`);
  }
  const rules = new Map(Object.entries({ ...ownRules, ...fileRules }));
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const rule = rules.get(key);
    if (rule === undefined) {
      throw new InputError(`Unknown option ${show(key)}. ${suggest(key, [...rules.keys()])}`);
    }
    if (!rule[0](value)) throw new InputError(`${key} must be ${rule[1]}, not ${show(value)}.`);
  }
}
