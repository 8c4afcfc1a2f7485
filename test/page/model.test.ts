import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { coverage } from "hetcov";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { blame } from "../../src/page/model/blame.js";
import * as edits from "../../src/page/model/edits.js";
import { fieldsOf } from "../../src/page/model/fields.js";
import { fromFragment, toFragment } from "../../src/page/model/link.js";
import { PRESETS } from "../../src/page/model/presets.js";
import { commandLine } from "../../src/page/model/question.js";
import { FIRST_STATE } from "../../src/page/model/state.js";
import { validateScenario } from "../../src/scenario/validate.js";

const [dual, single, muted] = PRESETS.map(({ scenario }) => scenario);

describe("presets", () => {
  it("are the example files", () => {
    const files = ["dual-slope", "single-slope", "muted"].map((name) =>
      parse(readFileSync(`examples/thesis-${name}.yaml`, "utf8")),
    );
    expect([dual, single, muted]).toEqual(files);
  });
});

describe("links", () => {
  it("keep any text and every digit", async () => {
    const number = fc.double({ min: 1e-9, max: 1e8, noNaN: true });
    const property = fc.asyncProperty(
      fc.string({ unit: "binary" }),
      number,
      async (name, density) => {
        const scenario = edits.withValue(
          edits.withTierName(muted, 0, name),
          "tiers[1].densityPerKm2",
          density,
        );
        const state = { ...FIRST_STATE, scenario, pins: [{ name, scenario: single }] };
        const fragment = await toFragment(state);
        expect(fragment).toMatch(/^#v1=[\w-]+$/);
        expect(await fromFragment(fragment)).toEqual(state);
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  it("are refused when cut short, of a later version, or not a state", async () => {
    const fragment = await toFragment(FIRST_STATE);
    await expect(fromFragment(fragment.slice(0, -12))).rejects.toThrow(/cut short/);
    await expect(fromFragment(fragment.replace("v1", "v2"))).rejects.toThrow(/newer version/);
    for (const wrong of [{ settings: { view: "constructor" } }, { pins: [null] }, { scenario: 0 }])
      await expect(fromFragment(await toFragment({ ...FIRST_STATE, ...wrong }))).rejects.toThrow(
        /damaged/,
      );
    expect(await fromFragment("#plot")).toBeUndefined();
  });
});

describe("the form's buttons", () => {
  it("keep a scenario valid, in any order", () => {
    const onTier = (change) => (scenario, i) =>
      edits.withValue(scenario, `tiers[${i}]`, change(scenario.tiers[i]));
    const slopes = (tier) => tier.pathLoss.exponents.length;
    const buttons = [
      edits.withNewTier,
      (scenario, i) => (scenario.tiers.length > 1 ? edits.withoutTier(scenario, i) : scenario),
      (scenario, i, step) => edits.withTierName(scenario, i, `renamed ${step}`),
      onTier((tier) => (slopes(tier) < 8 ? edits.withNearSlope(tier) : tier)),
      onTier((tier) => (slopes(tier) > 1 ? edits.withoutNearSlope(tier) : tier)),
      onTier((tier) => ({ ...tier, layout: edits.layoutFor(tier, "hard-core") })),
    ];
    const start = { ...muted, users: { cluster: { tier: "macro", share: 0.5, spreadM: 30 } } };
    const presses = fc.array(fc.tuple(fc.constantFrom(...buttons), fc.nat()), { maxLength: 14 });
    const property = fc.property(presses, (all) => {
      const end = all.reduce(
        (scenario, [press, at], step) => press(scenario, at % scenario.tiers.length, step),
        start,
      );
      expect(validateScenario(end)).toEqual(end);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe("sweeps", () => {
  it("reach each number through the path that its field gives", async () => {
    for (const { id, path, sweep } of fieldsOf(dual)) {
      const { rows } = await coverage(dual, { vary: `${path}=${sweep}` });
      const { [path]: value, coverage: swept } = rows.at(-1);
      const direct = await coverage(edits.withValue(dual, id, value), { thresholdDb: 0 });
      expect(swept, id).toBe(direct.rows[0].coverage);
    }
  }, 60_000);
});

describe("blame", () => {
  const refusalOf = (scenario) => coverage(scenario).catch((error) => error.message);

  it("gives each line to the field that it names", async () => {
    const ids = ["tiers[1].densityPerKm2", "reuse"];
    const bad = ids.reduce((scenario, id) => edits.withValue(scenario, id, -1), dual);
    const faults = blame(await refusalOf(bad), ["tiers[0].powerDbm", ...ids]);
    expect([...faults.keys()].sort()).toEqual(ids.toSorted());
    expect(faults.get(ids[0]).rest).toMatch(/^ is -1, but/);
  });

  it("gives a fault of a list to the entry that was edited", async () => {
    const id = "tiers[0].pathLoss.exponents[1]";
    const faults = blame(await refusalOf(edits.withValue(dual, id, 2)), ["reuse", id]);
    expect([...faults.keys()]).toEqual([id]);
  });

  it("gives a clash of two keys to the edit that caused it", async () => {
    const clash = { ...edits.withValue(dual, "tiers[1].biasDb", 3), association: "max-sinr" };
    const faults = blame(await refusalOf(clash), ["association", "reuse"]);
    expect(faults.get("association").message).toMatch(/biasDb/);
  });
});

describe.skipIf(process.platform === "win32")("the command", () => {
  it("reaches a shell as the words that were meant", () => {
    const vary = `it's "$HOME" *.pathLoss.exponents[0]=3,4`;
    const line = commandLine("coverage", { vary, by: undefined, comparePoisson: true });
    const words = execFileSync("sh", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" });
    expect(words.trimEnd().split("\n")).toEqual([
      "hetcov",
      "coverage",
      "scenario.yaml",
      "--vary",
      vary,
      "--compare-poisson",
    ]);
  });
});
