// Which keys the schema has, and where.
import type * as z from "zod/mini";
import { aboutKey, type About } from "./key.js";
import { scenarioSchema } from "./schema.js";

interface Definition {
  type: string;
  innerType?: z.ZodMiniType;
  element?: z.ZodMiniType;
  shape?: Record<string, z.ZodMiniType>;
  entries?: Record<string, string>;
  checks?: { _zod: { def: { check: string; value?: number } } }[];
  format?: string;
}

/** Looks through `optional`. */
export function definitionOf(schema: z.ZodMiniType): Definition {
  const definition = schema.def as Definition;
  return definition.innerType ? definitionOf(definition.innerType) : definition;
}

/** All that is known of a key. Of a list, it describes the entries. */
export interface KeyOutline extends About {
  key: string;
  /** The path of the block that holds it: "" for the top, "TIER.pathLoss", "bands" and so on. */
  place: string;
  /** As zod names it: number, string, boolean, enum, object and so on. */
  type: string;
  isList: boolean;
  isOptional: boolean;
  isWhole: boolean;
  choices?: string[];
  limits?: [least: number, most: number];
}

function outlineOf(shape: Definition["shape"] = {}, place: string): KeyOutline[] {
  return Object.entries(shape).flatMap(([key, schema]) => {
    const { element } = definitionOf(schema);
    const { type, entries, checks = [], format, shape } = definitionOf(element ?? schema);
    const limits = checks.flatMap(({ _zod: { def } }) => def.value ?? []) as [number, number];
    const entry = {
      ...aboutKey(schema)!,
      key,
      place,
      type,
      isList: element !== undefined,
      isOptional: schema.def.type === "optional",
      isWhole: format === "safeint",
      ...(entries && { choices: Object.keys(entries) }),
      ...(type === "number" && { limits }),
    };
    return [entry, ...outlineOf(shape, place ? `${place}.${key}` : key === "tiers" ? "TIER" : key)];
  });
}

let known: KeyOutline[] | undefined;

/** Every key, each block before its own keys. */
export function outline(): KeyOutline[] {
  return (known ??= outlineOf(definitionOf(scenarioSchema).shape, ""));
}

/** The key at a path such as ["tiers", 1, "pathLoss", "exponents", 0]. */
export function keyAt(path: PropertyKey[]): KeyOutline | undefined {
  const names = path.filter((part) => typeof part === "string");
  const place = names.slice(0, -1).join(".").replace("tiers", "TIER");
  return outline().find((entry) => entry.place === place && entry.key === names.at(-1));
}

/** The blocks that take a key: the outermost first, and of those a tier's. */
export function placesOf(key: string): string[] {
  const depth = (place: string): number => place.replace("TIER.", "").split(".").length;
  return outline()
    .filter((entry) => entry.key === key)
    .map(({ place }) => place)
    .sort()
    .sort((a, b) => depth(a) - depth(b));
}
