// Small zod pieces whose messages finish the sentence "KEY is VALUE, but ...".
import * as z from "zod/mini";
import { InputError, show } from "../common/errors.js";
import { suggest } from "../common/suggest.js";

export function between(least: number, most: number, hint: string = ""): z.ZodMiniNumber<number> {
  const error = `must be a number from ${least} to ${most}.${hint && ` ${hint}`}`;
  return z.number({ error }).check(z.gte(least, { error }), z.lte(most, { error }));
}

export function whole(least: number, most: number): z.ZodMiniNumber<number> {
  const error = `must be a whole number from ${least} to ${most}.`;
  return z.int({ error }).check(z.gte(least, { error }), z.lte(most, { error }));
}

export function oneOf<const T extends readonly [string, ...string[]]>(
  values: T,
): z.ZodMiniEnum<{ [K in T[number]]: K }> {
  return z.enum(values, { error: `must be one of: ${values.join(", ")}.` });
}

export function text(): z.ZodMiniString<string> {
  const error = "must be text. Put it in quotes.";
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
  const error = `must be a list, in square brackets, of ${least} to ${most} entries (the limit).`;
  return z
    .array(item, { error })
    .check(z.minLength(least, { error }), z.maxLength(most, { error }));
}

export function keys<T extends z.core.$ZodLooseShape>(
  shape: T,
): z.ZodMiniObject<T, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === "unrecognized_keys"
        ? suggest(issue.keys[0], known)
        : `must be a set of keys and values, out of: ${known.join(", ")}.`,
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

/** The parsed input, or an InputError with its first few faults. `name` words a key's path. */
export function check<T>(
  schema: z.ZodMiniType<T>,
  input: unknown,
  name: (path: PropertyKey[]) => string,
): T {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const { issues } = result.error;
  // A mistyped key also makes the right one missing, which is not worth saying.
  const unknown = issues.flatMap((issue) =>
    issue.code === "unrecognized_keys"
      ? [`${name([...issue.path, issue.keys[0]])} is not known. ${issue.message}`]
      : [],
  );
  const wrong = issues.slice(0, 5).map(({ path, message, code }) => {
    const value = valueAt(input, path);
    const isLong = code === "too_big" && Array.isArray(value);
    const found =
      value === undefined
        ? "is missing"
        : isLong
          ? `has ${value.length} entries`
          : `is ${show(value)}`;
    return `${name(path)} ${found}, but ${message}`;
  });
  throw new InputError([...new Set(unknown.length > 0 ? unknown.slice(0, 5) : wrong)].join("\n"));
}
