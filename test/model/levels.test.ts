// The analysis of Poisson tiers with link states, any fading, beams, bands and edge users.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { association, coverage, rate, reliability } from "../../src/index.js";
import { column, expectMethodsToAgree, expectWithin, forAll, sum } from "./agree.js";
import { anyChannelScenario, anyLawOfSight, anyRaisedScenario } from "./channel-networks.js";
import {
  anyScenario,
  between,
  classic,
  muted,
  pathLoss,
  referenceCases,
  thesis,
  withTiers,
} from "./networks.js";

const thresholdDb = [-10, 0, 15];
const curve = async (scenario, options = {}) =>
  column(await coverage(scenario, { thresholdDb, threads: 1, ...options }), "coverage");
const nakagami = (scenario, m) => withTiers(scenario, () => ({ fading: { kind: "nakagami", m } }));

describe("the reference values", () => {
  it.each(referenceCases("channel"))("$about", async (reference) => {
    const { scenario, thresholdDb, tolerance, share, edgeShare, edgeCoverage } = reference;
    const result = await coverage(scenario, { thresholdDb });
    expectWithin(column(result, "coverage"), reference.coverage, tolerance);
    expect(result.warnings).toEqual([]);
    expect(result.rows[0]).toMatchObject({ method: "analytic", exact: true });
    expect(result.rows[0].errorEstimate).toBeLessThan(1e-9);
    if (share) {
      return expectWithin(
        column(await association(scenario), "share"),
        Object.values(share),
        tolerance,
      );
    }
    const rows = (await coverage(scenario, { thresholdDb, by: "edge" })).rows.filter(
      ({ edge }) => edge,
    );
    expectWithin([rows[0].share], [edgeShare], tolerance);
    if (edgeCoverage) expectWithin(column({ rows }, "coverage"), edgeCoverage, tolerance);
  });
});

describe("what changes nothing", () => {
  const expectSame = async (changed, scenario) =>
    expectWithin(await curve(changed), await curve(scenario), 1e-9);

  it("a link state with the tier's own channel", () =>
    forAll([anyRaisedScenario, anyLawOfSight], 40, (scenario, probability) =>
      expectSame(
        withTiers(scenario, ({ pathLoss }) => ({ lineOfSight: { probability, pathLoss } })),
        scenario,
      ),
    ));

  it("Nakagami's m = 1, and an m just beside it", () =>
    forAll([anyScenario, fc.constantFrom(1, 1 + 1e-11)], 8, (scenario, m) =>
      expectSame(nakagami(scenario, m), scenario),
    ));

  it("a beam of 360° and 0 dB, and a spread of 0", () =>
    forAll([anyScenario], 10, (scenario) => {
      const beam = { mainLobeDb: 0, sideLobeDb: -10, widthDeg: 360 };
      const anisotropy = { directions: 6, exponentSpread: 0 };
      const shadowed = withTiers(scenario, () => ({ shadowingDb: 4 }));
      return expectSame(
        { ...withTiers(shadowed, () => ({ beam, anisotropy })), users: { beam } },
        shadowed,
      );
    }));
});

describe("fading", () => {
  it.each([2, 5, 6])("of m = %s is the same around the pole and along the rays", async (m) => {
    const network = thesis({ small: { biasDb: 8, heightM: 10 } });
    expectWithin(
      await curve(nakagami(network, m)),
      await curve(nakagami(network, m + 1e-11)),
      1e-9,
    );
  });

  it("of m = 32 is the same along the rays and along a line", async () => {
    const { rows } = await coverage(nakagami(classic(), 32 + 1e-9), { thresholdDb });
    const tolerance = rows[0].errorEstimate;
    expectWithin(column({ rows }, "coverage"), await curve(nakagami(classic(), 32)), tolerance);
    expect(tolerance).toBeLessThan(1e-6);
  });

  it.each([3, 4, 6])(
    "of none gives sinc(δ)·τ^-δ from 0 dB up, at an exponent of %s",
    async (exponent) => {
      const scenario = classic({ fading: { kind: "none" }, pathLoss: pathLoss([exponent]) });
      const { rows, warnings } = await coverage(scenario, { thresholdDb: [0, 0.5, 3, 20] });
      const delta = 2 / exponent;
      const exact = rows.map(
        (row) =>
          (Math.sin(Math.PI * delta) / (Math.PI * delta)) * 10 ** ((-delta * row.thresholdDb) / 10),
      );
      expectWithin(column({ rows }, "coverage"), exact, rows[0].errorEstimate);
      expect(warnings).toEqual([]);
    },
  );

  it.each([
    { kind: "nakagami", m: 0.5 },
    { kind: "nakagami", m: 3 },
    { kind: "rician", kFactorDb: 8 },
  ])("of %o leaves max-SINR at 2/π", async (fading) => {
    const scenario = classic({ fading }, { association: "max-sinr" });
    expectWithin(await curve(scenario, { thresholdDb: 0 }), [2 / Math.PI], 1e-9);
  });
});

