import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { coverage, percentiles } from "../../src/index.js";
import {
  column,
  expectWithin,
  expectWithinErrors,
  forAll,
  spread,
  zScores,
} from "../model/agree.js";
import { anyScenario, classic, thesis } from "../model/networks.js";

const drawn = { method: "simulate", threads: 1, trials: 5e4 };
const example = (name) => parse(readFileSync(`examples/3gpp-${name}.yaml`, "utf8"));

describe("percentiles", () => {
  it("by formula invert the coverage", () =>
    forAll([anyScenario], 15, async (scenario) => {
      const { rows } = await percentiles(scenario, { percent: [1, 50, 90], threads: 1 });
      const thresholdDb = column({ rows }, "valueDb");
      expectWithin(
        column(await coverage(scenario, { thresholdDb }), "coverage"),
        [0.99, 0.5, 0.1],
        1e-7,
      );
    }));

  it("of SIR leave out the noise, and no offset shifts them", async () => {
    const noisy = thesis({ noiseDbm: -50, small: { thresholdOffsetDb: 5 } });
    const sir = await percentiles(noisy, { of: "sir", percent: [5, 50] });
    const quiet = await percentiles(thesis({ noiseDbm: undefined }), { percent: [5, 50] });
    expectWithin(column(sir, "valueDb"), column(quiet, "valueDb"), 1e-6);
  });

  it.each(["analytic", "simulate"])(
    "of power and loss follow the nearest distance, %s",
    async (method) => {
      const percent = [10, 50, 95];
      const lossDb = (share) => 32.9 + 20 * Math.log10(-Math.log(1 - share) / (Math.PI * 1e-5));
      const options = { percent, ...(method === "simulate" ? drawn : { method }) };
      for (const [of, expected] of [
        ["coupling-loss", percent.map((p) => lossDb(p / 100))],
        ["power", percent.map((p) => 30 - lossDb(1 - p / 100))],
      ]) {
        const { rows } = await percentiles(classic(), { ...options, of });
        if (method === "simulate") expectWithinErrors(zScores(rows, "valueDb", expected));
        else expectWithin(column({ rows }, "valueDb"), expected, 1e-5);
      }
    },
  );

  it.each(["conditional", "count"])("have honest errors by the %s estimator", async (estimator) => {
    const percent = [0.5, 5, 50];
    const expected = column(await percentiles(thesis(), { percent }), "valueDb");
    const scores = [];
    for (let seed = 0; seed < 25; seed++) {
      const { rows } = await percentiles(thesis(), {
        ...drawn,
        trials: 1e4,
        percent,
        estimator,
        seed,
      });
      scores.push(...zScores(rows, "valueDb", expected));
    }
    expectWithinErrors(scores, 4.5);
    expect(spread(scores)).toBeGreaterThan(0.3);
    expect(spread(scores)).toBeLessThan(1.3);
  });

  it("find a value that all users have", async () => {
    const scenario = classic({
      densityPerKm2: undefined,
      heightM: 100,
      sites: { points: [{ lat: 0, lon: 0 }] },
    });
    const { rows } = await percentiles(scenario, {
      ...drawn,
      trials: 500,
      at: "0,0",
      of: "power",
      percent: [5, 95],
    });
    expectWithin(column({ rows }, "valueDb"), [-82.9, -82.9], 1e-3);
  });

  it("reach a precision in dB", async () => {
    const { rows } = await percentiles(thesis(), {
      method: "simulate",
      estimator: "count",
      percent: 50,
      precision: 0.015,
    });
    expect(rows[0].standardError).toBeLessThan(0.0165);
    expect(rows[0].standardError).toBeGreaterThan(0.008);
  });

  it("leave out what the trials do not reach, and refuse what has no bound", async () => {
    const { rows, warnings } = await percentiles(thesis(), {
      ...drawn,
      trials: 1000,
      percent: [0.1, 50],
    });
    expect(rows.map(({ valueDb }) => valueDb === null)).toEqual([true, false]);
    expect(warnings.join()).toContain("Raise --trials");
    await expect(percentiles(thesis(), { percent: [50, 100] })).rejects.toThrow(
      /--percent has 100/,
    );
  });
});

describe("the calibration of TR 38.901", () => {
  it.each(["sinr", "coupling-loss"])(
    "gives the same %s on the fast path and link by link",
    async (of) => {
      const options = { ...drawn, of, percent: [5, 30, 70, 95] };
      const fast = await percentiles(example("uma"), options);
      const { rows } = await percentiles(example("uma"), { ...options, estimator: "count" });
      expectWithinErrors(
        zScores(rows, "valueDb", column(fast, "valueDb"), column(fast, "standardError")),
      );
      expect(fast.warnings).toEqual([]);
    },
  );

  it("keeps its errors small on seeds whose pilot run is far off", async () => {
    for (let seed = 1; seed <= 60; seed++) {
      const result = await percentiles(example("umi"), { trials: 1e5, seed, threads: 1 });
      expect(Math.max(...column(result, "standardError")), `seed ${seed}`).toBeLessThan(0.5);
    }
  });

  // Twenty companies' curves, which are not part of the project.
  const file = new URL("../../../shared/data/3gpp-calibration.json", import.meta.url);
  for (const { name, setup, ...curves } of existsSync(file)
    ? JSON.parse(readFileSync(file, "utf8")).cases
    : []) {
    it(`is within the companies' range for ${name}`, async () => {
      const set = {
        frequencyGhz: setup.frequency_ghz,
        bandwidthHz: 1e6 * setup.bandwidth_mhz,
        "tiers[0].powerDbm": setup.power_dbm,
      };
      for (const of of ["coupling-loss", "sir", "sinr"]) {
        const result = await percentiles(example(name.slice(0, 3).toLowerCase()), {
          of,
          set,
          threads: 1,
        });
        const values = column(result, "valueDb");
        const { min, max } = curves[`${of}_db`] ?? curves.coupling_gain_db;
        const ours = of === "coupling-loss" ? values.map((loss) => -loss).reverse() : values;
        expect(ours).toHaveLength(min.length);
        expect(
          ours.filter((db, i) => !(db > min[i] - 0.05 && db < max[i] + 0.05)),
          of,
        ).toEqual([]);
      }
    });
  }
});
