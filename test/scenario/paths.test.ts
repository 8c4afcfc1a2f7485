import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { assign } from "../../src/plan/assignments.js";
import { numberList } from "../../src/plan/lists.js";
import { scenarioAt, startingScenario, sweepPoints } from "../../src/plan/sweep.js";
import { names, network, refusal, seeded } from "./helpers.js";

describe("lists", () => {
  test.each([
    ["-10, 0,+1e1", [-10, 0, 10]],
    ["−5", [-5]],
    ["-0.3:0.1:0.1", [-0.3, -0.2, -0.1, 0, 0.1]],
    ["0:4:10,15", [0, 4, 8, 15]],
    ["3:1:3", [3]],
    ["log:0.01:100:5", [0.01, 0.1, 1, 10, 100]],
    [7, [7]],
    [Float32Array.of(1, 2), [1, 2]],
  ])("reads %o", (given, values) => expect(numberList("--x", given)).toEqual(values));

  test("a decimal range has exact steps and keeps its end", () => {
    const [start, step] = [fc.integer({ min: -8000, max: 8000 }), fc.integer({ min: 1, max: 500 })];
    fc.assert(
      fc.property(start, step, fc.nat(999), (a, d, n) => {
        const values = Array.from({ length: n + 1 }, (_, i) => (a + i * d) / 100);
        expect(numberList("--x", `${values[0]}:${d / 100}:${values[n]}`)).toEqual(values);
      }),
      seeded,
    );
  });

  test.each([
    ["", "empty"],
    [[], "empty"],
    ["0:0:5", "empty"],
    ["5:1:0", "backward"],
    ["5:-1:0", "backward"],
    ["log:10:1:3", "backward"],
    ["0:20:5", "start:step:stop"],
    ["0:10", "cannot be read"],
    ["0x10", "cannot be read"],
    ["1,,2", "cannot be read"],
    ["log:0:10:3", "start above 0"],
    ["0:1e-9:1", "limit is 1000"],
    [Array(1001).fill(0), "limit of 1000"],
    [[0, NaN], "NaN is not a finite number"],
    ["0,99", "99 is outside the limits. Keep from -80 to 80"],
  ])("refuses list %#", async (given, cause) => {
    expect(await refusal(() => numberList("--x", given, [-80, 80]))).toContain(cause);
  });
});

describe("--set", () => {
  const slopes = (keys) => ({ pathLoss: { ...network().tiers[1].pathLoss, ...keys } });
  const mutedNear = { tier: "macro", radiusM: 300 };

  test.each([
    ["small.biasDb=-5", { biasDb: -5 }],
    ["tiers[1].biasDb = 5", { biasDb: 5 }],
    [["small.biasDb=1", "small.biasDb=2"], { biasDb: 2 }],
    [{ "small.biasDb": 5 }, { biasDb: 5 }],
    ["small.name=5", { name: "5" }],
    ["small.pathLoss.breakpointsM[0]=9", slopes({ breakpointsM: [9] })],
    ["small.pathLoss.exponents.1=5", slopes({ exponents: [2.7, 5] })],
    ["small.breakpointsM=9", slopes({ breakpointsM: [9] })],
    ["small.exponents=2,4", slopes({ exponents: [2, 4] })],
    ["small.exponents=[2, 4]", slopes({ exponents: [2, 4] })],
    ["small.mutedNear={tier: macro, radiusM: 300}", { mutedNear }],
    [`small.mutedNear=${JSON.stringify(mutedNear)}`, { mutedNear }],
    [["small.mutedNear.tier=macro", "small.mutedNear.radiusM=300"], { mutedNear }],
    ["small.sites.where=op=A,B", { sites: { where: ["op=A,B"] } }],
    ["small.sites={file: a.csv, crs: EPSG:2056}", { sites: { file: "a.csv", crs: "EPSG:2056" } }],
    ["small.powerDbm=null", { powerDbm: undefined }],
    ["small.layout.minDistanceM=null", {}],
  ])("puts in %o", (set, keys) => {
    const given = network();
    expect(assign(given, set)).toEqual(network(keys));
    expect(given).toEqual(network());
  });

  test("reaches a tier of any name, as does --vary", () => {
    fc.assert(
      fc.property(names, (name) => {
        const [given, wanted] = [network({ name }), network({ name, biasDb: -3 })];
        expect(assign(given, `${name}.biasDb=-3`)).toEqual(wanted);
        expect(scenarioAt(given, sweepPoints(given, `${name}.biasDb=-3`)[0])).toEqual(wanted);
      }),
      seeded,
    );
  });

  test("tells a tier from one whose name starts with it", () => {
    const { tiers } = assign(network({ name: "macro.2" }), ["macro.2.biasDb=2", "macro.biasDb=1"]);
    expect(tiers.map((tier) => tier.biasDb)).toEqual([1, 2]);
  });

  test.each([
    ["small.bias=1", 'Did you mean "biasDb"'],
    ["smal.biasDb=1", 'Did you mean "small"'],
    ["biasDb=1", "as in small.biasDb"],
    ["small=1", "Add a key"],
    ["tiers.small.biasDb=1", 'without "tiers."'],
    ["small.exponents[2]=1", "2 entries, numbered from 0"],
    ["small.constructor=1", "does not exist"],
    ["small.biasDb", 'a path, "=" and a value'],
    [new Map([["reuse", 2]]), 'a path, "=" and a value'],
  ])("refuses %o", async (set, cause) => {
    expect(await refusal(() => assign(network(), set))).toContain(cause);
  });

  test("refuses a path that fits a tier and the top alike", async () => {
    const act = () => assign(network({ name: "users" }), "users.densityPerKm2=1");
    expect(await refusal(act)).toContain("two meanings");
  });
});

describe("--vary", () => {
  test("makes a grid whose first path changes slowest", () => {
    const points = sweepPoints(network(), ["reuse=1,2", "small.breakpointsM=log:10:100:2"]);
    expect(points.map((point) => Object.values(point).join())).toEqual([
      "1,10",
      "1,100",
      "2,10",
      "2,100",
    ]);
    expect(scenarioAt(network(), points[3]).tiers[1].pathLoss.breakpointsM).toEqual([100]);
  });

  test("may give a number that the scenario lacks", () => {
    const lacking = network({ mutedNear: { tier: "macro" } });
    const { tiers } = startingScenario(lacking, "small.mutedNear.radiusM=50,100");
    expect(tiers[1].mutedNear.radiusM).toBe(50);
  });

  test.each([
    ["small.name=1", "does not lead to a number"],
    ["small.exponents=3", "as in small.exponents[0]"],
    [["reuse=1", "reuse=2"], "twice"],
    [["small.breakpointsM=1", "tiers[1].pathLoss.breakpointsM[0]=2"], "one number twice"],
    [["reuse=1:1:101", "small.biasDb=1:1:100"], "10100 points, and the limit is 10000"],
    ["small.sites.mergeWithinM=1,2", "read only once"],
  ])("refuses %o", async (vary, cause) => {
    expect(await refusal(() => sweepPoints(network(), vary))).toContain(cause);
  });
});

test("points a sweep of the threshold to its own flag", async () => {
  const message = await refusal(() => sweepPoints(network(), "thresholdDb=0,10"));
  expect(message).toMatch(/Give its values to --threshold-db/);
});