describe("a curve that is cut into several tasks", () => {
  const unfaded = thesis({ small: { fading: { kind: "none" } } });
  const list = Array.from({ length: 18 }, (_, i) => i + 3);

  it.each([
    [coverage, unfaded, { by: "tier" }, ["share", "coverage"]],
    [reliability, thesis(), { by: "tier", reliability: [0.3, 0.6] }, ["share"]],
  ])(
    "has the rows that each threshold has alone: case %#",
    async (command, scenario, options, keys) => {
      const rowsAt = async (thresholdDb) =>
        (await command(scenario, { ...options, thresholdDb, threads: 1 })).rows;
      const rows = await rowsAt(list);
      for (const db of [list[0], list.at(-1)]) {
        const [among, alone] = [rows.filter((row) => row.thresholdDb === db), await rowsAt(db)];
        for (const key of keys)
          expectWithin(column({ rows: among }, key), column({ rows: alone }, key), 1e-7);
      }
    },
  );
});

describe("bands", () => {
  it("never lower coverage when a tier moves to its own, without noise", () =>
    forAll(
      [anyScenario, between(0, 8)],
      20,
      async ({ noiseDbm: _noise, ...plain }, shadowingDb) => {
        const shared = withTiers(plain, () => ({ shadowingDb }));
        const bands = [{ name: "own" }, { name: "rest" }];
        const split = {
          ...withTiers(shared, (_, i) => ({ band: bands[Math.min(i, 1)].name })),
          bands,
        };
        const [before, after] = [await curve(shared), await curve(split)];
        before.forEach((value, t) => expect(after[t]).toBeGreaterThan(value - 1e-9));
      },
    ));
});

describe("groups", () => {
  it("by state add up to all users", () =>
    forAll([anyChannelScenario], 4, async (scenario) => {
      fc.pre(scenario.tiers.some(({ lineOfSight }) => lineOfSight));
      const { rows } = await coverage(scenario, { thresholdDb: 3, by: "state" });
      expectWithin([sum(column({ rows }, "share"))], [1], 1e-9);
      const joint = sum(rows.map((row) => row.share * row.coverage));
      expectWithin([joint], await curve(scenario, { thresholdDb: 3 }), 1e-6);
    }));
});

describe("against links that are drawn one by one", () => {
  const counted = { thresholdDb, estimator: "count", trials: 2e4 };

  // Counting draws the stations of every channel, so reuse would only multiply its cost.
  it("on random scenarios", () =>
    forAll([anyChannelScenario], 6, (scenario) =>
      expectMethodsToAgree(
        coverage,
        { ...scenario, reuse: 1 },
        { ...counted, trials: 4000 },
        "coverage",
      ),
    ));

  it.each(["rayleigh", "nakagami"])(
    "with blanking among three biases, under %s fading",
    async (kind) => {
      const fading = { kind, ...(kind === "nakagami" && { m: 2 }) };
      const { tiers, ...top } = thesis({ macro: { fading }, small: { biasDb: 14, fading } });
      const relay = { ...tiers[1], name: "relay", densityPerKm2: 20, powerDbm: 40, biasDb: 5 };
      const scenario = {
        ...top,
        tiers: [...tiers, relay],
        blanking: { tier: "macro", share: 0.3 },
      };
      const options = { ...counted, by: "edge", trials: 1e5 };
      await expectMethodsToAgree(coverage, scenario, options, "coverage");
      await expectMethodsToAgree(coverage, scenario, options, "share", "shareStandardError");
    },
  );

  it("with fractional reuse, beams and activity", () => {
    const beam = { mainLobeDb: 6, sideLobeDb: -4, widthDeg: 90 };
    const fractionalReuse = { edgeBelowDb: 6, edgeReuse: 3 };
    const scenario = thesis({
      fractionalReuse,
      small: { beam, activity: 0.6, thresholdOffsetDb: 2 },
    });
    return expectMethodsToAgree(
      coverage,
      scenario,
      { ...counted, by: "edge", trials: 1e5 },
      "coverage",
    );
  });

  it("for the rate at 28 GHz", () => {
    const { scenario } = referenceCases("channel").find(({ about }) => about.startsWith("28 GHz"));
    return expectMethodsToAgree(rate, scenario, { trials: 3e4 }, "spectralEfficiency");
  });

  it("for reliability with link states and shadowing", () => {
    const lineOfSight = { probability: { kind: "umi" }, pathLoss: pathLoss([2.5]), shadowingDb: 0 };
    const scenario = classic({ lineOfSight, shadowingDb: 6 });
    return expectMethodsToAgree(reliability, scenario, { reliability: 0.6, trials: 2e4 }, "share");
  });
});

describe("the nearest-hole approximation", () => {
  it("warns that it is less accurate within a region", async () => {
    const scenario = JSON.parse(
      readFileSync(new URL("../fixtures/faults/muted-region.json", import.meta.url), "utf8"),
    );
    const { warnings } = await coverage(scenario, { thresholdDb: 10, by: "region" });
    expect(warnings.join()).toMatch(/within a group.*0\.08/);
    expect((await coverage(muted(), { thresholdDb: 10 })).warnings).toEqual([]);
    const { notes } = await coverage(muted(), { thresholdDb: 10, by: "tier" });
    expect(notes.join()).toMatch(/within a group.*0\.005 off in a tier/);
  });
});
