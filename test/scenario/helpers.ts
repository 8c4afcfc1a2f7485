import fc from "fast-check";
import { expect } from "vitest";
import { InputError } from "../../src/common/errors.js";

export const seeded = { seed: 1, numRuns: 200 };

const pathLoss = (breakpoint) => ({
  referenceLossDb: 32.9,
  exponents: [2.7, 3.9],
  breakpointsM: [breakpoint],
});

/** A fresh two-tier scenario, with keys put into its second tier and its top. */
export function network(small = {}, top = {}) {
  return {
    noiseDbm: -104,
    tiers: [
      { name: "macro", densityPerKm2: 1.27, powerDbm: 53, pathLoss: pathLoss(300) },
      { name: "small", densityPerKm2: 63.7, powerDbm: 33, pathLoss: pathLoss(55), ...small },
    ],
    ...top,
  };
}

/** The message of the InputError that `act` must throw. */
export async function refusal(act) {
  const error = await (async () => act())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

const number = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => value || 0);

/** Names that are awkward in a path, in YAML or in CSV. */
export const names = fc.oneof(
  fc.constantFrom("5", "5.8 GHz", "a=b", "x[0]", "null", " pad ", "=1+1", 'a,"b"', "宏站", "tiers"),
  fc.string({ minLength: 1 }),
);

const tiers = fc.record(
  {
    name: names,
    densityPerKm2: number(1e-3, 1e6),
    powerDbm: number(-30, 80),
    biasDb: number(-20, 20),
    heightM: number(0, 50),
    pathLoss: fc.uniqueArray(number(1, 1e4), { maxLength: 3 }).chain((breakpoints) =>
      fc.record({
        referenceLossDb: number(0, 100),
        exponents: fc
          .tuple(...breakpoints.map(() => number(0, 6)), number(2.05, 6))
          .map((exponents) => [...exponents]),
        breakpointsM: fc.constant(breakpoints.toSorted((a, b) => a - b)),
      }),
    ),
  },
  { requiredKeys: ["name", "densityPerKm2", "powerDbm", "pathLoss"], noNullPrototype: true },
);

export const scenarios = fc.record(
  {
    noiseDbm: number(-150, -60),
    reuse: fc.integer({ min: 1, max: 7 }),
    tiers: fc.uniqueArray(tiers, { minLength: 1, maxLength: 4, selector: ({ name }) => name }),
  },
  { requiredKeys: ["tiers"], noNullPrototype: true },
);
