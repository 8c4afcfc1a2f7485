import { describe, expect, it } from "vitest";
import { association, coverage, rate } from "../../src/index.js";
import { column, expectWithinErrors, zScores } from "./agree.js";
import { classic, pathLoss } from "./networks.js";
import { shareOf, simulatePlainly } from "./plain-simulator.js";

const macro = { name: "macro", densityPerKm2: 4, powerDbm: 46, pathLoss: pathLoss([3, 6], 200) };
const small = {
  name: "small",
  densityPerKm2: 16,
  powerDbm: 36,
  biasDb: 6,
  pathLoss: pathLoss([2.5, 6], 80),
};
const hole = (tier, radiusM, forceAssociation = true) => ({
  mutedNear: { tier, radiusM, forceAssociation },
});
const hexagonal = { layout: { kind: "hexagonal" } };
const hardCore = (minDistanceM) => ({ layout: { kind: "hard-core", minDistanceM } });
const cluster = (tier, spreadM) => ({ densityPerKm2: 40, cluster: { tier, share: 0.7, spreadM } });
const network = (first, second, top) => ({
  noiseDbm: -110,
  tiers: [
    { ...macro, ...first },
    { ...small, ...second },
  ],
  ...top,
});
const DISC = { stationsM: 1400, usersM: 450, networks: 600 };

function expectLikePlain(rows, key, shares) {
  expectWithinErrors(
    zScores(
      rows,
      key,
      shares.map(({ value }) => value),
      shares.map(({ error }) => error),
    ),
  );
}

describe("against a plain simulator", () => {
  it.each([
    ["large holes", network({}, { biasDb: 25, ...hole("macro", 400, false) })],
    [
      "a strong, sparse tier muted by a dense one",
      { tiers: [small, { ...macro, biasDb: 10, ...hole("small", 100) }] },
    ],
    ["hexagonal macros with holes", network(hexagonal, hole("macro", 180))],
    ["a muted hexagonal tier", network({}, { ...hexagonal, ...hole("macro", 200) }, { reuse: 2 })],
    [
      "hard cores",
      network(hardCore(250), { ...hardCore(100), ...hole("macro", 120), activity: 0.5 }),
    ],
    [
      "heights and shadowing with holes",
      network({ heightM: 30 }, { shadowingDb: 6, ...hole("macro", 200) }),
    ],
    ["clustered users", network({}, hole("macro", 150), { users: cluster("small", 40) })],
    ["clusters about a hard core", network({}, hardCore(120), { users: cluster("small", 60) })],
    ["clusters about a lattice", network(hexagonal, {}, { users: cluster("macro", 80) })],
    [
      "a chain of muting",
      {
        tiers: [
          macro,
          { ...small, ...hole("macro", 200) },
          { ...small, name: "tiny", ...hole("small", 120) },
        ],
      },
    ],
  ])("%s", async (_, scenario) => {
    const plain = simulatePlainly(scenario, DISC);
    const options = { method: "simulate", trials: 5e4, threads: 1 };
    const thresholdDb = [-5, 5, 15];
    const covered = thresholdDb.map((db) => shareOf(plain, ({ sinr }) => sinr > 10 ** (db / 10)));
    for (const estimator of ["conditional", "count"]) {
      expectLikePlain(
        (await coverage(scenario, { ...options, thresholdDb, estimator })).rows,
        "coverage",
        covered,
      );
    }
    const { rows } = await association(scenario, options);
    expectLikePlain(
      rows,
      "share",
      rows.map((row) => shareOf(plain, ({ tier }) => tier === row.tier)),
    );
  });

  it.each([
    ["even users", network({}, {}, { users: { densityPerKm2: 40 }, reuse: 2 })],
    ["clusters and holes", network(hexagonal, hole("macro", 150), { users: cluster("small", 40) })],
  ])("shared rates with %s", async (_, base) => {
    const scenario = { ...base, bandwidthHz: 1e7 };
    const plain = simulatePlainly(scenario, { ...DISC, networks: DISC.networks / 2 });
    const above = (bps) =>
      shareOf(
        plain,
        ({ sinr, load }) => ((1e7 / (base.reuse ?? 1)) * Math.log2(1 + sinr)) / load > bps,
      );
    const rateBps = [1e6, 5e6, 2e7];
    const { rows } = await rate(scenario, { method: "simulate", rateBps, trials: 5e4, threads: 1 });
    expectLikePlain(rows, "share", rateBps.map(above));
    const quantiles = [rows[0].medianRateBps, rows[0].fifthPercentileRateBps].map(above);
    expectLikePlain(
      [0.5, 0.95].map((share) => ({ share, standardError: 0.002 })),
      "share",
      quantiles,
    );
  });
});

describe("regular layouts", () => {
  it("put a hexagonal network 3.6 dB ahead of Poisson at low thresholds", async () => {
    const outage = async (tier) =>
      1 -
      (
        await coverage(classic(tier), {
          thresholdDb: -30,
          threads: 1,
          ...(tier.layout && { trials: 1e5 }),
        })
      ).rows[0].coverage;
    expect(10 * Math.log10((await outage({})) / (await outage(hexagonal)))).toBeCloseTo(3.6, 1);
  });

  it("have no edge bias at a last exponent of 2.3", async () => {
    const shallow = { pathLoss: pathLoss([2.3]) };
    const thresholdDb = [-15, -8, 0];
    const poisson = column(await coverage(classic(shallow), { thresholdDb }), "coverage");
    const loose = await coverage(classic({ ...shallow, ...hardCore(0.5) }), {
      thresholdDb,
      trials: 1e5,
      threads: 1,
    });
    expectWithinErrors(zScores(loose.rows, "coverage", poisson));

    // A cell's users on a grid, stations out to 40 spacings, and the integral for the rest.
    const expected = thresholdDb.map(() => 0);
    const [steps, reach, row] = [24, 40, Math.sqrt(3) / 2];
    for (let cell = 0; cell < steps * steps; cell++) {
      const [a, b] = [((cell % steps) + 0.5) / steps, (Math.floor(cell / steps) + 0.25) / steps];
      const gains = [];
      for (let i = a - 50; i < 50; i++) {
        for (let j = b - 50; j < 50; j++) {
          const u = (i + j / 2) ** 2 + (row * j) ** 2;
          if (u < reach ** 2) gains.push(u ** -1.15);
        }
      }
      const server = Math.max(...gains);
      const far = (((2 * Math.PI) / row) * reach ** -0.3) / 0.3;
      thresholdDb.forEach((db, t) => {
        const s = 10 ** (db / 10) / server;
        const chance = gains.reduce((product, gain) => product / (1 + s * gain), 1 + s * server);
        expected[t] += (chance * Math.exp(-s * far)) / steps ** 2;
      });
    }
    const lattice = await coverage(classic({ ...shallow, ...hexagonal }), {
      thresholdDb,
      trials: 1e5,
      threads: 1,
    });
    column(lattice, "coverage").forEach((value, t) => expect(value).toBeCloseTo(expected[t], 3));
  });

  it("refuse a hard-core density that cannot be reached", async () => {
    await expect(coverage(classic(hardCore(200)))).rejects.toThrow(/minDistanceM/);
  });
});
