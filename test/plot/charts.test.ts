import { describe, expect, it } from "vitest";
import {
  association,
  coverage,
  distance,
  fit,
  InputError,
  optimize,
  rate,
  reliability,
} from "../../src/index.js";
import { plot } from "../../src/plot/index.js";
import { both, labels, marks, masts, network, prose, texts } from "./helpers.js";

const withUsers = { ...network(), bandwidthHz: 2e7, users: { densityPerKm2: 100 } };

describe("every command's result", () => {
  it.each([
    [
      "coverage",
      () => coverage(network(), both),
      ["SINR threshold (dB)", "Coverage probability", "analysis", "simulation"],
    ],
    [
      "one number",
      () => coverage(network(), { thresholdDb: 3 }),
      ["Coverage, SINR threshold = 3 dB", "all users"],
    ],
    [
      "--by slope",
      () => coverage(network(), { ...both, by: "slope" }),
      ["macro, slope 0", "small, slope 1"],
    ],
    ["association", () => association(network(), both), ["Share of users", "macro", "small"]],
    ["--by region", () => association(network(), { by: "region" }), ["region macro:1 small:0"]],
    [
      "distance",
      () => distance(network(), both),
      ["Distance to the server (m)", "PDF (per m)", "CDF"],
    ],
    [
      "rate",
      () => rate(withUsers, { vary: { "small.biasDb": [0, 10] } }),
      ["Bias of tier small (dB)", "Spectral efficiency (bit/s/Hz)", "Median rate (Mbit/s)"],
    ],
    [
      "--rate-bps",
      () => rate(withUsers, { rateBps: [1e5, 1e6, 1e7] }),
      ["Rate (Mbit/s)", "0.1", "10"],
    ],
    [
      "reliability",
      () => reliability(network(), { reliability: [0.5, 0.9] }),
      ["Reliability", "Share of users"],
    ],
    [
      "optimize",
      () => optimize(network(), { over: { reuse: [1, 5] }, target: 0.7 }),
      ["Reuse", "target", "chosen"],
    ],
    [
      "optimize --vary",
      () => optimize(network(), { over: "small.biasDb=-5:5", vary: { reuse: [1, 2] } }),
      ["Reuse", "Bias of tier small (dB)"],
    ],
    [
      "--compare-poisson",
      () => coverage(masts, { comparePoisson: true }),
      ["real sites (approximate)", "Poisson"],
    ],
    [
      "fit",
      () => fit("examples/drive-test.csv"),
      ["Distance (m)", "Path loss (dB)", "600 measurements"],
    ],
  ])("%s is labelled, and plots the same from its JSON", async (_, run, expected) => {
    const result = await run();
    const json = JSON.stringify(result);
    const svg = await plot(result);
    expect(texts(svg)).toEqual(expect.arrayContaining(expected));
    expect(svg).not.toMatch(/NaN|undefined|Infinity/);
    expect(JSON.stringify(result)).toBe(json);
    expect(await plot(JSON.parse(json))).toBe(svg);
  });
});

