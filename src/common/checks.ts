// Small zod pieces whose messages finish the sentence "KEY is VALUE, but ...".
import * as z from "zod/mini";
import { InputError, show } from "./errors.js";
import { suggest } from "./suggest.js";

function range(least: number, most: number): string {
  const short = (value: number): string =>
    /00000/.test(String(value)) ? value.toExponential().replace("+", "") : String(value);
  return `from ${short(least)} to ${short(most)}`;
}

/** `hint` is for a value below the range. */
export function between(least: number, most: number, hint: string = ""): z.ZodMiniNumber<number> {
  const error = `must be a number ${range(least, most)}.`;
  const tooLow = hint ? `${error} ${hint}` : error;
  const checks = [z.gte(least, { error: tooLow }), z.lte(most, { error })];
  // z.number().check() would make each twice, and these are much of the command's start.
  return new z.ZodMiniNumber({ type: "number", checks, error: () => error }) as never;
}

export function whole(least: number, most: number): z.ZodMiniNumber<number> {
  const error = `must be a whole number ${range(least, most)}.`;
  return z.int({ error }).check(z.gte(least, { error }), z.lte(most, { error }));
}

export function oneOf<const T extends readonly [string, ...string[]]>(
  values: T,
): z.ZodMiniEnum<{ [K in T[number]]: K }> {
  return z.enum(values, { error: `must be one of: ${values.join(", ")}.` });
}

export function text(): z.ZodMiniString<string> {
  const error = "must be text.";
  return z.string({ error }).check(z.minLength(1, { error: "must not be empty." }));
}

export function flag(): z.ZodMiniBoolean<boolean> {
  return z.boolean({ error: "must be true or false." });
}

export function list<T extends z.ZodMiniType>(
  item: T,
  least: number,
  most: number,
): z.ZodMiniArray<T> {
  return z
    .array(item, { error: "must be a list. Put it in square brackets." })
    .check(
      z.minLength(least, { error: `must list at least ${least}.` }),
      z.maxLength(most, { error: `the limit is ${most}. Take fewer.` }),
    );
}

export function keys<T extends z.core.$ZodLooseShape>(
  shape: T,
): z.ZodMiniObject<T, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? suggest(issue.keys[0], known)
        : `must be keys with values, as in { key: value }, out of: ${known.join(", ")}.`,
  });
}

function valueAt(input: unknown, path: PropertyKey[]): unknown {
  return path.reduce(
    (value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key],
    input,
  );
}

export function pathText(path: PropertyKey[]): string {
  return path
    .map((key, i) => (typeof key === "number" ? `[${key}]` : `${i ? "." : ""}${String(key)}`))
    .join("");
}

/** The fix for a value that looks right and is of the wrong type. */
function retyping(value: unknown, expected: string): string {
  if (value === null) return " Give it a value, or remove the key.";
  if (expected === "string" && value !== undefined) return " Put it in quotes.";
  if (expected !== "number" || typeof value !== "string") return "";
  if (/^[−–—]/.test(value)) return ' Write the minus sign as "-".';
  if (/^[+-]?[\d.]+[,_' ]\d/.test(value))
    return " Write decimals with a point, and do not group the thousands. For several values, use --vary.";
  if (!/^\s*[+-]?\.?\d/.test(value)) return "";
  return Number.isFinite(Number(value)) ? " Remove the quotes." : " Write the number alone.";
}

/**
 * The parsed input, or an InputError with its first few faults. `name` words a key's path, and
 * `homeOf` may say where a key belongs that is unknown in its place.
 */
export function check<T>(
  schema: z.ZodMiniType<T>,
  input: unknown,
  name: (path: PropertyKey[]) => string,
  homeOf: (key: string) => string | undefined = () => undefined,
): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const { issues } = result.error;
  // A mistyped key also makes the right one missing, which is not worth saying.
  const unknown = issues.filter((issue) => issue.code === "unrecognized_keys");
  const faults = (unknown.length > 0 ? unknown : issues).slice(0, 5).map((issue) => {
    const { path, message, code } = issue;
    if (code === "unrecognized_keys") {
      const [key] = issue.keys;
      return `${name([...path, key.slice(0, 60)])} is not known. ${homeOf(key) ?? message}`;
    }
    const value = valueAt(input, path);
    const isLong = code === "too_big" && Array.isArray(value);
    const found = isLong
      ? `has ${value.length} entries`
      : `is ${value === undefined ? "missing" : show(value)}`;
    const fix = code === "invalid_type" && path.length > 0 ? retyping(value, issue.expected) : "";
    return `${name(path)} ${found}, but ${message}${fix}`;
  });
  throw new InputError([...new Set(faults)].join("\n"));
}
