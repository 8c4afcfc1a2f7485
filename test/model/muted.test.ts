import { describe, expect, it } from "vitest";
import { association, coverage } from "../../src/index.js";
import { column, expectWithin, expectWithinErrors, zScores } from "./agree.js";
import { muted, referenceCases, thesis } from "./networks.js";

const cases = referenceCases("muted");
const binomial = (p, trials) => Math.sqrt((p * (1 - p)) / trials);

describe.each([
  ["wasm", 4e5],
  ["js", 2e4],
])("a muted tier on %s", (backend, trials) => {
  it("is simulated within 4 combined errors of the reference", async () => {
    for (const [seed, known] of cases.entries()) {
      const options = { method: "simulate", backend, trials, seed, threads: 1 };
      const { rows } = await coverage(known.scenario, {
        ...options,
        thresholdDb: known.thresholdDb,
      });
      expectWithinErrors(
        zScores(
          rows,
          "coverage",
          known.coverage,
          known.coverage.map((p) => binomial(p, known.trials)),
        ),
      );
      const [macro] = (await association(known.scenario, options)).rows;
      expectWithinErrors(
        zScores([macro], "share", [known.macroShare], [binomial(known.macroShare, known.trials)]),
      );
    }
  });

  it("gets the thesis's approximation, labelled", async () => {
    for (const { scenario, thesisApproximation: known } of cases.filter(
      (c) => c.thesisApproximation,
    )) {
      const options = { approximation: "thesis", backend };
      const result = await coverage(scenario, { ...options, thresholdDb: 0 });
      expectWithin(column(result, "coverage"), [known.coverage], 5e-4);
      expectWithin(
        [(await association(scenario, options)).rows[0].share],
        [known.macroShare],
        5e-4,
      );
      expect(result.rows[0]).toMatchObject({ exact: false, approximation: "thesis" });
    }
  });

  it("gets the nearest-hole approximation by default, within 0.004", async () => {
    for (const { scenario, thresholdDb, coverage: expected } of cases) {
      const result = await coverage(scenario, { thresholdDb, backend });
      expectWithin(column(result, "coverage"), expected, 0.004);
      expect(result.rows[0]).toMatchObject({ exact: false, approximation: "nearest-hole" });
      expect(result.warnings).toEqual([]);
    }
  });

  it("leaves the macro tier alone when the holes cover the plane", async () => {
    const alone = column(await coverage(thesis({ small: { densityPerKm2: 0 } })), "coverage");
    const analysed = await coverage(muted(1e5), { backend });
    expectWithin(column(analysed, "coverage"), alone, 1e-4);
    expect(analysed.warnings.join()).toMatch(/Holes cover/);
    const { rows } = await coverage(muted(1e5), { method: "simulate", backend, trials: 2000 });
    expectWithinErrors(zScores(rows, "coverage", alone));
  });

  it("is drawn without bias when it is sparser than its parent", async () => {
    const small = { densityPerKm2: 0.2, powerDbm: 55, biasDb: 5 };
    const uniform = column(await coverage(thesis({ small })), "coverage");
    const options = { method: "simulate", backend, trials: trials / 4, threads: 1 };
    const { rows } = await coverage(muted(0.01, { small }), options);
    expectWithinErrors(zScores(rows, "coverage", uniform));
  });

  it("is the uniform network at a radius of 0, and tends to it", async () => {
    for (const options of [{}, { approximation: "thesis" }, { method: "simulate", trials: 1e4 }]) {
      const curve = async (scenario) =>
        column(await coverage(scenario, { ...options, backend }), "coverage");
      expect(await curve(muted(0))).toEqual(await curve(thesis()));
    }
    const uniform = column(await coverage(thesis()), "coverage");
    expectWithin(column(await coverage(muted(0.01), { backend }), "coverage"), uniform, 1e-4);
    const { rows } = await coverage(muted(0.01), {
      method: "simulate",
      backend,
      trials,
      threads: 1,
    });
    expectWithinErrors(zScores(rows, "coverage", uniform));
  });
});
