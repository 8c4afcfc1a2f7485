// What --vary does with words: their lists, and the keys that go with each kind of a block.
import { InputError, show } from "../common/errors.js";
import { suggest } from "../common/suggest.js";
import { densityPerKm2 } from "../scenario/defaults.js";
import { keyAt } from "../scenario/outline.js";
import { replaced } from "../scenario/paths.js";
import type { Scenario } from "../scenario/types.js";

type Key = string | number;

export const LINKS = ["downlink", "uplink"] as const;
export type Link = (typeof LINKS)[number];

/** Among standard models, the word for the exponents that the scenario has. */
export const POWER_LAW = "power-law";

/** A list, or text with commas. Without `choices`, any word passes. */
export function wordList(name: string, given: unknown, choices?: readonly string[]): string[] {
  const items: unknown[] = typeof given === "string" ? given.split(",") : [given].flat();
  const words = items.map((item) => (/string|boolean/.test(typeof item) ? `${item}`.trim() : ""));
  if (words.length === 0 || words.includes("")) {
    const example = choices ? `, out of: ${choices.join(", ")}` : "";
    throw new InputError(
      `${name} is ${show(given)}, but must be words with commas between${example}.`,
    );
  }
  words.forEach((word, i) => {
    if (choices && !choices.includes(word))
      throw new InputError(`${name} has no choice ${show(word)}. ${suggest(word, [...choices])}`);
    if (words.indexOf(word) < i) throw new InputError(`${name} has ${show(word)} twice. Keep one.`);
  });
  return words;
}

/** The values of a key that holds a word, true or false. */
export function wordsFor(name: string, given: unknown, keys: Key[]): (string | boolean)[] {
  const { type, key, choices } = keyAt(keys)!;
  if (type === "boolean")
    return wordList(name, given, ["true", "false"]).map((word) => word === "true");
  return wordList(name, given, key === "model" ? [...choices!, POWER_LAW] : choices);
}

/**
 * The scenario without the keys that belong to other kinds than the one at `keys`, such as `m` once
 * the fading is Rayleigh. `mayDrop` can spare a key.
 */
export function withoutOtherKinds(
  scenario: Scenario,
  keys: Key[],
  mayDrop: (keys: Key[]) => boolean,
): Scenario {
  const chooser = keys.at(-1)!;
  if (chooser !== "kind" && chooser !== "model") return scenario;
  const path = keys.slice(0, -1);
  const block = path.reduce((node, key) => node[key] as never, scenario as Record<Key, unknown>);
  const kind = block[chooser] === POWER_LAW ? undefined : (block[chooser] as string);
  let result = replaced(scenario, keys, kind ?? null);
  for (const key of Object.keys(block)) {
    const kinds = keyAt([...path, key])?.kinds;
    if (!kinds || kinds.includes(kind) || !mayDrop([...path, key])) continue;
    result = replaced(result, [...path, key], null);
    if (key !== "interSiteDistanceM") continue;
    // The other layouts get the grid's density.
    const density = densityPerKm2(scenario.tiers[keys[1] as number]);
    result = replaced(result, ["tiers", keys[1], "densityPerKm2"], density);
  }
  return result as Scenario;
}
