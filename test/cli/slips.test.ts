// Ordinary slips on the command line.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { coverage } from "../../src/index.js";
import { thesis } from "../model/networks.js";
import { findTool } from "../tools.js";
import { COMMAND, EXAMPLE, hetcov, json, scratch } from "./helpers.js";

test.each([
  ["coverage", EXAMPLE, "--at", "1,2", "--at", "3,4"],
  ["coverage", EXAMPLE, "--seed=1", "--seed", "2"],
  ["sites", "examples/masts.csv", "--lat", "a", "--lat", "b"],
])("a flag with two values is refused: %s %s %s", async (...args) => {
  const stderr = expect.stringContaining(`${args[2].split("=")[0]} is given twice`);
  expect(await hetcov(args)).toEqual({ code: 2, stdout: "", stderr });
});

test("a list that is given twice is used twice", async () => {
  const { rows } = await json(["coverage", EXAMPLE, "--threshold-db", "0", "--threshold-db", "5"]);
  expect(rows.map((row) => row.thresholdDb)).toEqual([0, 5]);
});

const python = findTool("python3");
const ON_TERMINAL = "import pty, sys; pty.spawn(sys.argv[1:])";

test.skipIf(!python).each(["csv", "json"])(
  "a name's escape codes reach a file as %s, but no terminal",
  async (as) => {
    const name = "a\u001b[2J\u009b";
    const file = join(scratch(), "network.json");
    writeFileSync(file, JSON.stringify(thesis({ small: { name } })));
    const args = ["association", file, "--format", as];
    const { stdout } = await hetcov(args);
    expect(as === "csv" ? stdout : parse(stdout).rows[1].tier).toContain(name);
    const shown = execFileSync(python, ["-c", ON_TERMINAL, process.execPath, COMMAND, ...args]);
    expect(`${shown}`).toContain("a\\u001b[2J\\u009b");
  },
);

test("a plot that cannot be written is refused before the work", async () => {
  const plot = join(scratch(), "missing/plot.svg");
  const stderr = expect.stringMatching(/^error: Cannot write .*plot.svg.*no such file or folder/);
  const args = ["coverage", EXAMPLE, "--method", "simulate", "--trials", "1e12", "--plot", plot];
  expect(await hetcov(args)).toEqual({ code: 2, stdout: "", stderr });
});

test("and if that shows only after the work, the error says so and has the rows", async () => {
  const folder = scratch();
  const plot = join(folder, "plot.svg");
  const onPartial = () => mkdirSync(plot, { recursive: true });
  const error = await coverage(thesis(), { plot, onPartial }).catch((thrown) => thrown);
  expect(error.message).toMatch(/^The plot was not written. Cannot write .*it is a folder/);
  expect(error.result.rows).toHaveLength(4);
  expect(readdirSync(folder)).toEqual(["plot.svg"]);
});
