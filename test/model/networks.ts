import { readFileSync } from "node:fs";
import fc from "fast-check";

export function referenceCases(name) {
  const path = new URL(`../fixtures/reference/${name}.json`, import.meta.url);
  return JSON.parse(readFileSync(path, "utf8")).cases;
}

export const MACRO_DENSITY = 1e6 / (Math.PI * 500 ** 2);

export function pathLoss(exponents, ...breakpointsM) {
  return { referenceLossDb: 32.9, exponents, ...(breakpointsM.length > 0 && { breakpointsM }) };
}

/** The thesis's network at 50×, with changes to either tier or to the whole. */
export function thesis({ macro = {}, small = {}, ...top } = {}) {
  return {
    noiseDbm: -104,
    tiers: [
      {
        name: "macro",
        densityPerKm2: MACRO_DENSITY,
        powerDbm: 53,
        pathLoss: pathLoss([2.7, 3.9], 300),
        ...macro,
      },
      {
        name: "small",
        densityPerKm2: 50 * MACRO_DENSITY,
        powerDbm: 33,
        pathLoss: pathLoss([2.7, 3.9], 55),
        ...small,
      },
    ],
    ...top,
  };
}

export function muted(radiusM = 300, { small = {}, ...rest } = {}) {
  return thesis({ ...rest, small: { mutedNear: { tier: "macro", radiusM }, ...small } });
}

/** One tier with α = 4 and no noise, where most closed forms hold. */
export function classic(tier = {}, top = {}) {
  return {
    tiers: [{ name: "a", densityPerKm2: 10, powerDbm: 30, pathLoss: pathLoss([4]), ...tier }],
    ...top,
  };
}

/** Even steps, because fast-check's doubles crowd about 0. */
export const between = (low, high) =>
  fc.integer({ min: 0, max: 1000 }).map((i) => low + ((high - low) * i) / 1000);

const anyPathLoss = fc
  .tuple(
    fc.array(fc.tuple(fc.oneof(between(0, 5), fc.constantFrom(0, 1, 2)), between(1.5, 12)), {
      maxLength: 2,
    }),
    between(2.2, 6),
    between(20, 50),
  )
  .map(([near, last, referenceLossDb]) => {
    let distance = 5;
    const breakpoints = near.map(([, ratio]) => (distance *= ratio));
    return {
      ...pathLoss([...near.map(([exponent]) => exponent), last], ...breakpoints),
      referenceLossDb,
    };
  });

const anyTier = fc.record({
  densityPerKm2: between(-1, 3.5).map((power) => 10 ** power),
  powerDbm: between(15, 55),
  biasDb: between(-5, 20),
  pathLoss: anyPathLoss,
});

export const anyScenario = fc
  .record(
    {
      tiers: fc.array(anyTier, { minLength: 1, maxLength: 3 }),
      noiseDbm: between(-120, -85),
      reuse: fc.integer({ min: 1, max: 4 }),
    },
    { requiredKeys: ["tiers"], noNullPrototype: true },
  )
  .map((scenario) => ({
    ...scenario,
    tiers: scenario.tiers.map((tier, i) => ({ name: `t${i}`, ...tier })),
  }));

export function withTiers(scenario, change) {
  return { ...scenario, tiers: scenario.tiers.map((tier, i) => ({ ...tier, ...change(tier, i) })) };
}
