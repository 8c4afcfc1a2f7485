// Paths into a scenario, as --set and --vary write them: reuse, small.biasDb,
// small.pathLoss.breakpointsM[0].
import { InputError, show } from "../common/errors.js";
import { flagName } from "../common/options.js";
import { suggest } from "../common/suggest.js";
import { definitionOf, placesOf } from "./outline.js";
import { scenarioSchema } from "./schema.js";
import type { Scenario } from "./types.js";

type Key = string | number;

/** Where a path leads. */
export interface Target {
  keys: Key[];
  /** As zod names it: number, string, array and so on. */
  type: string;
  /** For a list, the type of its entries. */
  entryType?: string;
  /** A list of one number, such as the usual breakpointsM, can stand for that number. */
  isLoneNumber: boolean;
}

/** What looks like a path in a row, but has a flag of its own. */
const LISTED = ["thresholdDb", "reliability", "rateBps", "distanceM"];

export function split(path: string): Key[] {
  return path
    .split(/[.[\]]+/)
    .filter((key) => key !== "")
    .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}

/** The scenario is not checked yet. */
export function tierNames(scenario: Scenario): string[] {
  return Array.isArray(scenario?.tiers) ? scenario.tiers.map((tier) => String(tier?.name)) : [];
}

/** A name may hold dots, so a path can have several readings. The longest name comes first. */
function readingsOf(scenario: Scenario, path: string): Key[][] {
  const inTiers = tierNames(scenario)
    .map((name, index, names) => ({ name, index, isFirst: names.indexOf(name) === index }))
    .filter(({ name, isFirst }) => isFirst && path.startsWith(`${name}.`))
    .sort((a, b) => b.name.length - a.name.length)
    .map(({ name, index }) => ({ index, rest: split(path.slice(name.length)) }))
    .filter(({ rest }) => rest.length > 0)
    .map(({ index, rest }) => {
      const isOfPathLoss = placesOf(String(rest[0])).includes("TIER.pathLoss");
      return ["tiers", index, ...(isOfPathLoss ? ["pathLoss"] : []), ...rest];
    });
  const inBands = (Array.isArray(scenario?.bands) ? scenario.bands : []).flatMap((band, index) =>
    // A tier may be named after its band, and they have no keys in common but the name.
    path.startsWith(`${band?.name}.`)
      ? [["bands", index, ...split(path.slice(band.name.length))]]
      : [],
  );
  return [...inTiers, ...inBands, split(path)];
}

function unknownStart(scenario: Scenario, key: Key, known: string[]): string {
  const names = tierNames(scenario);
  if (names.includes(String(key))) return `that is a tier. Add a key, as in ${key}.biasDb.`;
  if (LISTED.includes(String(key)))
    return `that is no part of the scenario. Give its values to ${flagName(String(key))}.`;
  const place = placesOf(String(key))[0]?.replace("TIER", () => names.at(-1) ?? "TIER");
  if (place) return `${key} is not at the top. Write it as in ${place}.${key}.`;
  return `there is no tier or key ${show(key)}. ${suggest(String(key), [...names, ...known])}`;
}

/** The target of some keys, or else why there can be no such thing. */
function follow(scenario: Scenario, keys: Key[]): Target | string {
  if (keys.length === 0) return "it is empty. Write it as in reuse or small.biasDb.";
  let definition = definitionOf(scenarioSchema);
  let value: unknown = scenario;
  for (const [depth, key] of keys.entries()) {
    const { shape, element } = definition;
    if (element) {
      const length = Array.isArray(value) ? value.length : 0;
      if (depth === 1 && typeof key !== "number")
        return `start with the name, without "${keys[0]}."`;
      if (typeof key !== "number" || key >= length)
        return `${keys[depth - 1]} has ${length} ${length === 1 ? "entry" : "entries"}, numbered from 0.`;
    } else if (!shape) {
      return `${keys[depth - 1]} has no parts.`;
    } else if (!Object.hasOwn(shape, key)) {
      if (depth === 0) return unknownStart(scenario, key, Object.keys(shape));
      return `there is no key ${show(key)}. ${suggest(String(key), Object.keys(shape))}`;
    }
    definition = definitionOf(element ?? shape![key]);
    value = (value as Record<Key, unknown> | undefined)?.[key];
  }
  const entryType = definition.element && definitionOf(definition.element).type;
  const isLoneNumber = entryType === "number" && Array.isArray(value) && value.length === 1;
  return { keys, type: definition.type, entryType, isLoneNumber };
}

export function resolvePath(scenario: Scenario, path: string): Target {
  const outcomes = readingsOf(scenario, path).map((keys) => follow(scenario, keys));
  const targets = outcomes.filter((outcome) => typeof outcome !== "string");
  const [target] = targets;
  if (!target) throw new InputError(`The path ${show(path)} does not exist: ${outcomes[0]}`);
  if (targets.some(({ keys }) => keys.join() !== target.keys.join())) {
    const name = tierNames(scenario)[target.keys[1] as number];
    throw new InputError(`The path ${show(path)} has two meanings. Rename the tier ${show(name)}.`);
  }
  return target;
}

export function replaced(node: unknown, [key, ...rest]: Key[], value: unknown): unknown {
  if (key === undefined) return value;
  // Removing what is not there changes nothing.
  if (node === undefined && value === null) return null;
  const copy = (
    Array.isArray(node) ? [...node] : typeof node === "object" ? { ...node } : {}
  ) as Record<Key, unknown>;
  copy[key] = replaced(copy[key], rest, value);
  if (copy[key] === null) delete copy[key];
  return copy;
}

/** A copy with values put at paths, not yet validated. A null removes its key. */
export function withValues(scenario: Scenario, values: Record<string, unknown>): Scenario {
  for (const [path, value] of Object.entries(values)) {
    const { keys, entryType } = resolvePath(scenario, path);
    const isEntry = typeof value === entryType && typeof value !== "object";
    scenario = replaced(scenario, keys, isEntry ? [value] : value) as Scenario;
  }
  return scenario;
}

/** The keys of the one number that a path leads to. Throws if it leads to anything else. */
export function numberKeys(scenario: Scenario, path: string): Key[] {
  const { keys, type, entryType, isLoneNumber } = resolvePath(scenario, path);
  if (type === "number") return keys;
  if (isLoneNumber) return [...keys, 0];
  const fix =
    entryType === "number"
      ? `Pick one entry, as in ${path}[0].`
      : "Name one number, as in reuse or small.biasDb.";
  throw new InputError(`The path ${show(path)} does not lead to a number. ${fix}`);
}
