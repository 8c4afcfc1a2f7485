import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { parse } from "yaml";
import * as library from "../../build/node/index.js";
import { LIMITS } from "../../src/common/limits.js";
import { findTool } from "../tools.js";

const CLI = resolve("build/node/cli.js");
const PATH = "examples/thesis-dual-slope.yaml";
const scenario = parse(readFileSync(PATH, "utf8"));
const good = { command: "coverage", scenario };

const folder = mkdtempSync(join(tmpdir(), "hetcov-batch-"));
afterAll(() => rmSync(folder, { recursive: true }));

const asJson = (value) => JSON.parse(JSON.stringify(value));

function answersTo(input) {
  const output = execFileSync(process.execPath, [CLI, "batch"], { input, maxBuffer: 1e8 });
  return `${output}`
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

const batch = (requests) =>
  answersTo(requests.map((r) => (typeof r === "string" ? r : JSON.stringify(r))).join("\n"));

test("every command answers as the library does, in order and with its id", async () => {
  const requests = [
    { command: "coverage", scenario, options: { method: "both", trials: 1e5, threads: 2 } },
    { command: "association", scenario, options: { vary: "small.biasDb=0,5" } },
    { command: "distance", scenario },
    { command: "rate", scenario },
    { command: "percentiles", scenario, options: { percent: 50 } },
    { command: "reliability", scenario },
    { command: "optimize", scenario, options: { over: "small.biasDb=0:10" } },
    { command: "map", scenario, options: { pixels: 20 } },
    { command: "sites", file: "examples/masts.csv" },
    { command: "fit", file: "examples/drive-test.csv", options: { slopes: 2 } },
  ].map((request, id) => ({ id, ...request }));
  const answers = batch(requests);
  for (const { id, command, file, options } of requests)
    expect(answers[id]).toEqual({
      id,
      ...asJson(await library[command](file ?? scenario, options)),
    });
});

test("a request may have both a scenario and a file, and place is answered too", async () => {
  const points = [50, 50.01].map((lat) => ({ lat, lon: 10 }));
  const real = { tiers: [{ ...scenario.tiers[0], densityPerKm2: undefined, sites: { points } }] };
  const file = join(folder, "drive.csv");
  writeFileSync(file, "lat,lon\n50.001,10.002\n50.008,10.001\n");
  const options = { tier: "macro", candidates: [{ lat: 50.005, lon: 10.003 }] };
  expect(
    batch([
      { command: "predict", scenario: real, file },
      { command: "place", scenario: real, options },
    ]),
  ).toEqual(asJson([await library.predict(real, file), await library.place(real, options)]));
});

test("evaluateUsers takes and gives plain lists", () => {
  const pathLoss = { referenceLossDb: 30, exponents: [4] };
  const tiers = [{ name: "a", powerDbm: 40, pathLoss, positionsM: [0, 0, 300, 0] }];
  const [answer] = batch([
    { command: "evaluateUsers", scenario: { tiers }, usersM: [100, 0, 200, 0] },
  ]);
  const [sinrDb, coverage] = [10 * Math.log10(16), 16 / 17].map((v) => expect.closeTo(v, 3));
  expect(answer).toEqual({
    tier: [0, 0],
    station: [0, 1],
    sector: [0, 0],
    powerDbm: [expect.closeTo(-70, 3), expect.closeTo(-70, 3)],
    sinrDb: [sinrDb, sinrDb],
    coverage: [coverage, coverage],
  });
});

test("a scenario's path is read, and its sites are found beside it", () => {
  const tiers = [{ ...scenario.tiers[0], densityPerKm2: undefined, sites: { file: "own.csv" } }];
  writeFileSync(join(folder, "own.csv"), readFileSync("examples/masts.csv"));
  writeFileSync(join(folder, "real.json"), JSON.stringify({ tiers }));
  const [answer] = batch([{ command: "association", scenario: join(folder, "real.json") }]);
  expect(answer.rows).toMatchObject([{ tier: "macro", share: expect.closeTo(1, 6) }]);
});

test("a bad line gets an error answer, and the rest go on", () => {
  const cases = [
    ['{"command": ', /not JSON/],
    ['{"queue":"redis://:hunter2@x", oops', /not JSON/],
    ['["redis://:hunter2@x",]', /not JSON/],
    ["null", /request is null, but must be an object/],
    [{}, /command is missing/],
    [{ ...good, command: "coverge" }, /Did you mean "coverage"/],
    [{ ...good, command: "constructor" }, /must be a command/],
    [{ ...good, option: {} }, /option is not known. Did you mean "options"/],
    [{ ...good, thresholdDb: 0 }, /thresholdDb is not known/],
    [{ ...good, id: {} }, /id is \{\}, but must be text or a number/],
    [{ ...good, options: [] }, /options is \[\]/],
    [{ ...good, options: { trials: -1 } }, /trials is -1/],
    [{ command: "coverage" }, /scenario is missing/],
    [{ ...good, scenario: { ...scenario, reuse: 0 } }, /reuse is 0/],
    [{ ...good, scenario: "missing.yaml" }, /no such file/],
    [{ ...good, scenario: "-" }, /standard input holds the requests/],
    [{ command: "sites", file: 3 }, /file is 3/],
  ];
  const answers = batch([...cases.map(([line]) => line), { id: "x", command: 1 }, good]);
  cases.forEach(([, message], i) =>
    expect(answers[i]).toEqual({
      error: { name: "InputError", message: expect.stringMatching(message), line: i + 1 },
    }),
  );
  expect(answers.slice(cases.length)).toMatchObject([
    { id: "x", error: {} },
    { rows: expect.any(Array) },
  ]);
  expect(JSON.stringify(answers)).not.toContain("ter2");
});

test("any JSON at all gets exactly one answer, which blames the input", () => {
  const request = fc.record(
    {
      command: fc.constantFrom("coverage", "map", "optimize", "evaluateUsers"),
      scenario: fc.dictionary(fc.constantFrom("tiers", "reuse", "users"), fc.jsonValue()),
      usersM: fc.jsonValue(),
      options: fc.dictionary(fc.constantFrom("set", "vary", "thresholdDb", "at"), fc.jsonValue()),
    },
    { requiredKeys: ["command", "scenario"] },
  );
  const lines = fc.sample(fc.oneof(fc.jsonValue(), request), { numRuns: 1000, seed: 1 });
  const answers = batch(lines.map((line) => JSON.stringify(line)));
  expect(answers.length).toBe(lines.length);
  expect(answers.filter(({ error }) => error?.name !== "InputError")).toEqual([]);
});

test("a byte-order mark, CRLF and blank lines are taken in its stride", () => {
  const line = (id) => JSON.stringify({ ...good, id });
  const answers = answersTo(`\uFEFF${line("é")}\r\n\r\n${line(0)}\r\n`);
  expect(answers.map(({ id, rows }) => [id, rows.length])).toEqual([
    ["é", 4],
    [0, 4],
  ]);
});

test("each answer comes before the next request, even after a line over the limit", async () => {
  const child = spawn(process.execPath, [CLI, "batch"]);
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async (line) => (
    child.stdin.write(`${line}\n`),
    JSON.parse((await answers.next()).value)
  );
  const filler = Buffer.alloc(1e6, "x");
  for (let sent = 0; sent < LIMITS.requestBytes; sent += filler.length) child.stdin.write(filler);
  expect((await ask("x")).error.message).toMatch(/over the limit/);
  expect((await ask(JSON.stringify(good))).rows.length).toBe(4);
  child.stdin.end();
  expect((await once(child, "close"))[0]).toBe(0);
});

const python = findTool("python3");

test.skipIf(!python)("the Python example runs", async () => {
  const shim = `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`;
  writeFileSync(join(folder, "hetcov"), shim, { mode: 0o755 });
  const env = { ...process.env, PATH: folder + delimiter + process.env.PATH };
  const output = execFileSync(python, ["examples/batch.py"], { env, encoding: "utf8" });
  const { rows } = await library.coverage(scenario, { thresholdDb: 0, set: "small.biasDb=5" });
  expect(output).toContain(`bias 5 dB: coverage ${rows[0].coverage.toFixed(6)}`);
  expect(output).toMatch(/refused: .*trials is -1.*\nsimulated: coverage 0\.\d+/);
});
