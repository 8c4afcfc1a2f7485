// What a sweep can vary, and the values that it starts with.
import type { Scenario } from "../../index.js";
import { validateScenario } from "../../scenario/validate.js";
import { hasRival, withValue } from "./edits.js";
import { fieldsOf, type Field } from "./fields.js";
import type { State } from "./state.js";

/** A sweep starts with about this many values. */
const POINTS = 19;

const known = new WeakMap<Scenario, Map<string, string>>();

function wordsOf({ type, choices = [] }: Field): unknown[] {
  return type === "boolean" ? [false, true] : choices.filter((choice) => choice !== "file");
}

/** The tiers' keys first. */
export function sweepable(scenario: Scenario): Field[] {
  return fieldsOf(scenario)
    .filter((field) => (field.usual ? !hasRival(scenario, field.id) : wordsOf(field).length > 0))
    .sort((a, b) => Number(b.id.startsWith("tiers")) - Number(a.id.startsWith("tiers")));
}

export function sweptField({ scenario, settings }: State): Field {
  const fields = sweepable(scenario);
  return fields.find(({ id }) => id === settings.swept) ?? fields[0];
}

function isValid(scenario: Scenario): boolean {
  // Sites take long to check, and have no bearing here.
  const tiers = scenario.tiers.map((tier) =>
    tier.sites ? { ...tier, sites: { file: "any" } } : tier,
  );
  try {
    return Boolean(validateScenario({ ...scenario, tiers }));
  } catch {
    return false;
  }
}

/** Even steps over the usual range, or if that spans decades, over three about the present value. */
function gridOf({ usual, value }: Field): number[] {
  const [low, high, step] = usual!;
  const tidy = (number: number): number => Number(number.toPrecision(10));
  if (step) {
    const stride =
      step *
      [1, 2, 4, 5, 10, 20, 50, 100].find((times) => (high - low) / (times * step) <= POINTS + 6)!;
    return Array.from({ length: Math.floor((high - low) / stride + 1e-9) + 1 }, (_, i) =>
      tidy(low + i * stride),
    );
  }
  const decade = typeof value === "number" && value > 0 ? 10 ** Math.floor(Math.log10(value)) : NaN;
  const [from, to] = high > 1e4 * low && decade ? [decade / 10, 100 * decade] : [low, high];
  return Array.from({ length: POINTS }, (_, i) => tidy(from * (to / from) ** (i / (POINTS - 1))));
}

/** Less the values at either end that the rest of the network rules out, such as a last exponent of 2. */
function usualValues(scenario: Scenario, field: Field): string {
  const fits = (value: unknown): boolean => isValid(withValue(scenario, field.id, value));
  if (!field.usual)
    return (wordsOf(field).some(fits) ? wordsOf(field).filter(fits) : wordsOf(field)).join(",");
  const grid = gridOf(field);
  const [first, last] = [grid.find(fits) ?? grid[0], grid.findLast(fits) ?? grid.at(-1)!];
  if (first === last) return String(first);
  if (field.usual![2]) return `${first}:${Number((grid[1] - grid[0]).toPrecision(6))}:${last}`;
  return `log:${Number(first.toPrecision(3))}:${Number(last.toPrecision(3))}:${POINTS}`;
}

/** Typed values belong to the field that they were typed for. */
export function sweptValues(state: State): string {
  const { scenario, settings } = state;
  const field = sweptField(state);
  if (field.id === settings.swept && settings.sweptValues) return settings.sweptValues;
  const own = known.get(scenario) ?? new Map<string, string>();
  if (!own.has(field.id)) known.set(scenario, own.set(field.id, usualValues(scenario, field)));
  return own.get(field.id)!;
}
