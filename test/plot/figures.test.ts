// What a figure promises: a true curve, a journal's sizes, and each option that a user sets.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { association, compare, coverage, InputError, percentiles, rate } from "../../src/index.js";
import { plot } from "../../src/plot/index.js";
import { rulerOf, withUnit } from "../../src/plot/model/index.js";
import { findTool } from "../tools.js";
import { both, labels, linesOf, marks, network, prose, texts } from "./helpers.js";

const folder = mkdtempSync(join(tmpdir(), "hetcov-figures-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function saved(run, options, ending = "svg") {
  const file = join(folder, `figure.${ending}`);
  const result = await run({ ...options, plot: file });
  return { result, file, svg: readFileSync(file, "utf8") };
}

/** Reads a line between its points, as an eye would. */
function reading(points, x) {
  const i = points.findIndex((point) => point.x >= x);
  const [a, b] = [points[i - 1], points[i]];
  return a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x);
}

const on = (scenario) => (options) => coverage(scenario, options);
const muted = network("macro", "small", { mutedNear: { tier: "macro", radiusM: 300 } });
const withUsers = { ...network(), bandwidthHz: 2e7, users: { densityPerKm2: 100 } };
const unit = { xRange: [-10, 20], yRange: [0, 1] };

describe("a curve's shape", () => {
  it("is computed between the rows, which stay those asked for", async () => {
    const { result, svg } = await saved(on(network()), { plotOptions: unit });
    expect(result).toEqual(await coverage(network()));
    const [line] = linesOf(svg);
    for (const row of (await coverage(network(), { thresholdDb: "-9.7:1.3:19" })).rows)
      expect(Math.abs(reading(line, (row.thresholdDb + 10) / 30) - row.coverage)).toBeLessThan(
        2e-3,
      );
  });

  it("is computed along a sweep, for each compared scenario", async () => {
    const scenarios = { a: network(), b: { ...network(), reuse: 3 } };
    const { svg } = await saved((options) => compare(coverage, scenarios, options), {
      vary: "small.biasDb=-20,20",
      plotOptions: { xRange: "-20:20", yRange: "0:1" },
    });
    const { rows } = await compare(coverage, scenarios, { vary: "small.biasDb=1.7" });
    expect(linesOf(svg).map((line) => reading(line, 21.7 / 40))).toEqual(
      rows.map((row) => expect.closeTo(row.coverage, 2.5)),
    );
  });

  it("is simulated through the markers where there is no analysis", async () => {
    const options = { ...both, method: "simulate", trials: 20_000, plotOptions: unit };
    const { result, svg } = await saved(on(network()), options);
    const [line] = linesOf(svg);
    expect(prose(svg)).toContain("Lines: simulation.");
    expect(reading(line, 1 / 3)).toBeCloseTo(result.rows[1].coverage, 2.5);
    const [truth] = (await coverage(network(), { thresholdDb: -5 })).rows;
    expect(reading(line, 1 / 6)).toBeCloseTo(truth.coverage, 2);
  });

  it("is not guessed from a bare result", async () => {
    const few = await plot(await coverage(network()));
    expect(marks(few, "line")).toMatchObject([
      [{ d: expect.not.stringMatching(/C/), opacity: "0.5" }],
    ]);
    expect(marks(few, "symbol")[0]).toHaveLength(4);
    expect(prose(few)).toContain("Dots: analysis. Faint lines only join the computed points.");
    const many = await plot(await coverage(network(), { thresholdDb: "-10:1:20" }));
    expect(marks(many, "line")[0][0].opacity).toBeUndefined();
  });

  it("makes a whole CDF of a few percentiles", async () => {
    const run = (options) => percentiles(network(), { percent: "5,50", ...options });
    const { svg } = await saved(run, { plotOptions: unit });
    expect(texts(svg)).toEqual(expect.arrayContaining(["CDF of SINR", "SINR (dB)", "CDF"]));
    const [truth] = (await coverage(network(), { thresholdDb: 8 })).rows;
    expect(reading(linesOf(svg)[0], 0.6)).toBeCloseTo(1 - truth.coverage, 2.5);
  });
});

