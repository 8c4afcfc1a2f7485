// A scenario's keys as the form shows them, all from the scenario's own description.
import type { Scenario } from "../../index.js";
import { uncapitalised } from "../../plot/model/index.js";
import { keyAt, outline, type KeyOutline } from "../../scenario/outline.js";
import { split } from "../../scenario/paths.js";

export interface Field extends KeyOutline {
  /** Its place in the scenario, as the library's messages write it: tiers[1].biasDb. */
  id: string;
  /** As a sweep writes it: small.biasDb. */
  path: string;
  /** With the name of its tier or band, so that no two fields have the same. */
  fullLabel: string;
  value: unknown;
}

/** Sites and antenna patterns come from dropped files. */
const NOT_IN_FORM = ["$schema", "sites", "file", "horizontalDb", "verticalDb"];

export function valueAt(scenario: Scenario, id: string): unknown {
  return split(id).reduce(
    (node: unknown, key) => (node as Record<string, unknown>)?.[key],
    scenario,
  );
}

export function fieldAt(scenario: Scenario, id: string): Field {
  const keys = split(id);
  const about = keyAt(keys)!;
  const [, entry, rest = id] = /^(\w+\[\d+\])\.(.*)/.exec(id) ?? [];
  const owner = entry && String(valueAt(scenario, `${entry}.name`) ?? "");
  const last = keys.at(-1);
  const isOneOfSeveral =
    typeof last === "number" && (valueAt(scenario, parentOf(id)) as unknown[])?.length > 1;
  const label = isOneOfSeveral ? `${about.label} ${last + 1}` : about.label;
  // A block within a block, such as the path loss in sight, repeats the labels of another.
  const names = split(rest).filter((key) => typeof key === "string");
  const block = names.length > 2 && keyAt(keys.slice(0, keys.lastIndexOf(about.key)))!.label;
  const words = [block, label].filter((each) => each !== false);
  return {
    ...about,
    id,
    label,
    path: entry ? `${owner}.${rest}` : id,
    fullLabel: [
      owner,
      words.map((each, i) => (entry || i > 0 ? uncapitalised(each) : each)).join(": "),
    ]
      .filter(Boolean)
      .join(" "),
    value: valueAt(scenario, id),
  };
}

/** The block or the list that holds it: "" at the top. */
export function parentOf(id: string): string {
  return id.replace(/(\[\d+\]|\.?[\w$]+)$/, "");
}

const keysById = new Map<string, KeyOutline[]>();

/** Every key that a block can have, of whatever kind it is. The form asks at each move of a slider. */
export function keysOf(id: string): KeyOutline[] {
  if (!keysById.has(id)) {
    const place = id.replace(/^tiers/, "TIER").replace(/\[\d+\]/g, "");
    keysById.set(
      id,
      outline().filter((entry) => entry.place === place),
    );
  }
  return keysById.get(id)!;
}

/** Whether a key may stand in a block, whose first key says what kind it is. */
export function suits({ kinds }: KeyOutline, id: string, block: unknown): boolean {
  return !kinds || kinds.includes((block as Record<string, string>)?.[keysOf(id)[0].key]);
}

/** Those of one block that apply to it as it stands. A list gives a field for each entry. */
export function fieldsIn(scenario: Scenario, id: string): Field[] {
  const block = valueAt(scenario, id) as Record<string, unknown> | undefined;
  return keysOf(id)
    .filter((entry) => suits(entry, id, block) && !NOT_IN_FORM.includes(entry.key))
    .filter(({ key }) => !(block?.sites && ["densityPerKm2", "layout"].includes(key)))
    .filter(({ names }) => !names || scenario[names])
    .flatMap(({ key, isList }) => {
      const own = id ? `${id}.${key}` : key;
      const ids = isList
        ? Array.from((block?.[key] as unknown[]) ?? [], (_, i) => `${own}[${i}]`)
        : [own];
      return ids.map((each) => fieldAt(scenario, each));
    });
}

/** A block that needs none of its keys, such as `users`, is there to fill in even when absent. */
export function isAlwaysThere({ id, isList }: Field): boolean {
  return !isList && keysOf(id).every((entry) => entry.isOptional && !entry.isNeeded);
}

/** Every single value that the scenario has, or can be given without a new block. */
export function fieldsOf(scenario: Scenario, id: string = ""): Field[] {
  return fieldsIn(scenario, id).flatMap((field) => {
    if (field.type !== "object") return field;
    return field.value || isAlwaysThere(field) ? fieldsOf(scenario, field.id) : [];
  });
}
