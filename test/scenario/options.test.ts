import fc from "fast-check";
import { expect, test, vi } from "vitest";
import * as hetcov from "../../src/index.js";
import { network, refusal, seeded } from "./helpers.js";

const { coverage } = hetcov;

test.each(["coverage", "association", "distance", "rate", "reliability", "optimize", "map"])(
  "%s refuses an unknown option, and options that are no object",
  async (name) => {
    expect(await refusal(() => hetcov[name](network(), { sead: 1 }))).toBe(
      'The option sead is not known. Did you mean "seed"?',
    );
    expect(await refusal(() => hetcov[name](network(), null))).toMatch(/options argument is null/);
  },
);

test.each([
  [{ "threshold-db": 0 }, /Did you mean "thresholdDb"/],
  [{ trials: 0.5 }, /--trials is 0.5, but must be a whole number from 1 to 1e12/],
  [{ method: "simulation" }, /"simulation".*analytic, simulate, both/],
  [{ precision: 0 }, /--precision is 0/],
  [{ signal: true }, /The option signal is true.*AbortSignal/],
  [{ plot: "a.eps" }, /\.svg, \.png or \.pdf/],
  [{ vary: { "small.exponents[1]": [4, 3, 2] } }, /At small.exponents\[1\]=2: .*infinite/],
  [{ vary: { reuse: "1:1:1000" }, thresholdDb: "0:0.1:60", by: "tier" }, /limit of 1000000 rows/],
])("refuses %o before any work", async (options, cause) => {
  const onProgress = vi.fn();
  expect(await refusal(() => coverage(network(), { ...options, onProgress }))).toMatch(cause);
  expect(onProgress).not.toHaveBeenCalled();
});

test("any value of an option gives rows or an InputError", async () => {
  const name = fc.constantFrom("thresholdDb", "by", "set", "vary", "seed", "at", "area", "backend");
  await fc.assert(
    fc.asyncProperty(name, fc.anything({ withBigInt: true }), async (key, value) => {
      const outcome = await coverage(network(), { [key]: value }).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(hetcov.InputError);
      else expect(outcome.rows[0].coverage).toBeGreaterThan(0);
    }),
    seeded,
  );
});

test("a result, through JSON, repeats its run", async () => {
  const result = await coverage(network(), {
    set: { reuse: 2 },
    vary: { "small.biasDb": Float64Array.of(0, 5) },
    thresholdDb: Float64Array.of(3),
    method: "both",
    trials: 2000,
    seed: 9,
    threads: 1,
    onProgress() {},
  });
  const stored = JSON.parse(JSON.stringify(result));
  expect(stored).toStrictEqual(result);
  expect(await coverage(stored.scenario, stored.options)).toEqual(result);
});

test("a noise that has lost its minus sign gets a warning", async () => {
  const warningsAt = async (noiseDbm) =>
    (await hetcov.coverage(network(), { set: { noiseDbm } })).warnings;
  expect((await warningsAt(104)).join()).toMatch(/minus sign/);
  expect(await warningsAt(-104)).toEqual([]);
});
