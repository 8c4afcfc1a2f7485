// Which keys the schema has, and where.
import type * as z from "zod/mini";
import { scenarioSchema } from "./schema.js";

interface Definition {
  type: string;
  innerType?: z.ZodMiniType;
  element?: z.ZodMiniType;
  shape?: Record<string, z.ZodMiniType>;
}

/** Looks through `optional`. */
export function definitionOf(schema: z.ZodMiniType): Definition {
  const definition = schema.def as Definition;
  return definition.innerType ? definitionOf(definition.innerType) : definition;
}

/** Every key, with the path of the block that holds it: "" for the top, "TIER.pathLoss" and so on. */
export function outline(
  schema: z.ZodMiniType = scenarioSchema,
  place: string = "",
): { key: string; place: string }[] {
  const { element, shape = {} } = definitionOf(schema);
  if (element) return outline(element, place === "tiers" ? "TIER" : place);
  return Object.entries(shape).flatMap(([key, inner]) => [
    { key, place },
    ...outline(inner, place ? `${place}.${key}` : key),
  ]);
}

let known: ReturnType<typeof outline> | undefined;

/** The blocks that take a key, with those of a tier first. */
export function placesOf(key: string): string[] {
  return (known ??= outline())
    .filter((entry) => entry.key === key)
    .map(({ place }) => place)
    .sort();
}
