import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { coverage } from "hetcov";
import { describe, expect, it } from "vitest";
import { numberList } from "../../src/plan/lists.js";
import { blame } from "../../src/page/model/blame.js";
import * as edits from "../../src/page/model/edits.js";
import { fieldsIn, fieldsOf, isAlwaysThere } from "../../src/page/model/fields.js";
import { History } from "../../src/page/model/history.js";
import { fromFragment, toFragment } from "../../src/page/model/link.js";
import { PRESETS } from "../../src/page/model/presets.js";
import { commandLine, questionOf } from "../../src/page/model/question.js";
import { withNewSite } from "../../src/page/model/site-edits.js";
import { FIRST_STATE } from "../../src/page/model/state.js";
import { sweepable, sweptValues } from "../../src/page/model/sweeps.js";
import { forPage } from "../../src/page/model/words.js";
import { outline } from "../../src/scenario/outline.js";
import { withValues } from "../../src/scenario/paths.js";
import { validateScenario } from "../../src/scenario/validate.js";

const [dual, single, muted] = PRESETS.map(({ scenario }) => scenario);

describe("links", () => {
  it("keep any text and every digit", async () => {
    const number = fc.double({ min: 1e-9, max: 1e8, noNaN: true });
    const property = fc.asyncProperty(
      fc.string({ unit: "binary" }),
      number,
      async (name, density) => {
        const scenario = edits.withValue(
          edits.withName(muted, "tiers[0].name", name),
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

  it("of release 0.1 sweep over the values that it started with", async () => {
    const valuesOf = async (swept, more) => {
      const settings = { view: "sweep", swept, sweptValues: "", ...more };
      return sweptValues(await fromFragment(await toFragment({ ...FIRST_STATE, settings })));
    };
    expect(await valuesOf("tiers[1].biasDb")).toBe("0:1:20");
    expect(await valuesOf("tiers[0].pathLoss.exponents[1]")).toBe("2.2:0.2:5");
    expect(await valuesOf("users.densityPerKm2")).toBe("log:10:1e4:13");
    expect(await valuesOf("tiers[1].biasDb", { link: "downlink" })).toBe("-10:2:30");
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

const supplied = (scenario) => edits.lacking(scenario).reduce(edits.withStart, scenario);

/** Each scenario that one "Add…" or one choice of a kind leads to, within the block `id`. */
function* reachable(scenario, id = "") {
  for (const field of fieldsIn(scenario, id)) {
    if (field.type === "object") {
      const isThere = field.value || isAlwaysThere(field);
      const next = isThere ? scenario : supplied(edits.withBlock(scenario, field.id));
      yield next;
      yield* reachable(next, field.id);
    } else if (["kind", "model"].includes(field.key)) {
      for (const kind of field.choices.filter((each) => each !== "file"))
        yield supplied(edits.withKind(scenario, field.id, kind));
    }
  }
}

describe("the form", () => {
  const scenarios = [...reachable(edits.withBlock(dual, "bands"))];

  it("reaches every key of a scenario but those of files, each under a label of its own", () => {
    const reached = new Set();
    for (const fields of scenarios.map((scenario) => fieldsOf(scenario))) {
      for (const { place, key } of fields) reached.add(`${place}.${key}`);
      expect(new Set(fields.map(({ fullLabel }) => fullLabel)).size).toBe(fields.length);
    }
    const keys = outline()
      .filter(({ type }) => type !== "object")
      .map(({ place, key }) => `${place}.${key}`);
    expect(
      keys.filter(
        (key) => !reached.has(key) && !/sites|\$schema|\.(file|horizontalDb|verticalDb)$/.test(key),
      ),
    ).toEqual([
      // The stepper adds these.
      "TIER.lineOfSight.pathLoss.breakpointsM",
    ]);
  });

  it("gives a new site the median of what most cells have of their own", () => {
    const points = [20, 50, 30].map((mastHeightM, lat) => ({ lat, lon: 0, mastHeightM }));
    points[0].powerDbm = 10;
    const scenario = { tiers: [{ name: "macro", sites: { points } }] };
    const [{ sites }] = withNewSite(scenario, "macro", { lat: 1, lon: 2 }).tiers;
    expect(sites.points).toEqual([...points, { lat: 1, lon: 2, mastHeightM: 30 }]);
  });

  it("starts each block and kind with valid values, unless interference is then infinite", () => {
    for (const scenario of scenarios) {
      try {
        validateScenario(scenario);
      } catch ({ message }) {
        expect(message).toMatch(/is infinite/);
      }
    }
    expect(scenarios.length).toBeGreaterThan(50);
  });

  it("keeps a scenario valid as tiers, bands and slopes come, go and are renamed", () => {
    const onLoss = (change) => (scenario, i) =>
      edits.withValue(scenario, `tiers[${i}].pathLoss`, change(scenario.tiers[i].pathLoss));
    const buttons = [
      (scenario) => edits.withBlock(scenario, "tiers"),
      (scenario, i) =>
        scenario.tiers.length > 1 ? edits.withoutBlock(scenario, `tiers[${i}]`) : scenario,
      (scenario, i, step) => edits.withName(scenario, `tiers[${i}].name`, `renamed ${step}`),
      (scenario, _, step) =>
        scenario.bands ? edits.withName(scenario, "bands[0].name", `b${step}`) : scenario,
      (scenario) => (scenario.bands ? edits.withoutBlock(scenario, "bands[0]") : scenario),
      onLoss((loss) => (loss.exponents.length < 8 ? edits.withNearSlope(loss) : loss)),
      onLoss((loss) => (loss.exponents.length > 1 ? edits.withoutNearSlope(loss) : loss)),
    ];
    const blocks = ["users.cluster", "blanking", "bands"].reduce(edits.withBlock, muted);
    const start = edits.withValue(blocks, "tiers[1].band", "band1");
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

  it("sweeps each number by its path, over values that the network allows", () => {
    const blocks = [
      "bands",
      "uplink",
      "users.beam",
      "tiers[1].lineOfSight",
      "tiers[0].anisotropy",
      "tiers[0].antenna",
    ];
    const scenario = blocks.reduce(edits.withBlock, { ...muted, bandwidthHz: 1e7 });
    for (const { id, path } of sweepable(scenario).filter(({ usual }) => usual)) {
      const values = numberList(path, sweptValues({ scenario, settings: { swept: id } }));
      for (const value of [values[0], values.at(-1)])
        expect(withValues(scenario, { [path]: value })).toEqual(
          edits.withValue(scenario, id, value),
        );
      // This one needs a layout of 19 sites.
      if (id !== "users.minDistanceM") expect(values.length, id).toBeGreaterThan(5);
      for (const value of values) validateScenario(edits.withValue(scenario, id, value));
    }
  });
});

describe("undo", () => {
  it("takes a slider's moves back at once, and leaves the view where it is", () => {
    const history = new History();
    const [first, second] = [1, 2].map((reuse) => ({
      ...FIRST_STATE,
      scenario: { ...dual, reuse },
    }));
    history.record(FIRST_STATE, first, "reuse");
    history.record(first, second, "reuse");
    const settings = { ...FIRST_STATE.settings, view: "map" };
    const undone = history.go({ ...second, settings }, "undo");
    expect(undone).toEqual({ ...FIRST_STATE, settings });
    expect(history.go(undone, "undo")).toBe(undone);
    expect(history.go(undone, "redo")).toEqual({ ...second, settings });
  });
});

describe("a view", () => {
  it("asks for the uplink, or else says that it shows the downlink", () => {
    const scenario = edits.withBlock(dual, "uplink");
    for (const view of ["coverage", "sweep", "shares", "rate", "percentiles", "map"]) {
      const settings = { ...FIRST_STATE.settings, view, link: "uplink" };
      const { options, remarks } = questionOf({ scenario, settings, pins: [] });
      expect(options.link === "uplink", view).toBe(!remarks.join().includes("downlink"));
    }
  });
});

describe("messages", () => {
  it.each([
    ["Widen --area.", "Widen “Area”."],
    ["It may be off. Check with --method simulate.", "It may be off. Check with the simulation."],
    ["No place on Earth. Use --plot or --format json.", "No place on Earth."],
    ['Tier "--area" is empty. --estimator is 2.', 'Tier "--area" is empty.'],
    ["--estimator is wrong.", "“estimator” is wrong."],
    ["Too many. Use --by slope.", "Too many. Use “Split users” set to “By slope”."],
    ["--trials is 0.", "“Trials” is 0."],
    [
      'tiers[1].pathLoss.referenceLossDb (tier "powerDbm") is 128.1, e.g. in a.csv.',
      '“Loss at 1 m” of tier "powerDbm" is 128.1, e.g. in a.csv.',
    ],
    ["Give bandwidthHz and users.densityPerKm2.", "Give “Bandwidth” and “User density”."],
    ["Keep one with sites.where.", "Keep one with “Keep rows where” as you open the list."],
  ])("name the page's fields in place of flags and keys: %s", (message, shown) => {
    expect(forPage(message)).toBe(shown);
  });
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
