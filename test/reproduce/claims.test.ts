import { readFileSync } from "node:fs";
import { beforeAll, expect, it } from "vitest";
import { CLAIMS } from "../../src/reproduce/claims.js";
import { Prober } from "../../src/reproduce/probes.js";
import { judge, verdictOf } from "../../src/reproduce/verdicts.js";

const METHODS = ["analytic", "simulate"];
const rows = [];

beforeAll(async () => {
  const prober = new Prober([], { trials: 1e5, seed: 1, threads: 1 });
  for (const claim of CLAIMS) rows.push(...(await judge(claim, METHODS, prober)));
});

// From independent programs: a figure, a reading, and the value for each claim that has it.
it.each([
  ["3.3", "", ["48.5", "20.3", "24.9", "28.2"]],
  ["3.7a", "", ["8.4", "52.9"]],
  ["3.8", "", ["4.1", "10.7", "15.3"]],
  ["3.8", "as a part of the biased value", ["12.0", "18.1"]],
  ["3.10", "", ["2.3", "1.3"]],
  ["3.11", "", ["2.6", "14.8"]],
  ["4.4a", "by the thesis's formula", ["32.5", "44.7"]],
  ["4.5", "by the thesis's formula", ["21", "36"]],
  ["4.5", "by the thesis's formula, as a part of the biased value", ["27", "57"]],
])("figure %s %s: the formulas give %j", (figure, reading, expected) => {
  const own = rows.filter((row) => row.figure === figure && row.reading === reading);
  const decimals = expected[0].includes(".") ? 1 : 0;
  expect(own.map((row) => row.computedPercent.toFixed(decimals))).toEqual(expected);
  for (const row of own) expect(row).toMatchObject({ method: "analytic", exact: figure < "4" });
});

// These were simulated too, so their own last digit is uncertain.
it.each([
  ["4.4a", "", [33.9, 45.5]],
  ["4.8", "", [6.5, 10.4]],
  ["4.9", "", [100 * (0.546 / 0.556 - 1)]],
  ["4.9", "over the uniform network with the same settings", [13.3]],
  ["4.10", "", [3.3]],
  ["4.11", "", [4.6]],
])("figure %s %s: the true muted process gives %j", (figure, reading, expected) => {
  const own = rows.filter((row) => row.figure === figure && row.reading === reading);
  expected.forEach((percent, i) => {
    expect(own[i].method).toBe("simulate");
    expect(own[i].standardError).toBeGreaterThan(0);
    expect(own[i].standardError).toBeLessThan(0.2);
    expect(Math.abs(own[i].computedPercent - percent)).toBeLessThan(0.1 + 4 * own[i].standardError);
  });
});

it("has every claim in docs/thesis.md, with its value and verdict", () => {
  const table = readFileSync("docs/thesis.md", "utf8")
    .split("\n")
    .filter((line) => /^\| \d/.test(line))
    .map((line) => line.split("|").map((cell) => cell.trim().replaceAll("*", "")));
  const plain = rows.filter(({ reading }) => !reading);
  expect(table).toHaveLength(plain.length);
  plain.forEach((row, i) => {
    const [, figure, , quoted, computed, verdict] = table[i];
    expect([figure, Number(quoted)]).toEqual([row.figure, row.thesisPercent]);
    const value = Number(computed.replace("−", "-"));
    expect(Math.abs(value - row.computedPercent)).toBeLessThan(0.05 + 4 * (row.standardError ?? 0));
    expect(verdict).toBe(verdictOf(row.thesisPercent, value));
  });
});

it.each([
  [3, 3.4, "holds"],
  [48, 50, "holds"],
  [1.2, 1.3, "close"],
  [12, 10.7, "close"],
  [33, 21, "fails"],
  [10, -10, "fails"],
])("a quoted %d against a computed %d %s", (quoted, computed, verdict) => {
  expect(verdictOf(quoted, computed)).toBe(verdict);
});
