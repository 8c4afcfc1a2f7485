import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/list.js";
import { coverage } from "../../src/index.js";
import { parseScenarioFile } from "../../src/scenario/parse.js";
import { validateScenario } from "../../src/scenario/validate.js";
import { network } from "../scenario/helpers.js";
import { EXAMPLE, hetcov, json, scratch } from "./helpers.js";

test("JSON output is the library's result, here from UTF-16 on standard input", async () => {
  const input = Buffer.from(`\ufeff${JSON.stringify(network())}`, "utf16le");
  const flags = "--threshold-db -10:5:0 --method both --trials 1e3 --seed 4 --set reuse=2";
  const options = { thresholdDb: "-10:5:0", method: "both", trials: 1e3, seed: 4 };
  expect(await json(["coverage", "-", ...flags.split(" ")], { input })).toEqual(
    await coverage(network({}, { reuse: 2 }), options),
  );
});

test.each([
  "--threshold-db -10,-5",
  "--threshold-db=-10,-5",
  "--threshold-db -10 --threshold-db -5",
])("takes negative numbers as in %s", async (flags) => {
  const { rows } = await json(["coverage", ...flags.split(" "), EXAMPLE]);
  expect(rows.map((row) => row.thresholdDb)).toEqual([-10, -5]);
});

test.each([
  ["", /Usage: hetcov/],
  ["coverag", /Did you mean coverage/],
  ["coverage", /missing required argument 'scenario'/],
  ["coverage none.yaml", /"none.yaml": there is no such file/],
  ["coverage .", /it is a folder/],
  ["coverage -", /Standard input is empty/],
  ["coverage NET --threshold 0", /Did you mean --threshold-db/],
  ["coverage NET --threshold-db -10 0", /list with commas/],
  ["coverage NET --trials many", /--trials is "many"/],
  ["coverage NET --format xml", /table, csv, json/],
  ["coverage NET --set small.exponents[1]=2 --plot a.svg", /interference is infinite/],
  ["coverage NET --method simulate --trials 1e12 --vary reuse=1,0", /At reuse=0/],
  ["coverage NET --method simulate --trials 1e12 --plot none/a.svg", /Cannot write "none\/a.svg"/],
  ["map NET --pixels 99999 --plot a.png", /--pixels is 99999.*to 2048/],
])("hetcov %s exits with 2, says why and writes nothing", async (line, cause) => {
  const cwd = scratch();
  const args = line.split(" ").flatMap((word) => (word === "NET" ? EXAMPLE : word || []));
  const { code, stdout, stderr } = await hetcov(args, { cwd });
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at .*:\d+/m);
  expect([code, stdout, readdirSync(cwd)]).toEqual([2, "", []]);
});

test("CSV keeps every digit, and names stay text", async () => {
  const scenario = network({ name: '=HYPERLINK("x"),\nb' });
  const input = JSON.stringify(scenario);
  const flags = ["--by", "tier", "--threshold-db", "-5", "--format", "csv"];
  const { stdout } = await hetcov(["coverage", "-", ...flags], { input });
  const { rows } = await coverage(scenario, { by: "tier", thresholdDb: -5 });
  expect(Papa.parse(stdout.trim(), { header: true, dynamicTyping: true }).data).toEqual([
    rows[0],
    { ...rows[1], tier: `'${rows[1].tier}` },
  ]);
});

test("a stored result repeats its run, finds its sites, and writes no file", async () => {
  const cwd = scratch();
  mkdirSync(join(cwd, "city"));
  cpSync("examples/masts.csv", join(cwd, "city/masts.csv"));
  const scenario = network({ densityPerKm2: undefined, sites: { file: "masts.csv" } });
  writeFileSync(join(cwd, "city/net.json"), JSON.stringify(scenario));
  const flags = ["--threshold-db", "3", "--trials", "500", "--seed", "7"];
  const first = await json(["coverage", "city/net.json", ...flags], { cwd });
  const options = { ...first.options, plot: "a.svg" };
  writeFileSync(join(cwd, "run.json"), JSON.stringify({ ...first, options }));

  expect(await json(["coverage", "run.json"], { cwd })).toEqual(first);
  const { rows } = await json(["coverage", "run.json", "--trials", "600"], { cwd });
  expect(rows).toMatchObject([{ thresholdDb: 3, trials: 600 }]);
  expect(readdirSync(cwd).sort()).toEqual(["city", "run.json"]);
});

test.each(["net.yaml", "net.json"])("init writes %s, which runs, and spares it", async (name) => {
  const cwd = scratch();
  expect((await hetcov(["init", name], { cwd })).code).toBe(0);
  const { rows } = await json(["coverage", name, "--threshold-db", "0"], { cwd });
  expect(rows[0].coverage).toBeCloseTo(0.50375, 4);
  writeFileSync(join(cwd, name), "mine");
  expect((await hetcov(["init", name], { cwd })).code).toBe(2);
  expect(readFileSync(join(cwd, name), "utf8")).toBe("mine");
});

test("a first scenario is ten lines", async () => {
  expect((await hetcov(["init"])).stdout.trimEnd().split("\n")).toHaveLength(10);
});

