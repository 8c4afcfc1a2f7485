// Paths into a scenario, as --set and --vary write them: reuse, small.biasDb,
// small.pathLoss.breakpointsM[0].
import type * as z from "zod/mini";
import { InputError, show } from "../common/errors.js";
import { suggest } from "../common/suggest.js";
import { scenarioSchema } from "./schema.js";
import type { Scenario } from "./types.js";

type Key = string | number;
type Definition = {
  type: string;
  innerType?: z.ZodMiniType;
  element?: z.ZodMiniType;
  shape?: Record<string, z.ZodMiniType>;
};

function definitionOf(schema: z.ZodMiniType): Definition {
  const definition = schema.def as Definition;
  return definition.innerType ? definitionOf(definition.innerType) : definition;
}

function split(path: string): Key[] {
  return path
    .split(/[.[\]]+/)
    .filter((key) => key !== "")
    .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}

function keysOf(scenario: Scenario, path: string): Key[] {
  const tiers = Array.isArray(scenario?.tiers) ? scenario.tiers : [];
  // Names may hold dots, so the longest one that fits wins.
  const [match] = tiers
    .map((tier, index) => ({ prefix: `${tier?.name}.`, index }))
    .filter(({ prefix }) => path.startsWith(prefix))
    .sort((a, b) => b.prefix.length - a.prefix.length);
  if (!match) return split(path);
  const rest = split(path.slice(match.prefix.length));
  const isOfPathLoss = ["referenceLossDb", "exponents", "breakpointsM"].includes(String(rest[0]));
  return ["tiers", match.index, ...(isOfPathLoss ? ["pathLoss"] : []), ...rest];
}

/** A path's keys, and the type of what it leads to. Throws if there can be no such thing. */
export function resolvePath(scenario: Scenario, path: string): { keys: Key[]; type: string } {
  const keys = keysOf(scenario, path);
  const refuse = (why: string): never => {
    throw new InputError(`The path ${show(path)} does not exist: ${why}`);
  };
  let definition = definitionOf(scenarioSchema);
  let value: unknown = scenario;
  for (const [depth, key] of keys.entries()) {
    const { shape, element } = definition;
    if (element) {
      const length = Array.isArray(value) ? value.length : 0;
      if (typeof key !== "number" || key >= length)
        refuse(`${keys[depth - 1]} has ${length} entries, numbered from 0.`);
    } else if (!shape) {
      refuse(`${keys[depth - 1]} has no parts.`);
    } else if (!Object.hasOwn(shape, key)) {
      const names =
        depth === 0 && Array.isArray(scenario?.tiers)
          ? scenario.tiers.map((tier) => String(tier?.name))
          : [];
      refuse(
        `there is no ${depth === 0 ? "tier or " : ""}key ${show(key)}. ${suggest(String(key), [...names, ...Object.keys(shape)])}`,
      );
    }
    definition = definitionOf(element ?? shape![key]);
    value = (value as Record<Key, unknown> | undefined)?.[key];
  }
  // A list of one number, such as the usual breakpointsM, can stand for that number.
  const isLone =
    definition.element &&
    Array.isArray(value) &&
    value.length === 1 &&
    typeof value[0] === "number";
  return { keys, type: isLone ? "lone number" : definition.type };
}

function replaced(node: unknown, [key, ...rest]: Key[], value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(node) ? [...node] : { ...(node as object) }) as Record<Key, unknown>;
  copy[key] = replaced(copy[key], rest, value);
  if (copy[key] === null) delete copy[key];
  return copy;
}

/** A copy with values put at paths, not yet validated. A null removes its key. */
export function withValues(scenario: Scenario, values: Record<string, unknown>): Scenario {
  for (const [path, value] of Object.entries(values)) {
    const { keys, type } = resolvePath(scenario, path);
    scenario = replaced(
      scenario,
      keys,
      type === "lone number" && typeof value === "number" ? [value] : value,
    ) as Scenario;
  }
  return scenario;
}

/** Throws unless the path leads to a number. */
export function checkNumberPath(scenario: Scenario, path: string): void {
  const { type } = resolvePath(scenario, path);
  if (type === "number" || type === "lone number") return;
  const fix =
    type === "array"
      ? `Pick one entry, as in ${path}[0].`
      : "Name one number, as in reuse or small.biasDb.";
  throw new InputError(`The path ${show(path)} does not lead to a number. ${fix}`);
}
