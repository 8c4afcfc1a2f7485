import { readFileSync } from "node:fs";
import Ajv from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/common/errors.js";
import { jsonSchema } from "../../src/scenario/json-schema.js";
import { outline } from "../../src/scenario/outline.js";
import { withValues } from "../../src/scenario/paths.js";
import { validateScenario } from "../../src/scenario/validate.js";
import { network, refusal, scenarios, seeded } from "./helpers.js";

const loss = (keys) => ({ pathLoss: { referenceLossDb: 30, exponents: [4], ...keys } });
const muted = (tier) => ({ mutedNear: { tier, radiusM: 300 } });
const fitsSchema = new Ajv().compile(JSON.parse(jsonSchema()));

const wrongKeys = [
  [{ densityPerKm2: -1 }, /tiers\[1\].densityPerKm2 \(tier "small"\) is -1, but .* from 0 to 1e8/],
  [{ powerDbm: NaN }, /powerDbm.* is NaN/],
  [{ heightM: Infinity }, /heightM.* is Infinity/],
  [{ powerDbm: undefined }, /powerDbm.* is missing/],
  [{ powerDbm: "33" }, /is "33".*Remove the quotes/],
  [{ powerDbm: "33 dBm" }, /number alone/],
  [{ powerDbm: "33,5" }, /decimals with a point/],
  [{ biasDb: "−3" }, /minus sign/],
  [{ biasDb: null }, /remove the key/],
  [{ name: 5 }, /name is 5.*in quotes/],
  [{ activity: 50 }, /is 50.*from 0 to 1\./],
  [loss({ referenceLossDb: -32.9 }), /referenceLossDb.* is -32.9.*gain.*write 32.9/],
  [loss({ exponents: 4 }), /square brackets/],
  [loss({ exponents: Array(9).fill(3) }), /has 9 entries, but the limit is 8/],
  [{ layout: { kind: "hex" } }, /is "hex".*poisson, hexagonal, hard-core/],
  [{ powerDBm: 3 }, /powerDBm.* is not known. Did you mean "powerDbm"/],
  [{ density: 3 }, /Did you mean "densityPerKm2"/],
  [{ reuse: 3 }, /belongs at the top/],
  [{ exponents: [3] }, /belongs in a tier's pathLoss/],
  [{ densityPerKm2: undefined }, /densityPerKm2.* is missing.*or sites/],
  [{ sites: { file: "a.csv" } }, /also has sites/],
];

test.each(wrongKeys)("refuses a tier with %o", async (keys, cause) => {
  expect(await refusal(() => validateScenario(network(keys)))).toMatch(cause);
});

test.each([
  [network(loss({ exponents: [2] })), /exponents.* is \[2\].*above 2.*interference is infinite/],
  [network(loss({ exponents: [2, 4] })), /breakpointsM.* is missing.*one distance fewer/],
  [network(loss({ exponents: [2, 3, 4], breakpointsM: [9, 5] })), /\[9,5\].*increasing order/],
  [network(loss({ breakpointsM: [55] })), /is \[55\], but a single exponent has no breakpoints/],
  [network({ mutedNear: { radiusM: 9 } }), /mutedNear.tier.* is missing.*the name of a tier/],
  [network({ name: "macro" }), /"macro".*duplicate/],
  [network(muted("marco")), /"marco".*Did you mean "macro"/],
  [network(muted("small")), /cannot mute itself/],
  [
    withValues(network(muted("macro")), { "macro.mutedNear": muted("small").mutedNear }),
    /cycle: macro → small → macro/,
  ],
  [network({ layout: { kind: "hard-core" } }), /minDistanceM.* is missing/],
  [network({ layout: { kind: "hard-core", minDistanceM: 100 } }), /is 63.7.*below 31.83/],
  [network({ biasDb: 3 }, { association: "max-sinr" }), /max-sinr has no bias/],
  [network({}, { users: { cluster: { tier: "pico", share: 1, spreadM: 9 } } }), /no tier has/],
  [network({}, { reuse: 1.5 }), /reuse is 1.5.*whole number/],
  [{ tiers: [{ ...network().tiers[0], densityPerKm2: 0 }] }, /at least one tier must have/],
  [{ tiers: [] }, /at least 1/],
  [{ tiers: Array(17).fill(network().tiers[0]) }, /17 entries, but the limit is 16/],
  ["net.yaml", /The scenario is "net.yaml"/],
  [undefined, /The scenario is missing/],
])("refuses an inconsistent scenario, %#", async (scenario, cause) => {
  expect(await refusal(() => validateScenario(scenario))).toMatch(cause);
});

test("accepts the limits, flat near slopes and an empty tier", () => {
  const exponents = [0, 2, 1, 3, 4, 5, 10, 2.05];
  const tiers = Array.from({ length: 16 }, (_, i) => ({
    name: `t${i}`,
    densityPerKm2: i,
    powerDbm: 0,
    ...loss({ exponents, breakpointsM: [1, 2, 3, 4, 5, 6, 7] }),
  }));
  expect(validateScenario({ tiers })).toEqual({ tiers });
});

test("any value at any key is accepted as it is, or refused with an InputError", () => {
  const paths = outline().map(({ key, place }) => `${place.replace("TIER", "small")}.${key}`);
  const path = fc.constantFrom(...paths.filter((text) => !/points\.|^bands\./.test(text)));
  fc.assert(
    fc.property(path, fc.anything({ withBigInt: true }), (at, value) => {
      const scenario = withValues(network(), { [at]: value });
      try {
        expect(validateScenario(scenario)).toEqual(scenario);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { ...seeded, numRuns: 2000 },
  );
});

test("the JSON Schema agrees with the checks", () => {
  fc.assert(
    fc.property(scenarios, (scenario) => fitsSchema(scenario)),
    seeded,
  );
  for (const [keys] of wrongKeys)
    expect(fitsSchema(JSON.parse(JSON.stringify(network(keys))))).toBe(false);
});

test("the docs name every key", () => {
  const docs = readFileSync("docs/scenario.md", "utf8");
  const named = docs.match(/`[\w.$]+`/g).flatMap((code) => code.slice(1, -1).split("."));
  expect(outline().flatMap(({ key }) => (named.includes(key) ? [] : key))).toEqual([]);
});
