// Several scenarios in one call, and sweeps over words.
import { describe, expect, it } from "vitest";
import { association, compare, coverage, InputError } from "../../src/index.js";
import { scenarioAt, startingScenario, sweepPoints } from "../../src/plan/sweep.js";
import { masts, network } from "../plot/helpers.js";

const quick = { method: "simulate", trials: 300, threads: 1, thresholdDb: 0 };
const pair = { plain: network(), reuse: { ...network(), reuse: 3 } };

describe("compare", () => {
  it("gives each scenario the rows of a call of its own", async () => {
    const options = { ...quick, method: "both", set: "small.biasDb=3", seed: 7 };
    const own = async (name) =>
      (await coverage(pair[name], options)).rows.map((row) => ({ scenario: name, ...row }));
    const { rows } = await compare(coverage, pair, options);
    expect(rows).toEqual([...(await own("plain")), ...(await own("reuse"))]);
  });

  it("repeats from its JSON, with each scenario's own folder", async () => {
    const tiers = [{ ...masts.tiers[0], sites: { file: "masts.csv" } }];
    const scenarios = [
      { name: "2", scenario: { tiers }, baseDirectory: "examples" },
      { name: "1", scenario: network() },
    ];
    const result = await compare(coverage, scenarios, { ...quick, set: "reuse=2" });
    expect(result.rows.map(({ scenario }) => scenario)).toEqual(["2", "1"]);
    const stored = JSON.parse(JSON.stringify(result));
    expect(await compare(coverage, stored.scenarios, stored.options)).toEqual(result);
  });

  it("names the scenario in a warning, and reports rising progress and the rows so far", async () => {
    const [heard, fractions, counts] = [[], [], []];
    const { warnings } = await compare(association, pair, {
      trials: 10,
      onWarning: (warning) => heard.push(warning),
      onProgress: ({ fraction }) => fractions.push(fraction),
      onPartial: ({ rows }) => counts.push(rows.length),
    });
    expect(warnings.map((warning) => warning.slice(0, 15))).toEqual([
      "plain: --trials",
      "reuse: --trials",
    ]);
    expect(heard).toEqual(warnings);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect([fractions.at(-1), counts]).toEqual([1, [2, 4]]);
  });

  it("warns when real sites give the scenarios different areas", async () => {
    const within = (north) => ({
      tiers: [{ ...masts.tiers[0], sites: { ...masts.tiers[0].sites, bbox: [51, 12, north, 13] } }],
    });
    const scenarios = { half: within(51.34), all: within(52) };
    const about = async (options) =>
      (await compare(coverage, scenarios, { ...quick, ...options })).warnings
        .join()
        .match(/--area ([\d.,]+\d)/);
    const [, area] = await about({});
    expect(await about({ area })).toBeNull();
  });

  it.each([
    [{ ...pair, last: network("macro", "pico") }, /^last: The path "small.biasDb" does not exist/],
    [
      { ...pair, grid: network("macro", "small", { layout: { kind: "hexagonal" } }) },
      /^grid: The analysis/,
    ],
    [[network(), network()], /must be named/],
    [network(), /must be named/],
    [["a", "a"].map((name) => ({ name, scenario: network() })), /Two scenarios are named "a"/],
  ])("refuses before any work (%#)", async (scenarios, message) => {
    const options = { method: "analytic", vary: "small.biasDb=0", onProgress: expect.unreachable };
    const error = await compare(coverage, scenarios, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});

describe("--vary with words", () => {
  function smallTiers(more, vary) {
    const start = startingScenario(network("macro", "small", more), vary);
    return sweepPoints(start, vary).map((point) => scenarioAt(start, point).tiers[1]);
  }

  it("gives the rows that --set does", async () => {
    const path = "macro.layout.kind";
    const { rows } = await coverage(network(), { ...quick, vary: `${path}=poisson,hexagonal` });
    for (const [i, kind] of ["poisson", "hexagonal"].entries()) {
      const [row] = (await coverage(network(), { ...quick, set: { [path]: kind } })).rows;
      expect(rows[i]).toEqual({ [path]: kind, ...row });
    }
    expect(rows[0].coverage).not.toBe(rows[1].coverage);
  });

  it("gives each kind its own keys", () => {
    const fadings = (more, vary) => smallTiers(more, vary).map(({ fading }) => fading);
    expect(fadings({ fading: { m: 3 } }, "small.fading.kind=rayleigh,nakagami")).toEqual([
      { kind: "rayleigh" },
      { kind: "nakagami", m: 3 },
    ]);
    const vary = [
      "small.fading.kind=nakagami,rician",
      "small.fading.m=2",
      "small.fading.kFactorDb=6",
    ];
    expect(fadings({}, vary)).toEqual([
      { kind: "nakagami", m: 2 },
      { kind: "rician", kFactorDb: 6 },
    ]);
  });

  it("keeps a grid's density in the other layouts", () => {
    const layout = { kind: "hexagonal", interSiteDistanceM: 500 };
    const [poisson] = smallTiers({ densityPerKm2: undefined, layout }, "small.layout.kind=poisson");
    expect(poisson.densityPerKm2).toBeCloseTo(4.6188, 4);
  });

  it("sets a model in every tier, beside the scenario's own power law", () => {
    const tiers = network().tiers.map((tier) => ({ ...tier, mastHeightM: 25 }));
    const scenario = { frequencyGhz: 2, tiers };
    const [own, uma] = sweepPoints(scenario, "pathLoss.model=power-law,uma").map((point) =>
      scenarioAt(scenario, point).tiers.map(({ pathLoss }) => pathLoss),
    );
    expect(own).toEqual(tiers.map(({ pathLoss }) => pathLoss));
    expect(uma).toEqual([{ model: "uma" }, { model: "uma" }]);
  });

  it.each([
    [{ vary: "macro.layout.kind=hexagon" }, /Did you mean "hexagonal"/],
    [{ vary: "association=nearest,nearest" }, /"nearest" twice/],
    [{ vary: { association: [] } }, /must be words/],
    [{ vary: "small.fading.kind=nakagami" }, /nakagami needs it/],
    [{ link: "sidelink" }, /--link has no choice "sidelink"/],
    [{ link: "downlink,uplink" }, /needs the users' power control/],
    [{ link: "uplink", vary: "link=uplink" }, /in both --link and --vary/],
  ])("refuses %j", (options, message) =>
    expect(coverage(network(), options)).rejects.toThrow(message),
  );
});

it.each([
  [{ method: "analytic", trials: 10 }, /^--trials, .* are for simulations/],
  [{ approximation: "thesis" }, /^--approximation changes nothing/],
])("warns that %j goes unused", async (options, warning) => {
  expect((await coverage(network(), options)).warnings).toEqual([expect.stringMatching(warning)]);
});
