import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Papa from "papaparse";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parse } from "yaml";
import { coverage, reproduce } from "../../src/index.js";
import { marks, prose, texts } from "../plot/helpers.js";

const MAPS = "3.1 3.2 4.1 4.2 4.3".split(" ");
const CURVES =
  "3.3 3.4a 3.4b 3.5 3.6 3.7a 3.7b 3.8 3.9 3.10 3.11 3.12 4.4a 4.4b 4.5 4.6 4.7a 4.7b 4.8 4.9 4.10 4.11".split(
    " ",
  );

const folder = mkdtempSync(join(tmpdir(), "hetcov-reproduce-"));
afterAll(() => rmSync(folder, { recursive: true }));

const read = (...path) => readFileSync(join(folder, ...path), "utf8");
const rowsOf = (id) =>
  Papa.parse(read("all", `figure-${id}.csv`), {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  }).data;
const hetcov = (...words) =>
  spawnSync(process.execPath, ["build/node/cli.js", "reproduce", ...words], { encoding: "utf8" });

describe("the whole thesis", () => {
  const [trials, fractions] = [8192, []];
  let result;
  beforeAll(async () => {
    const onProgress = ({ fraction }) => fractions.push(fraction);
    result = await reproduce({ out: join(folder, "all"), trials, threads: 1, onProgress });
  }, 600_000);

  it("is 27 plots, each with its CSV, and a page that links to them and to nothing else", () => {
    const figures = [...MAPS, ...CURVES].flatMap((id) => [`figure-${id}.svg`, `figure-${id}.csv`]);
    expect(figures).toHaveLength(2 * 27);
    const files = [...figures, "claims.csv", "index.html"].sort();
    expect(readdirSync(join(folder, "all")).sort()).toEqual(files);
    expect(result.files.toSorted()).toEqual(files);
    const page = read("all", "index.html");
    const links = [...page.matchAll(/(?:src|href)="([^#"]+)"/g)].map(([, link]) => link);
    expect([...new Set([...links, "index.html"])].sort()).toEqual(files);
    expect(page).toMatch(/>8<\/td><td[^>]*>8\.4</);
    expect(page.match(/<tr/g)).toHaveLength(1 + result.rows.length);
    // Some of chapter 4's lines are within groups.
    expect(result.warnings).toEqual([expect.stringContaining("less accurate within a group")]);
  });

  it("reports progress that only grows", () => {
    const backward = fractions.filter((fraction, i) => fraction < fractions[i - 1] - 1e-12);
    expect(backward).toEqual([]);
    expect(fractions.at(-2)).toBeCloseTo(1, 9);
  });

  it.each(CURVES)("figure %s has its markers on its lines", (id) => {
    const rows = rowsOf(id);
    const field = ["coverage", "share", "regionShare", "shareInRegion"].find(
      (key) => key in rows[0],
    );
    const place = (row) =>
      [id.startsWith("4.7") || row.curve, row.densityRatio, row.biasDb, row.thresholdDb].join();
    const simulated = rows.filter(({ method }) => method === "simulate");
    expect(simulated.length).toBeGreaterThan(5);
    for (const marker of simulated) {
      const line = rows.find((row) => row.method === "analytic" && place(row) === place(marker));
      expect([line.exact, marker.trials]).toEqual([!marker.muted, trials]);
      const allowed = 5 * marker.standardError + (line.exact ? 1e-6 : 0.008);
      expect(Math.abs(marker[field] - line[field]), place(marker)).toBeLessThan(allowed);
    }
    const svg = read("all", `figure-${id}.svg`);
    expect(texts(svg)).toEqual(expect.arrayContaining(rows.map(({ curve }) => curve)));
    expect(
      marks(svg, "symbol")
        .filter((items) => items.length > 1)
        .flat(),
    ).toHaveLength(simulated.length);
    expect(prose(svg).includes("approximation")).toBe(id > "4");
  });

  it("computes on the networks in examples/", async () => {
    for (const [name, curve] of [
      ["dual-slope", "dual slope, uniform"],
      ["single-slope", "single slope, uniform"],
      ["muted", "dual slope, muted"],
    ]) {
      const scenario = parse(readFileSync(`examples/thesis-${name}.yaml`, "utf8"));
      const { rows } = await coverage(scenario, { thresholdDb: 0 });
      const drawn = rowsOf("4.8").find((row) => row.curve === curve && row.densityRatio === 50);
      expect(drawn.coverage).toBeCloseTo(rows[0].coverage, 9);
    }
  });

  it("names the regions as the thesis does", () => {
    const [macro, small] = [Math.exp(-((300 / 500) ** 2)), Math.exp(-50 * (55 / 500) ** 2)];
    const rows = rowsOf("3.4a").filter(
      (row) => row.densityRatio === 50 && row.method === "analytic",
    );
    expect(rows.map((row) => [row.curve.split(":")[0], row.regionShare])).toEqual([
      ["R-I", expect.closeTo(macro * small, 6)],
      ["R-II", expect.closeTo(macro * (1 - small), 6)],
      ["R-III", expect.closeTo((1 - macro) * small, 6)],
      ["R-IV", expect.closeTo((1 - macro) * (1 - small), 6)],
    ]);
    const regions = (id) =>
      texts(read("all", `figure-${id}.svg`)).filter((text) => /^R-/.test(text));
    expect([regions("3.2").length, regions("4.3").length]).toEqual([4, 3]);
  });

  it("shows one network before and after muting", () => {
    const [before, after] = ["Uniform", "Muted"].map((name) =>
      rowsOf("4.2").filter(({ panel }) => panel === name),
    );
    const places = (rows) => rows.map(({ tier, xM, yM }) => [tier, xM, yM].join()).sort();
    expect(places(after)).toEqual(places(before));
    expect([before, after].map((rows) => rows.some(({ muted }) => muted))).toEqual([false, true]);
  });

  it("gives the same files when the command is asked for some figures, on two threads", () => {
    const flags = [
      "--figure",
      "3.10,3.4",
      "--trials",
      `${trials}`,
      "--threads",
      "2",
      "--format",
      "json",
    ];
    const { stdout } = hetcov("--out", join(folder, "some", "deep"), ...flags);
    const { files, rows } = JSON.parse(stdout);
    const figures = ["3.4a", "3.4b", "3.10"].flatMap((id) => [
      `figure-${id}.svg`,
      `figure-${id}.csv`,
    ]);
    expect(files).toEqual([...figures, "claims.csv", "index.html"]);
    for (const file of figures) expect(read("some", "deep", file)).toBe(read("all", file));
    expect(rows).toEqual(result.rows.filter(({ figure }) => figure === "3.10"));
  });
});

