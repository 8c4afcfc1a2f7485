import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { coverage } from "../../src/index.js";
import { withValues } from "../../src/scenario/paths.js";
import { slipsIn } from "../../src/scenario/slips.js";

const read = (path) => parse(readFileSync(path, "utf8"));
const thesis = read("examples/thesis-dual-slope.yaml");
const sight = {
  probability: { kind: "exponential", rangeM: 141.4 },
  pathLoss: { referenceLossDb: 41.1, exponents: [2.09] },
};
const wide = withValues(thesis, {
  bands: [{ name: "high", noiseDbm: -74, bandwidthHz: 1e9 }],
  uplink: { targetDbm: -80, compensation: 0.8 },
  "small.band": "high",
  "small.lineOfSight": sight,
  "small.beam": { mainLobeDb: 10, sideLobeDb: -10, widthDeg: 30 },
  "macro.pathLoss": { referenceLossDb: 15.3, exponents: [3.76] },
});
const slips = (values) => [...slipsIn(withValues(wide, values)).values()];

test.each([
  ["macro.referenceLossDb", 128.1, 15.3],
  ["small.lineOfSight.pathLoss.referenceLossDb", 103.8, 41.1],
  ["small.densityPerKm2", 6.4e-5, 64],
  ["users.densityPerKm2", 0.01, 10000],
  ["bandwidthHz", 20, 20e6],
  ["high.bandwidthHz", 800, 800e6],
  ["noiseDbm", -174, -104],
  ["high.noiseDbm", -164, -74],
  ["uplink.noiseDbm", -169, -99],
  ["noiseDbm", 1e-13, -100],
  ["small.pathLoss.breakpointsM[0]", 0.055, 55],
  ["small.pathLoss.breakpointsM[0]", 1.2, 1200],
  ["small.lineOfSight.probability.rangeM", 0.1414, 141.4],
  ["small.heightM", 0.0085, 8.5],
  ["macro.powerDbm", 100, 50],
  ["uplink.maxPowerDbm", 200, 23],
  ["small.beam.widthDeg", 0.5236, 30],
])("%s = %d gets one warning, whose fix is %d and gets none", (path, value, fix) => {
  const [warning, ...others] = slips({ [path]: value });
  expect(others).toEqual([]);
  expect(warning).toContain(path.split(".").at(-1));
  expect(Number(/write (-?[\d.]*\d(e\d)?)/.exec(warning)[1])).toBe(fix);
  expect(slips({ [path]: fix })).toEqual([]);
});

test.each([
  { noiseDbm: -400 },
  { noiseDbm: -132.4, bandwidthHz: 15e3 },
  { "small.densityPerKm2": 0, "macro.densityPerKm2": 0.005 },
  { "macro.pathLoss": { referenceLossDb: 82.7, exponents: [2.69] } },
  { "macro.pathLoss": { referenceLossDb: 38, exponents: [0, 4], breakpointsM: [1] } },
  { "macro.pathLoss": { referenceLossDb: 95, exponents: [0, 4], breakpointsM: [100] } },
])("%j is unusual, but no slip", (values) => expect(slips(values)).toEqual([]));

test("the examples and the reference scenarios have none", () => {
  const inFolder = (folder, ending) =>
    readdirSync(folder).flatMap((name) => (name.endsWith(ending) ? `${folder}/${name}` : []));
  const references = inFolder("test/fixtures/reference", ".json")
    .filter((path) => !path.endsWith("edges.json"))
    .flatMap((path) => JSON.parse(readFileSync(path, "utf8")).cases ?? [])
    .flatMap(({ scenario }) => scenario ?? []);
  const scenarios = [...inFolder("examples", ".yaml").map(read), ...references];
  expect(scenarios.length).toBeGreaterThan(50);
  expect(scenarios.flatMap((scenario) => [...slipsIn(scenario).values()])).toEqual([]);
});

test("a sweep is warned of only if all of it is in the wrong unit", async () => {
  const warnings = async (vary, set) => (await coverage(thesis, { vary, set })).warnings;
  expect(await warnings("small.densityPerKm2=1e-5,1e-4")).toEqual([
    expect.stringMatching(/"small"\) is 0.00001.*per m², write 10\./),
  ]);
  expect(await warnings("small.densityPerKm2=1e-5,10")).toEqual([]);
  expect(await warnings("noiseDbm=-100,-90", "noiseDbm=-174")).toEqual([]);
});