describe("options", () => {
  let pair;
  beforeAll(async () => {
    const thresholdDb = "-30:1:20";
    pair = {
      plain: await coverage(network(), { thresholdDb }),
      reuse: await coverage({ ...network(), reuse: 3 }, { thresholdDb }),
    };
  });

  it("makes a column 3.5 inches wide, with no text under 8 pt or off the page", async () => {
    const rates = await rate(withUsers, { vary: "small.biasDb=0,9" });
    for (const result of [pair, rates, await association(network("m".repeat(99)))]) {
      const svg = await plot(result, { style: "column" });
      const [, width] = /viewBox="0 0 (\d+)/.exec(svg);
      expect(width / 96).toBe(3.5);
      for (const [, size] of svg.matchAll(/font-size="([\d.]+)px"/g))
        expect(size * 0.75).toBeGreaterThanOrEqual(8);
      expect(prose(svg)).not.toMatch(/Lines:|Dots:|Bars:/);
    }
  });

  const pdffonts = findTool("pdffonts");
  it.skipIf(!pdffonts)("writes a vector PDF of the asked size, with its font inside", async () => {
    const plotOptions = { style: "column", heightIn: 2.5, xLabel: "Порог τ" };
    const { file } = await saved(on(network()), { plotOptions }, "pdf");
    const tell = (tool, ...words) => execFileSync(tool, words, { encoding: "utf8" }).trim();
    expect(tell("pdfinfo", file)).toContain("252 x 180 pts");
    expect(tell(pdffonts, file).split("\n").slice(2)).toEqual([
      expect.stringMatching(/DejaVu.* yes +yes +yes/),
    ]);
    expect(tell("pdfimages", "-list", file).split("\n")).toHaveLength(2);
    expect(tell("pdftotext", file, "-")).toContain("Порог τ");
  });

  it("draws outage on a logarithmic axis", async () => {
    const svg = await plot(pair, { outage: true, xRange: "-30:20", yRange: [1e-5, 1] });
    expect(texts(svg)).toEqual(expect.arrayContaining(["Outage probability", "10⁻⁵", "10⁻²"]));
    const outage = 1 - pair.reuse.rows[10].coverage;
    expect(5 * reading(linesOf(svg)[1], 0.2) - 5).toBeCloseTo(Math.log10(outage), 2);
  });

  it("takes the user's words", async () => {
    const words = { title: "T", caption: "C", xLabel: "X", yLabel: "Y", labels: ["A", ""] };
    const own = texts(await plot(pair, words)).filter((text) => /[a-z]/i.test(text));
    expect(own.sort()).toEqual(["A", "C", "T", "X", "Y"]);
    const bare = await plot(pair, { title: "", caption: false, legend: "none" });
    expect(prose(bare)).not.toMatch(/plain|Lines/);
  });

  it("puts a legend where it hides no curve", async () => {
    const place = async (options) =>
      labels(await plot(pair, { style: "column", ...options })).find((t) => t.text === "plain");
    const [falling, rising] = [await place({}), await place({ outage: true })];
    const isTopRight = ({ x, y }) => x > 150 && y < 30;
    expect([falling, rising].map(isTopRight)).toEqual([true, false]);
    expect(isTopRight(await place({ outage: true, legend: "top-right" }))).toBe(true);
  });

  it("labels only the approximate panels and series so", async () => {
    const rates = await rate(withUsers, { vary: "small.biasDb=0,9" });
    const count = async (panels) =>
      prose(await plot(rates, { panels })).split("load-model").length - 1;
    expect(await count("bandSpectralEfficiency")).toBe(0);
    expect(await count(["spectralEfficiency", "medianRateBps"])).toBe(1);
    const mixed = await compare(coverage, { plain: network(), muted });
    expect(texts(await plot(mixed, { style: "column" }))).toEqual(
      expect.arrayContaining(["plain", "muted (approximate)"]),
    );
  });

  it("draws a figure of all users once, and not for each tier", async () => {
    const uplink = { targetDbm: -80, compensation: 0.8, association: "decoupled" };
    const options = { link: "uplink", vary: "small.biasDb=0,10" };
    const result = await association({ ...network(), uplink }, options);
    const svg = await plot(result, { panels: "decoupledShare", xRange: "0:10", yRange: "0:1" });
    const shares = [0, 2].map((i) => ({ y: expect.closeTo(result.rows[i].decoupledShare, 3) }));
    expect(linesOf(svg)).toMatchObject([shares]);
    await expect(plot(result, { panels: "share,decoupledShare" })).rejects.toThrow(/apart/);
  });

  it.each([
    [{ xRange: "5:1" }, /--x-range is "5:1", but must be LOW:HIGH/],
    [{ xRange: "30:" }, /would run from 30 to 20/],
    [{ outage: true, yRange: "0:1" }, /start above 0/],
    [{ xScale: "log" }, /values of 0 or less/],
    [{ labels: ["one"] }, /has 2 entries \(plain; reuse\)/],
    [{ panels: "pdf" }, /no panel "pdf"/],
    [{ heightIn: 1 }, /no room/],
    [{ widthIn: 89 }, /from 2 to 40/],
  ])("refuses %j", async (options, message) => {
    const error = await plot(pair, options).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  it("refuses results that have no axis in common", async () => {
    const swept = await coverage(network(), { vary: "reuse=1:1:60" });
    await expect(plot([pair.plain, swept])).rejects.toThrow(/Only some of the results vary reuse/);
    await expect(plot([swept, await association(network())])).rejects.toThrow(/Plot them apart/);
  });

  it("refuses a wrong option before any work", async () => {
    const onProgress = () => expect.unreachable();
    const options = { plot: join(folder, "no.svg"), plotOptions: { outage: true }, onProgress };
    await expect(association(network(), options)).rejects.toThrow(/^--outage does not apply/);
  });
});

describe("numbers", () => {
  it.each([
    [1.05e6, "bit/s", "1.05 Mbit/s"],
    [999_999, "bit/s", "1 Mbit/s"],
    [2e7, "Hz", "20 MHz"],
    [-104, "dBm", "−104 dBm"],
    [2.5e-6, "", "2.5×10⁻⁶"],
    [30, "°", "30°"],
  ])("writes %d %s as %s", (value, unit, text) => expect(withUnit(value, unit)).toBe(text));

  it("gives any range ticks that differ, inside an axis that holds the values", () => {
    const size = fc.double({ min: -9, max: 12, noNaN: true }).map((power) => 10 ** power);
    fc.assert(
      fc.property(size, size, fc.boolean(), fc.boolean(), (a, b, isLog, isAcross) => {
        const { scale, ticks } = rulerOf({ title: "", unit: "bit/s", isLog }, [a, b], 6, isAcross);
        expect(new Set(ticks.map(({ text }) => text)).size).toBe(Math.max(2, ticks.length));
        for (const value of [a, b, ...ticks.map((tick) => tick.value)])
          expect(Math.abs(scale(value) - 0.5)).toBeLessThan(0.5 + 1e-6);
      }),
      { seed: 1 },
    );
  });
});
