// The words in which a job is described. From that one description come its type, its encoding,
// the kernel's reader (scripts/records.ts) and the queue's check.

interface RecordShape {
  kind: "record";
  name: string;
  fields: Record<string, Field>;
}

export type Field =
  | { kind: "real" | "whole" | "reals"; least: number; most: number }
  | { kind: "flag" }
  | { kind: "choice"; name: string; values: readonly [string, ...string[]] }
  | RecordShape
  | { kind: "records"; of: RecordShape; least: number; most: number }
  | { kind: "optional"; of: RecordShape };

/** Carries the type of a field's value. It is never set. */
interface Holds<T> {
  readonly holds?: T;
}

type Of<T> = Field & Holds<T>;
export type RecordField<T = unknown> = RecordShape & Holds<T>;
export type TypeOf<F> = F extends Holds<infer T> ? T : never;

const ANY = Number.MAX_VALUE;

export function real(least: number = -ANY, most: number = ANY): Of<number> {
  return { kind: "real", least, most };
}

export function whole(least: number, most: number): Of<number> {
  return { kind: "whole", least, most };
}

/** The bounds are those of each entry. */
export function reals(least: number = -ANY, most: number = ANY): Of<number[]> {
  return { kind: "reals", least, most };
}

export function flag(): Of<boolean> {
  return { kind: "flag" };
}

/** `name` is that of its enum in the kernel. */
export function choice<const V extends readonly [string, ...string[]]>(
  name: string,
  values: V,
): Of<V[number]> {
  return { kind: "choice", name, values };
}

/** `name` is that of its class in the kernel. */
export function record<F extends Record<string, Field>>(
  name: string,
  fields: F,
): RecordField<{ [K in keyof F]: TypeOf<F[K]> }> {
  return { kind: "record", name, fields };
}

export function records<T>(of: RecordField<T>, least: number, most: number): Of<T[]> {
  return { kind: "records", of, least, most };
}

export function optional<T>(of: RecordField<T>): Of<T | null> {
  return { kind: "optional", of };
}
