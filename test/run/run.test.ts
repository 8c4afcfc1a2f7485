import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { association, coverage, distance, rate, reliability } from "../../src/index.js";
import { muted, thesis } from "../model/networks.js";

const simulate = { method: "simulate", seed: 3 };
const crowded = { bandwidthHz: 1e7, users: { densityPerKm2: 100 } };

describe("threads", () => {
  it.each([
    ["a simulation", coverage, thesis(), { ...simulate, trials: 300_001 }],
    ["the JavaScript backend", coverage, thesis(), { ...simulate, trials: 2e4, backend: "js" }],
    [
      "a muted sweep",
      association,
      muted(),
      { method: "both", trials: 1e4, vary: { reuse: [1, 2] } },
    ],
    ["a run to a precision", coverage, thesis(), { ...simulate, precision: 3e-5 }],
    ["distances", distance, thesis(), { method: "both", trials: 1e4, distanceM: "0:10:400" }],
    ["shadowing", reliability, thesis({ small: { shadowingDb: 8 } }), { ...simulate, trials: 1e4 }],
    ["shared rates", rate, thesis(crowded), { ...simulate, trials: 5000 }],
  ])("give the digits of one thread for %s", async (_, command, scenario, options) => {
    const alone = await command(scenario, { ...options, threads: 1 });
    expect(await command(scenario, { ...options, threads: 3 })).toEqual(alone);
    expect(await command(scenario, options)).toEqual(alone);
  });

  it("leave nothing that keeps Node alive, after success and after an abort", () => {
    const script = `
      import { coverage } from ${JSON.stringify(new URL("../../build/node/index.js", import.meta.url))};
      const run = (options) => coverage(${JSON.stringify(thesis())}, { method: "simulate", threads: 2, ...options });
      await run({ trials: 1e5 });
      const stop = new AbortController();
      await run({ trials: 1e12, signal: stop.signal, onProgress: () => stop.abort() }).catch(({ name }) => console.log(name));`;
    const options = { encoding: "utf8", timeout: 120_000 };
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)).toBe(
      "AbortError\n",
    );
  });
});

describe("a library call", () => {
  it("does not disturb others that run at the same time", async () => {
    const calls = [thesis(), muted(), thesis({ reuse: 3 })].map(
      (scenario) => () => coverage(scenario, { method: "both", trials: 3e4, threads: 1 }),
    );
    const together = await Promise.all(calls.map((call) => call()));
    for (const [i, call] of calls.entries()) expect(together[i]).toEqual(await call());
  });

  it("reports progress that rises to 1", async () => {
    const fractions = [];
    await coverage(thesis(), {
      ...simulate,
      vary: { reuse: [1, 2] },
      onProgress: ({ fraction }) => fractions.push(fraction),
    });
    expect(fractions.length).toBeGreaterThan(10);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBe(1);
  });

  it("stops on one thread when a timer aborts it, with the signal's reason", async () => {
    const options = { ...simulate, trials: 1e12, threads: 1, signal: AbortSignal.timeout(20) };
    await expect(coverage(thesis(), options)).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

describe("precision", () => {
  it.each([
    ["conditional", 2e-5],
    ["count", 5e-4],
  ])("is reached by the %s estimator without much to spare", async (estimator, precision) => {
    const { rows, warnings } = await coverage(thesis(), { ...simulate, estimator, precision });
    const worst = Math.max(...rows.map((row) => row.standardError));
    expect(worst).toBeLessThanOrEqual(precision);
    expect(worst).toBeGreaterThan(precision / 2);
    expect(warnings).toEqual([]);
  });

  it("says when the trials ran out first", async () => {
    const { warnings } = await coverage(thesis(), { ...simulate, precision: 1e-6, trials: 1e4 });
    expect(warnings.join()).toMatch(/not reached/);
  });
});
