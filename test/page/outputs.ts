// Reads back what the page gives out.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import Papa from "papaparse";
import { expect, onTestFinished } from "vitest";
import { parse } from "yaml";
import { download, drop } from "./browser.js";

export const scenarioOf = async (page) => parse(String(await download(page, "Scenario")));

/** The command gives both methods point by point, and the page one method after the other. */
function rowsOf(csv) {
  const { data } = Papa.parse(String(csv).trim(), { header: true, dynamicTyping: true });
  return data.sort((a, b) => (a.method === "simulate") - (b.method === "simulate"));
}

/** Runs the command that the page shows, on the scenario that it saves. */
export async function expectSameAsCommand(page) {
  const cwd = mkdtempSync(join(tmpdir(), "hetcov-page-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  writeFileSync(join(cwd, "scenario.yaml"), await download(page, "Scenario"));
  const shown = await page.locator(".command code").textContent();
  const script = `hetcov() { "$NODE" "$CLI" "$@" --format csv; }; ${shown}`;
  const env = { NODE: process.execPath, CLI: resolve("build/node/cli.js") };
  const printed = execFileSync("/bin/sh", ["-c", script], { cwd, env, stdio: "pipe" });
  const [ours, nodes] = [await download(page, "CSV"), printed].map(rowsOf);
  expect(nodes.length).toBeGreaterThan(1);
  // Simulated rows must match to the last digit. Engines differ in the last bit of exp and log,
  // which the analysis and a percentile's decibels pass on. A map's metres are good to the last bit
  // of the Earth's radius.
  const near = (value) =>
    typeof value === "number" ? expect.closeTo(value, 12 - Math.log10(1 + Math.abs(value))) : value;
  const expected = nodes.map((row) => {
    if (row.lat !== undefined)
      return { ...row, xM: expect.closeTo(row.xM, 8), yM: expect.closeTo(row.yM, 8) };
    if (row.method !== "analytic" && row.valueDb === undefined) return row;
    return Object.fromEntries(Object.entries(row).map(([key, value]) => [key, near(value)]));
  });
  expect(ours, shown).toEqual(expected);
}

export async function dialogOf(page, files) {
  await drop(page, files);
  return (await page.waitForSelector('dialog[aria-busy="false"]')).textContent();
}
