// The spatial simulator with every part of the link model.
import { describe, it } from "vitest";
import { association, coverage, reliability } from "../../src/index.js";
import { expectWithinErrors, zScores } from "../model/agree.js";
import { classic, pathLoss, referenceCases, withTiers } from "../model/networks.js";
import { simulateEveryLink } from "./every-link.js";

const drawn = { method: "simulate", threads: 1, trials: 2e4 };
const cases = [...referenceCases("channel"), ...referenceCases("published")];

describe.each(cases)(
  "the reference case $about",
  ({ scenario, thresholdDb, atLeast, ...known }) => {
    const expectKnown = (rows, ...keys) =>
      expectWithinErrors(zScores(rows, keys[0], known.coverage, known.standardError, keys[1]));

    it("is met by counting", async () => {
      const { rows } = await coverage(scenario, {
        ...drawn,
        thresholdDb,
        atLeast,
        estimator: "count",
      });
      expectKnown(rows, "coverage");
    });

    it("is met by the default estimator", async () => {
      // A core of a millimetre leaves the process as it is, and keeps the fast paths away.
      const placed = withTiers(scenario, () => ({
        layout: { kind: "hard-core", minDistanceM: 1e-3 },
      }));
      const { rows } = await coverage(placed, { ...drawn, trials: 1e4, thresholdDb, atLeast });
      expectKnown(rows, "coverage");
    });

    if (!atLeast) {
      it("is the mean of the users' exact chances", async () => {
        const { rows } = await reliability(scenario, {
          ...drawn,
          trials: 2000,
          thresholdDb,
          reliability: 0.5,
        });
        expectKnown(rows, "firstMoment", "firstMomentStandardError");
      });
    }
  },
);

const sight = { probability: { kind: "exponential", rangeM: 60 }, pathLoss: pathLoss([3]) };
const beam = { mainLobeDb: 8, sideLobeDb: -4, widthDeg: 100 };
const macro = { name: "macro", densityPerKm2: 8, powerDbm: 50, pathLoss: pathLoss([3, 6], 150) };
const small = { name: "small", densityPerKm2: 20, powerDbm: 40, pathLoss: pathLoss([3, 6], 80) };
const hexagonal = { layout: { kind: "hexagonal" } };
const sectors = { mastHeightM: 30, antenna: { kind: "parabolic", downtiltDeg: 8 } };

const MIXES = {
  "sectors turned at random, with sight and shadowing": {
    noiseDbm: -60,
    tiers: [{ ...macro, ...sectors, shadowingDb: 5, lineOfSight: { ...sight, shadowingDb: 2 } }],
  },
  "a grid of sectors that mutes small cells with beams and blockage": {
    users: { beam },
    tiers: [
      { ...macro, ...hexagonal, ...sectors, antenna: { kind: "column", azimuthDeg: 10 } },
      {
        ...small,
        beam,
        biasDb: 12,
        activity: 0.6,
        fading: { kind: "rician", kFactorDb: 3 },
        lineOfSight: { ...sight, fading: { kind: "nakagami", m: 2.5 } },
        mutedNear: { tier: "macro", radiusM: 90 },
      },
    ],
  },
  "UMi with indoor users on floors": {
    frequencyGhz: 3.5,
    noiseDbm: -85,
    users: { indoor: { share: 0.7, highLossShare: 0.4, floors: true } },
    tiers: [
      {
        ...small,
        mastHeightM: 10,
        pathLoss: { model: "umi" },
        lineOfSight: { probability: { kind: "linear", rangeM: 300 } },
      },
    ],
  },
  "the nearest station, on two bands, with anisotropy": {
    association: "nearest",
    bands: [{ name: "low", noiseDbm: -55 }],
    noiseDbm: -65,
    tiers: [
      { ...macro, ...sectors, band: "low", thresholdOffsetDb: 4 },
      {
        ...small,
        anisotropy: { directions: 6, exponentSpread: 0.5 },
        fading: { kind: "nakagami", m: 0.5 },
      },
    ],
  },
  "max-SINR on two bands and two channels, with beams": {
    association: "max-sinr",
    reuse: 2,
    bands: [{ name: "high", noiseDbm: -50 }],
    tiers: [
      { ...macro, thresholdOffsetDb: 10, fading: { kind: "none" } },
      { ...small, beam, band: "high", shadowingDb: 4, activity: 0.7 },
    ],
  },
  "blanking of a shadowed grid": {
    blanking: { tier: "macro", share: 0.5 },
    tiers: [
      { ...macro, ...hexagonal, shadowingDb: 6 },
      { ...small, biasDb: 10, lineOfSight: sight },
    ],
  },
  "fractional reuse with beams and idle stations": {
    fractionalReuse: { edgeBelowDb: 8, edgeReuse: 3 },
    tiers: [
      { ...macro, beam, activity: 0.8, thresholdOffsetDb: 3, fading: { kind: "nakagami", m: 2 } },
    ],
  },
};

describe.each(Object.entries(MIXES))("%s", (_, scenario) => {
  it("agrees with a simulation of every link", async () => {
    const users = simulateEveryLink(scenario, { trials: 4000, radiusM: 850 });
    const expectShares = (rows, key, test) => {
      const shares = rows.map(
        (row) => users.filter((user) => test(user, row)).length / users.length,
      );
      const errors = shares.map((share) => Math.sqrt((share * (1 - share) + 1e-3) / users.length));
      expectWithinErrors(zScores(rows, key, shares, errors));
    };
    const thresholdDb = [-5, 3, 12];
    const above = (k) => (user, row) => user.margins[k - 1] > 10 ** (row.thresholdDb / 10);
    for (const estimator of ["conditional", "count"]) {
      const { rows } = await coverage(scenario, { ...drawn, thresholdDb, estimator });
      expectShares(rows, "coverage", above(1));
    }
    if (scenario.association === "max-sinr")
      expectShares(
        (await coverage(scenario, { ...drawn, thresholdDb, atLeast: 3 })).rows,
        "coverage",
        above(3),
      );

    const hasEdge = scenario.blanking || scenario.fractionalReuse;
    const by = hasEdge
      ? "edge"
      : scenario.tiers.some((tier) => tier.lineOfSight)
        ? "state"
        : "tier";
    const { rows } = await association(scenario, { ...drawn, by });
    expectShares(
      rows,
      "share",
      (user, { tier, edge = user.edge, state }) =>
        user.tier === tier &&
        user.edge === edge &&
        (!state || user.isClear === (state === "line-of-sight")),
    );
  });
});

describe("the far field", () => {
  // Shadowing scales a one-slope tier's density, and a turn of all its sectors changes nothing.
  it.each([
    ["20 dB of shadowing", { shadowingDb: 20 }],
    [
      "a state like the tier's own",
      { lineOfSight: { probability: { kind: "uma" }, pathLoss: pathLoss([2.3]) } },
    ],
    ["one flat sector", { antenna: { kind: "parabolic", sectors: 1, frontToBackDb: 0 } }],
  ])("leaves no bias near an exponent of 2, with %s", async (_, effect) => {
    const thresholdDb = [-12, -3];
    const known = await coverage(classic({ pathLoss: pathLoss([2.3]) }), { thresholdDb });
    const scenario = classic({ pathLoss: pathLoss([2.3]), ...effect });
    const { rows } = await coverage(scenario, {
      ...drawn,
      trials: 4e4,
      thresholdDb,
      estimator: "count",
    });
    expectWithinErrors(
      zScores(
        rows,
        "coverage",
        known.rows.map((row) => row.coverage),
      ),
    );
  });
});
