import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLE, hetcov, json, scratch } from "./helpers.js";

const SINGLE = resolve("examples/thesis-single-slope.yaml");

test("several files give one table, which can be stored, repeated and asked of batch", async () => {
  const cwd = scratch();
  const flags = ["--threshold-db", "3", "--method", "simulate", "--trials", "1e3"];
  const both = await json(["coverage", SINGLE, EXAMPLE, ...flags]);
  const alone = await json(["coverage", EXAMPLE, ...flags]);
  expect(both.rows.map((row) => row.scenario)).toEqual([
    "thesis-single-slope",
    "thesis-dual-slope",
  ]);
  expect(both.rows[1]).toEqual({ scenario: "thesis-dual-slope", ...alone.rows[0] });

  writeFileSync(join(cwd, "both.json"), JSON.stringify(both));
  expect(await json(["coverage", "both.json"], { cwd })).toEqual(both);
  const stderr = expect.stringContaining("holds several scenarios");
  expect(await hetcov(["map", "both.json"], { cwd })).toMatchObject({ code: 2, stderr });

  const input = [[SINGLE, EXAMPLE], both.scenarios]
    .map((scenario) => JSON.stringify({ command: "coverage", scenario, options: both.options }))
    .join("\n");
  const answers = (await hetcov(["batch"], { input })).stdout.trim().split("\n");
  expect(answers.map((line) => JSON.parse(line).rows)).toEqual([both.rows, both.rows]);
});

test("files of one name are told apart by their folders, and the figure's flags arrive", async () => {
  const cwd = scratch();
  for (const path of ["a/net.yaml", "b/net.yaml"]) cpSync(EXAMPLE, join(cwd, path));
  const args = ["association", "a/net.yaml", "b/net.yaml", "--plot", "x.svg", "--title", "Mine"];
  const { rows } = await json(args, { cwd });
  expect([...new Set(rows.map((row) => row.scenario))]).toEqual(["a/net.yaml", "b/net.yaml"]);
  expect(readFileSync(join(cwd, "x.svg"), "utf8")).toContain(">Mine<");
});

test("a stored run of another version says that its digits may differ", async () => {
  const { stderr } = await hetcov(["coverage", "-"], {
    input: JSON.stringify({ ...(await json(["coverage", EXAMPLE])), version: "0.0.1" }),
  });
  expect(stderr).toMatch(/^note: .*version "0.0.1".*digits may differ/m);
});