it("runs a million trials a marker unless told otherwise", async () => {
  await reproduce({ out: join(folder, "usual"), figure: "3.4a", threads: 1 });
  expect(prose(read("usual", "figure-3.4a.svg"))).toContain("1,000,000 trials");
});

it("labels a muted claim as an approximation when there is no simulation", async () => {
  const { rows } = await reproduce({
    out: join(folder, "lines"),
    figure: "4.4a",
    method: "analytic",
  });
  expect(rows[0]).toMatchObject({ exact: false, approximation: "nearest-hole" });
  expect(read("lines", "figure-4.4a.csv")).not.toContain("simulate");
});

it.each([
  ["analytic", "line", "stroke-dasharray"],
  ["simulate", "symbol", "d"],
])("tells curves apart without colour by --method %s alone", async (method, type, key) => {
  await reproduce({ out: join(folder, method), figure: "3.10", method, trials: 100, threads: 1 });
  const looks = marks(read(method, "figure-3.10.svg"), type).map(([item]) => item[key]);
  expect(new Set(looks).size).toBe(8);
});

it("keeps the finished figures when it is stopped", async () => {
  const controller = new AbortController();
  const options = {
    figure: ["3.1", "3.3"],
    signal: controller.signal,
    onProgress: () => controller.abort(),
  };
  await expect(reproduce({ out: join(folder, "stopped"), ...options })).rejects.toThrow(/abort/);
  expect(readdirSync(join(folder, "stopped")).sort()).toEqual(["figure-3.1.csv", "figure-3.1.svg"]);
});

describe("bad input", () => {
  const out = join(folder, "never");
  it.each([
    [[], /--out is missing/],
    [["--out", out, "--figure", "3.13"], /"3.13", but must be one of: 3.1, 3.2/],
    [["--out", out, "--trials", "0"], /--trials is 0/],
    [["--out", out, "--method", "guess"], /--method is "guess"/],
  ])("%j is refused before anything is written", (words, message) => {
    expect(hetcov(...words)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(out)).toBe(false);
  });

  it("refuses a figure given as a number, and a file for a folder", async () => {
    await expect(reproduce({ out, figure: 3.1 })).rejects.toThrow(/must be text/);
    writeFileSync(join(folder, "file"), "");
    await expect(reproduce({ out: join(folder, "file") })).rejects.toThrow(/not a folder/);
  });
});
