// Checks a library call's options. Messages use the flags' names, which the command shares.
import * as z from "zod/mini";
import { check, keys } from "./checks.js";

type Checks = Record<string, z.ZodMiniType>;

/** Checked where it is parsed. */
export const later = z.unknown();

/** `expected` finishes "must be ...". */
export function passing(test: (value: unknown) => boolean, expected: string): z.ZodMiniType {
  return z.custom(test, { error: `must be ${expected}.` });
}

export const abortSignal = passing((value) => value instanceof AbortSignal, "an AbortSignal");

export function flagName(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

const WITHOUT_FLAG = /^(signal|baseDirectory|fileName|on[A-Z].*)$/;

/** Refuses unknown options and wrong values. Every option may be left out. */
export function checkOptions(options: unknown, checks: Checks): void {
  // Building the schema of the whole costs a good part of an analysis, so only faults pay for it.
  const isRight = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(checks, name) && (value === undefined || checks[name].safeParse(value).success);
  if (options?.constructor === Object && Object.entries(options).every(isRight)) return;
  const optional = Object.entries(checks).map(([name, schema]) => [name, z.optional(schema)]);
  check(keys(Object.fromEntries(optional)), options, ([key]) => {
    if (key === undefined) return "The options argument";
    const name = String(key);
    const isFlag = Object.hasOwn(checks, name) && !WITHOUT_FLAG.test(name);
    return isFlag ? flagName(name) : `The option ${name}`;
  });
}
