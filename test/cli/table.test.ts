import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { studyTable } from "../../src/cli/study-table.js";
import { toTable } from "../../src/cli/table.js";
import { toCsv } from "../../src/common/csv.js";
import * as hetcov from "../../src/index.js";
import { names, network, seeded } from "../scenario/helpers.js";

const analytic = { method: "analytic", exact: true, errorEstimate: 3e-12 };
const simulated = { method: "simulate", exact: true, standardError: 8e-4, trials: 1000 };

test("sets the methods side by side, and leaves a gap where one was interrupted", () => {
  const rows = [
    { thresholdDb: -10, coverage: 0.9, ...analytic },
    { thresholdDb: 0, coverage: 0.5, ...analytic, exact: false, approximation: "thesis" },
    { thresholdDb: -10, coverage: 0.9012346, ...simulated },
  ];
  expect(studyTable(rows, 100).split("\n")).toEqual([
    "             coverage",
    "thresholdDb  analytic  simulate",
    "        -10  0.900000  0.901235  ± 0.00080",
    "          0  0.500000",
    "",
    "analytic: exact or the thesis approximation, computed to about 3e-12",
    "simulate: 1000 trials, ± one standard error",
    "",
  ]);
});

const users = { bandwidthHz: 2e7, users: { densityPerKm2: 500 } };
const grid = ["small.pathLoss.breakpointsM[0]=40,55", "small.densityPerKm2=10"];

test.each([
  ["coverage", { by: "region", vary: grid }],
  ["association", { by: "region" }],
  ["distance", { by: "slope", distanceM: [20, 100], vary: grid }],
  ["rate", { rateBps: [1e5, 1e6] }],
  ["rate", { vary: grid }],
  ["reliability", { by: "tier", reliability: [0.5, 0.9] }],
  ["percentiles", { percent: [5, 50], vary: "reuse=1,3" }],
  ["optimize", { over: "reuse=1:3" }],
])("%s with %j fits 100 columns and loses no number", async (command, options) => {
  const { rows } = await hetcov[command](network({}, users), {
    ...options,
    method: "both",
    trials: 500,
  });
  const text = studyTable(rows, 100);
  expect(Math.max(...text.split("\n").map((line) => line.length))).toBeLessThanOrEqual(100);

  const [values, errors] = [/(?<!± )(?<=\s)-?\d\S*/g, /(?<=± )\d\S*/g].map((pattern) =>
    text.match(pattern).map(Number),
  );
  for (const [key, value] of rows.flatMap((row) => Object.entries(row))) {
    if (typeof value !== "number" || key === "errorEstimate") continue;
    const [shown, slack] = /standardError/i.test(key)
      ? [errors, 0.05 * value]
      : [values, (/Dbm?$/.test(key) ? 5.1e-4 : 5.1e-7) + 5e-6 * Math.abs(value)];
    expect(
      shown.some((near) => Math.abs(near - value) <= slack),
      key,
    ).toBe(true);
  }
});

test("a name cannot break a line or steer the terminal, and wide letters line up", () => {
  const rows = [
    { tier: "\u001b[2J\n", n: 1 },
    { tier: "宏站", n: 2 },
  ];
  expect(toTable(rows)).toBe("tier         n\n\\u001b[2J\\n  1\n宏站         2\n");
});

test("CSV gives back any name and number, and no cell of text is a formula", () => {
  fc.assert(
    fc.property(names, fc.double({ noNaN: true }), (name, value) => {
      const [, [tier, number]] = Papa.parse(toCsv([{ tier: name, value }]), {
        delimiter: ",",
      }).data;
      expect(tier).toBe(/^[=+\-@]/.test(name) ? `'${name}` : name);
      expect(Number(number) + 0).toBe(value + 0);
    }),
    seeded,
  );
});