describe("curves", () => {
  it("puts the line, the markers and their error bars where the axis says", async () => {
    const result = await coverage(network(), { ...both, thresholdDb: [-10, 0, 10] });
    const svg = await plot(result);
    // A tick's label stands 3.5 px below its value.
    const [low, high] = ["0.2", "0.8"].map(
      (tick) => labels(svg).find(({ text }) => text === tick).y - 3.5,
    );
    const perUnit = (high - low) / 0.6;
    const valueAt = (y) => 0.2 + (y - low) / perUnit;
    const [analytic, simulated] = ["analytic", "simulate"].map((method) =>
      result.rows.filter((row) => row.method === method),
    );
    const [[line]] = marks(svg, "line");
    const ends = line.d
      .split(/[ML]/)
      .slice(1)
      .map((segment) => Number(segment.split(",").at(-1)));
    const [[, markers], [bars]] = [marks(svg, "symbol"), marks(svg, "rule")];
    for (const i of [0, 1, 2]) {
      expect(valueAt(ends[i])).toBeCloseTo(analytic[i].coverage, 2);
      expect(valueAt(markers[i].y)).toBeCloseTo(simulated[i].coverage, 2);
      expect(bars[i].y2 / perUnit).toBeCloseTo(4 * simulated[i].standardError, 3);
    }
  });

  it.each([
    ["small.densityPerKm2", [1, 10, 100, 1000], 1 / 3],
    ["small.densityPerKm2", [10, 40, 70, 100], 1 / 3],
    ["small.biasDb", [1, 2, 4, 16], 1 / 15],
  ])("chooses the axis for %s at %j", async (path, values, second) => {
    const svg = await plot(await coverage(network(), { ...both, vary: { [path]: values } }));
    const xs = marks(svg, "symbol")[0].map(({ x }) => x);
    expect((xs[1] - xs[0]) / (xs[3] - xs[0])).toBeCloseTo(second, 3);
  });

  it.each([
    ["a sweep", () => coverage(network(), { vary: "small.densityPerKm2=0,1,10,100,1000" })],
    ["a search", () => optimize(network(), { over: "small.densityPerKm2=0:1000" })],
  ])("gives each decade room in %s from 0", async (_, run) => {
    const ticks = labels(await plot(await run()));
    const xs = ["0", "1", "10", "100", "1000"].map((tick) => ticks.find((t) => t.text === tick).x);
    for (const i of [1, 2, 3, 4]) expect(xs[i] - xs[i - 1]).toBeGreaterThan((xs[4] - xs[0]) / 8);
  });

  it("keeps the usual distances on a linear axis", async () => {
    const ticks = labels(await plot(await distance(network())));
    const xs = ["200", "400", "600"].map((tick) => ticks.find((t) => t.text === tick).x);
    expect(Math.abs(xs[2] - 2 * xs[1] + xs[0])).toBeLessThan(2);
  });

  it("tells eight series apart without colour", async () => {
    const vary = { "small.biasDb": "0:1:8", reuse: "1:1:8" };
    const svg = await plot(await coverage(network(), { ...both, vary }));
    const distinct = (type, key) => new Set(marks(svg, type).map(([item]) => item[key])).size;
    expect(distinct("line", "stroke-dasharray")).toBe(8);
    const outlined = marks(svg, "symbol").filter(([item]) => item.fill === "white");
    expect(new Set(outlined.map(([item]) => item.d)).size).toBe(8);
  });

  it("gives a third dimension panels, and says what it leaves out", async () => {
    const vary = { "small.biasDb": "0:1:12", reuse: "1:1:10", "small.powerDbm": [30, 33] };
    const svg = await plot(await coverage(network(), { vary }));
    expect(texts(svg)).toEqual(
      expect.arrayContaining([
        "power of tier small = 30 dBm",
        "power of tier small = 33 dBm",
        "reuse = 10",
      ]),
    );
    expect(prose(svg)).toContain("Only 8 of the 10 values of reuse are drawn.");
  });

  it("names an approximation", async () => {
    const muted = network("macro", "small", { mutedNear: { tier: "macro", radiusM: 300 } });
    const svg = await plot(await coverage(muted, { approximation: "thesis" }));
    expect(texts(svg)).toContain("analysis (thesis approximation)");
  });

  it("leaves a gap where a group has no users", async () => {
    const result = await coverage(network(), { thresholdDb: "0:1:9" });
    result.rows[4].coverage = null;
    const [[line]] = marks(await plot(result), "line");
    expect(line.d.match(/M/g)).toHaveLength(2);
  });

  it("draws a sample of a long measurement file, and says so", async () => {
    const lines = Array.from(
      { length: 50_000 },
      (_, i) => `${10 + i / 10},${40 + 30 * Math.log10(10 + i / 10) + (i % 7)}`,
    );
    const svg = await plot(
      await fit(new Blob([`distance_m,loss_db\n${lines.join("\n")}`]), { slopes: 1 }),
    );
    const [cloud] = marks(svg, "symbol");
    expect(cloud.length).toBeLessThanOrEqual(2000);
    expect(texts(svg)).toContain(
      `${cloud.length.toLocaleString("en-US")} of the 50,000 measurements`,
    );
  });
});

describe("bad input", () => {
  it.each([
    [() => [undefined], /Cannot plot undefined/],
    [(result) => [result.rows], /Give the whole result/],
    [(result) => [{ ...result, rows: [] }], /no rows/],
    [(result) => [result, { format: "eps" }], /"eps", but must be "svg", "png" or "pdf"/],
    [(result) => [result, { titel: "A" }], /Did you mean "title"/],
    [(result) => [result, { title: 3 }], /must be text/],
  ])("is refused by name (%#)", async (argumentsFor, message) => {
    const error = await plot(...argumentsFor(await association(network()))).catch((e) => e);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
