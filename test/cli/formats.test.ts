// Files that released versions read and wrote. Add a folder for a new format; never edit an old one.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { plot } from "../../src/plot/index.js";
import { hetcov, json } from "./helpers.js";

const FOLDER = "test/fixtures/formats";
const files = readdirSync(FOLDER, { recursive: true }).map((name) => join(FOLDER, name));
const results = files.filter((path) => path.endsWith(".result.json"));
const stored = (path) => JSON.parse(readFileSync(path, "utf8"));

test.each(files.filter((path) => path.endsWith(".yaml")))("%s keeps its meaning", async (path) => {
  const then = stored(path.replace(".yaml", ".result.json"));
  const now = await json(["coverage", path, "--method", "simulate", "--trials", "10"]);
  expect(now.scenario).toEqual(then.scenario);
});

/** These state no error of their own. */
const UNSTATED = ["gain", "optimalityGap"];
const DRIVES = { predict: "route.csv", calibrate: "drive.csv" };

/** Digits may change between versions, by no more than the errors that the rows state. */
function expectSameRow(now, then) {
  const keys = Object.keys(then);
  const main = keys[keys.indexOf("method") - 1];
  for (const [key, value] of Object.entries(then)) {
    if (/error/i.test(key) || UNSTATED.includes(key)) expect(now).toHaveProperty(key);
    else if (typeof value !== "number") expect(now[key]).toEqual(value);
    else {
      const errorKey = key === main ? "standardError" : `${key}StandardError`;
      const error = Math.hypot(then[errorKey] ?? 0, now[errorKey] ?? 0);
      const slack = 5 * error + (then.errorEstimate ?? 0) + 1e-4 * Math.abs(value);
      expect(Math.abs(now[key] - value), key).toBeLessThanOrEqual(slack);
    }
  }
}

test.each(results)("%s still runs and plots", async (path) => {
  const then = stored(path);
  const drive = then.command in DRIVES ? [join(dirname(path), DRIVES[then.command])] : [];
  const now = await json([then.command, path, ...drive]);
  expect(Object.keys(now)).toEqual(expect.arrayContaining(Object.keys(then)));
  expect(await plot(then)).toContain("<svg");
  if (then.command === "map") {
    const { values, ...frame } = then.raster;
    expect(now.raster).toMatchObject(frame);
    expect(now.raster.values).toHaveLength(values.length);
  }
  // Which network a seed draws may change, and so may how a model is tuned.
  if (["map", "calibrate"].includes(then.command)) {
    expect(Object.keys(now.rows[0])).toEqual(expect.arrayContaining(Object.keys(then.rows[0])));
  } else {
    expect(now.rows).toHaveLength(then.rows.length);
    then.rows.forEach((row, i) => expectSameRow(now.rows[i], row));
  }
});

test("a run of another version says that its digits may differ, and one of this does not", async () => {
  const path = join(FOLDER, "0.1/association.result.json");
  const old = await hetcov(["association", path, "--format", "json"]);
  expect(old.stderr).toMatch(/made by version "0.1.0".*Seeded digits may differ/);
  expect((await hetcov(["association", "-"], { input: old.stdout })).stderr).not.toMatch(/digits/);
});
