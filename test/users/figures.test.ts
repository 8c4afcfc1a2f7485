// What rows say of the uplink, of load-aware association and of edge users.
import { describe, expect, it } from "vitest";
import { association, coverage, optimize, rate } from "../../src/index.js";
import {
  column,
  expectMethodsToAgree,
  expectWithin,
  expectWithinErrors,
  forAll,
  spread,
  sum,
  zScores,
} from "../model/agree.js";
import { between, classic, referenceCases, withTiers } from "../model/networks.js";

const one = { threads: 1 };
const drawn = { ...one, method: "simulate" };
const crowded = { ...referenceCases("users")[3].scenario, noiseDbm: -104, bandwidthHz: 2e7 };
const first = async (command, scenario, options) =>
  (await command(scenario, { ...one, ...options })).rows[0];

describe("the uplink", () => {
  const link = "uplink";

  it("has the mean power of a Rayleigh distance", async () => {
    // With α = 4, half the loss goes as r², whose mean is 1/(πλ).
    const scenario = classic({}, { uplink: { targetDbm: -80, compensation: 0.5 } });
    const known = -80 + 32.9 / 2 + 10 * Math.log10(1e5 / Math.PI);
    const { rows } = await association(scenario, { ...one, link, method: "both", trials: 2e4 });
    const key = "meanTransmitPowerDbm";
    expectWithin([rows[0][key]], [known], 1e-6);
    expectWithinErrors(zScores([rows[1]], key, [known], [], `${key}StandardError`));
  });

  it.each(["analytic", "simulate"])(
    "is decoupled by a bias that makes up for the powers, by %s",
    async (method) => {
      const options = {
        link,
        method,
        thresholdDb: 0,
        ...(method === "simulate" && { trials: 2e3 }),
      };
      const [biased, decoupled] = ["small.biasDb=20", "uplink.association=decoupled"];
      const both = await first(coverage, crowded, { ...options, set: [biased, decoupled] });
      const alone = await first(coverage, crowded, { ...options, set: biased });
      expectWithin([both.decoupledShare, both.coverage], [0, alone.coverage], 1e-6);
    },
  );

  it("has a formula within 0.02 of the simulation, for any power control and load", () =>
    forAll([between(0, 1), between(0, 20), between(1, 2.3)], 5, async (part, biasDb, users) => {
      const set = {
        "uplink.compensation": part,
        "uplink.targetDbm": -100 * part,
        "small.biasDb": biasDb,
        "users.densityPerKm2": 10 ** users,
      };
      const options = { ...one, link, set, thresholdDb: 0, method: "both", trials: 4e4 };
      const [formula, simulated] = column(await coverage(crowded, options), "coverage");
      expectWithin([formula], [simulated], 0.02);
    }));

  it("has honest errors, though users of one network are alike", async () => {
    const { scenario, coverage: known } = referenceCases("users")[1];
    const rows = [];
    for (let seed = 1; seed <= 60; seed++)
      rows.push(
        await first(coverage, scenario, { ...drawn, link, thresholdDb: 0, trials: 1500, seed }),
      );
    const scores = zScores(rows, "coverage", Array(rows.length).fill(known[1]));
    expectWithin([spread(scores)], [1], 0.3);
  });

  it("lets optimize choose the compensation", async () => {
    const scenario = classic({}, { uplink: { targetDbm: -80, compensation: 1 } });
    const best = await first(optimize, scenario, { link, over: "uplink.compensation=0:1" });
    const vary = "uplink.compensation=0:0.25:1";
    const tried = column(
      await coverage(scenario, { ...one, link, vary, thresholdDb: 0 }),
      "coverage",
    );
    expect(best.status).toBe("optimum");
    expect(best.value).toBeGreaterThanOrEqual(Math.max(...tried));
  });
});

it("load-aware association is near its optimum, and serves the worst users better", async () => {
  const options = { ...drawn, trials: 3000 };
  const balanced = await first(rate, { ...crowded, association: "load-aware" }, options);
  const plain = await first(rate, crowded, options);
  expect(balanced.optimalityGap).toBeGreaterThan(0);
  expect(balanced.optimalityGap).toBeLessThan(1e-3);
  expect(balanced.fifthPercentileRateBps).toBeGreaterThan(1.5 * plain.fifthPercentileRateBps);
});

describe("edge users", () => {
  const blanking = { tier: "macro", share: 0.3 };
  const blanked = withTiers({ ...crowded, blanking }, (_, i) => ({ biasDb: 12 * i }));
  const reusing = { ...crowded, fractionalReuse: { edgeBelowDb: -3, edgeReuse: 4 } };

  it.each([
    ["blanking", blanked, [0.7, 0.3]],
    ["fractionalReuse", reusing, [1, 0.25]],
  ])("are charged for %s, and told so", async (name, scenario, allowances) => {
    const { rows, notes } = await rate(scenario, { ...one, by: "edge" });
    const charged = rows.map((row) => row.bandSpectralEfficiency / row.spectralEfficiency);
    expectWithin(charged, allowances, 1e-9);
    const whole = sum(rows.map((row) => row.groupShare * row.bandSpectralEfficiency));
    expectWithin([(await first(rate, scenario)).bandSpectralEfficiency], [whole], 1e-9);
    expect(notes.filter((note) => note.startsWith(`${name} costs`))).toHaveLength(1);
    await expectMethodsToAgree(rate, scenario, { by: "edge", trials: 1e4 }, "spectralEfficiency");
  });

  it("get a warning if blanking has no bias to protect", async () => {
    const { warnings } = await coverage({ ...crowded, blanking }, one);
    expect(warnings).toEqual([expect.stringMatching(/no tier has a greater biasDb/)]);
    expect((await coverage(blanked, one)).warnings).toEqual([]);
  });

  it("let optimize choose the blank time with the bias, with one note for all tries", async () => {
    const over = ["blanking.share=0.1:0.9", "small.biasDb=5:30"];
    const { rows, notes } = await optimize(blanked, { ...one, over, metric: "median-rate" });
    expect(rows[0].status).toBe("optimum");
    expect(rows[0].value).toBeGreaterThan((await first(rate, blanked)).medianRateBps);
    expect(notes.filter((note) => note.startsWith("blanking"))).toHaveLength(1);
  });
});

it("a rate without fading, whose curve is partly interpolated, is the simulation's", () =>
  expectMethodsToAgree(
    rate,
    classic({ fading: { kind: "none" } }),
    { trials: 5e4 },
    "spectralEfficiency",
  ));