test("init starts from each example that its help lists, and from no other", async () => {
  const { stdout } = await hetcov(["init", "--help"]);
  const names = /To start from: (.*)\./.exec(stdout)[1].split(", ");
  expect(names).toContain("thesis-muted");
  for (const name of names) {
    const text = readFileSync(`examples/${name}.yaml`, "utf8");
    expect(validateScenario(parseScenarioFile(text, name)).tiers[0].sites?.file).toBeUndefined();
  }
  const cwd = scratch();
  await hetcov(["init", "a.yaml", "--example", names[0]], { cwd });
  expect(readFileSync(join(cwd, "a.yaml"))).toEqual(readFileSync(`examples/${names[0]}.yaml`));
  const stderr = expect.stringContaining('"thesis-muted"');
  expect(await hetcov(["init", "--example", "thesis-mute"])).toMatchObject({ code: 2, stderr });
});

test("schema prints the schema that the package ships", async () => {
  const { stdout } = await hetcov(["schema"]);
  expect(stdout).toBe(readFileSync("build/scenario.schema.json", "utf8"));
});

test.each(Object.keys(COMMANDS))("the docs have every flag in the help of %s", async (command) => {
  const { code, stdout } = await hetcov([command, "--help"]);
  const flags = [...stdout.matchAll(/^ {2}(--[a-z-]+)/gm)].map((match) => match[1]);
  const pages = readdirSync("docs").filter((name) => name.endsWith(".md"));
  const docs = pages.map((name) => readFileSync(`docs/${name}`, "utf8")).join();
  expect([code, stdout.startsWith(`Usage: hetcov ${command}`)]).toEqual([0, true]);
  expect(flags.filter((flag) => !new RegExp(`${flag}(?![a-z-])`).test(docs))).toEqual([]);
});

test("--precision simulates until every standard error is that small", async () => {
  const run = async (precision) =>
    (await json(["association", EXAMPLE, "--method", "simulate", "--precision", precision])).rows;
  const [coarse, fine] = [await run("1e-2"), await run("1e-4")];
  expect(coarse[0].standardError).toBeGreaterThan(1e-4);
  expect(Math.max(...fine.map((row) => row.standardError))).toBeLessThanOrEqual(1e-4);
});

test.each([
  [EXAMPLE, "analytic", true],
  ["examples/thesis-muted.yaml", "simulate", true],
  ["examples/thesis-muted.yaml", "both", false],
])("says if --approximation is idle on %s by %s", async (file, method, isIdle) => {
  const flags = `--approximation thesis --threshold-db 0 --trials 100 --method ${method}`;
  const { code, stderr } = await hetcov(["coverage", file, ...flags.split(" ")]);
  expect(code).toBe(0);
  expect(stderr.includes("warning: --approximation changes nothing")).toBe(isIdle);
});

test("rate gives no figure per km² for one place, or from few users", async () => {
  const args = [
    "rate",
    "examples/real-macros.yaml",
    "--trials",
    "2000",
    "--set",
    "small.densityPerKm2=9",
  ];
  const [place, area] = await Promise.all([json([...args, "--at", "51.34,12.38"]), json(args)]);
  expect(place.rows[0].areaSpectralEfficiency).toBeNull();
  expect(place.notes.join()).toContain("one place says nothing of an area");
  expect(area.rows[0].areaSpectralEfficiency).toBeGreaterThan(0);
  const few = await json(args.with(args.indexOf("--trials") + 1, "100"));
  expect(few.notes.join()).toContain("more --trials");
});

test.each(["bandwidthHz=20e6", "users.densityPerKm2=500"])(
  "rate says why %s alone gives no rates",
  async (set) => {
    const { notes } = await json(["rate", EXAMPLE, "--set", set]);
    expect(notes.join()).toMatch(/need both bandwidthHz.* and users.densityPerKm2/);
  },
);

test("distance gives a group one share at all distances", async () => {
  const { rows } = await json(["distance", EXAMPLE, "--by", "slope"]);
  expect(new Set(rows.map(({ share }) => share)).size).toBe(4);
});

test("a table names the tiers even if their shares are equal", async () => {
  const [macro] = network().tiers;
  const input = JSON.stringify({ tiers: [macro, { ...macro, name: "twin" }] });
  const { stdout } = await hetcov(["association", "-"], { input });
  expect(stdout).toMatch(/macro +0\.500000\ntwin +0\.500000/);
});

const masts = (count) => ({
  points: Array.from({ length: count }, (_, i) => ({ lat: 50 + i / 100, lon: 8 })),
});

test.each([
  ["silent stations", { densityPerKm2: 1, activity: 0 }, {}, 2],
  ["one site", { sites: masts(1) }, {}, 2],
  ["few sites on many channels", { sites: masts(9) }, { reuse: 7 }, 2],
  ["two sites", { sites: masts(2) }, {}, 0],
  ["one site in noise", { sites: masts(1) }, { noiseDbm: -100 }, 0],
])("rate is refused only where its mean is infinite: %s", async (_, keys, top, expected) => {
  const [{ name, powerDbm, pathLoss }] = network().tiers;
  const input = JSON.stringify({ ...top, tiers: [{ name, powerDbm, pathLoss, ...keys }] });
  const { code, stderr } = await hetcov(["rate", "-", "--trials", "100"], { input });
  expect(code).toBe(expected);
  expect(stderr.includes("Add noiseDbm")).toBe(expected === 2);
});
