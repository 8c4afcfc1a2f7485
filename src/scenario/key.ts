// A scenario's key is described once, here by its check and the words about it. Types, the JSON
// Schema, the page's form, a figure's labels and docs/scenario.md are all made from that.
import * as z from "zod/mini";

export interface About {
  /** As a form or an axis names it, without the name of its block. */
  label: string;
  unit?: string;
  /** A sentence or two, for editors and the docs. */
  help: string;
  /** The usual values, as a slider's ends and step. Without a step, they span decades. */
  usual?: [low: number, high: number, step?: number];
  /** What holds without the key: its default, or words for that. */
  absent?: number | string | boolean;
  /** A value to start from, for a key that has no default. */
  start?: unknown;
  /** The values of its block's first key, `kind` or `model`, under which this key may stand. */
  kinds?: (string | undefined)[];
  /** Whether those kinds must have it. */
  isNeeded?: boolean;
  /** The list whose names it may take. */
  names?: "tiers" | "bands";
}

const described = new WeakMap<object, About>();

export function key<T extends z.ZodMiniType>(schema: T, about: About): T {
  described.set(schema, about);
  return schema;
}

export function optional<T extends z.ZodMiniType>(schema: T, about: About): z.ZodMiniOptional<T> {
  return key(z.optional(schema), about);
}

export function aboutKey(schema: object): About | undefined {
  return described.get(schema);
}

export function nameOf(list: "tiers" | "bands"): z.ZodMiniString<string> {
  return z.string({ error: `must be the name of a ${list.slice(0, -1)}.` });
}

export function ownName(): z.ZodMiniString<string> {
  return z
    .string({ error: "must be text." })
    .check(
      z.minLength(1, { error: "must not be empty." }),
      z.maxLength(200, { error: "must have at most 200 characters." }),
    );
}
