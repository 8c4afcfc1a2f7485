import { describe, expect, it } from "vitest";
import { association, coverage } from "../../src/index.js";
import { engineFor } from "../../src/kernel/engines/index.js";
import { buildNetwork } from "../../src/plan/network.js";
import { validateScenario } from "../../src/scenario/validate.js";
import {
  column,
  expectMethodsToAgree,
  expectWithin,
  expectWithinErrors,
  zScores,
} from "./agree.js";
import { classic, muted, pathLoss, thesis } from "./networks.js";

const thresholdDb = [-10, 0, 10, 25];
const hexagonal = { layout: { kind: "hexagonal" } };
const hardCore = (minDistanceM) => ({ layout: { kind: "hard-core", minDistanceM } });
const cluster = (tier, share, spreadM) => ({ users: { cluster: { tier, share, spreadM } } });
const unforced = { mutedNear: { tier: "macro", radiusM: 500, forceAssociation: false } };

const engineOf = (scenario) =>
  engineFor(buildNetwork(validateScenario(scenario)).job, "simulate").name;
const simulate = (scenario, options, command = coverage) =>
  command(scenario, { method: "simulate", threads: 1, ...options });

function expectSame(ours, theirs, key) {
  expectWithinErrors(zScores(ours.rows, key, column(theirs, key), column(theirs, "standardError")));
}

describe("the radial simulator", () => {
  it.each([
    ["holes", muted(400, { small: { heightM: 8 } })],
    ["holes under reuse", muted(300, { reuse: 5, macro: { activity: 0.5 } })],
    ["holes that a strong bias reaches into", muted(500, { small: { biasDb: 25, ...unforced } })],
    ["holes in a dense tier", muted(300, { small: { densityPerKm2: 600 } })],
    ["a cluster", thesis({ reuse: 2, ...cluster("small", 0.3, 20) })],
    ["a wide cluster of all users", thesis(cluster("macro", 1, 300))],
    ["a lattice", thesis({ macro: { ...hexagonal, heightM: 30 }, reuse: 3 })],
    ["two hard cores", thesis({ macro: hardCore(450), small: hardCore(50) })],
  ])("agrees with the counting estimator on %s", async (_, scenario) => {
    expect(engineOf(scenario)).toBe("radial");
    const counted = { estimator: "count", trials: 3e4 };
    expectSame(
      await simulate(scenario, { thresholdDb, trials: 3e4 }),
      await simulate(scenario, { thresholdDb, ...counted }),
      "coverage",
    );
    expectSame(
      await simulate(scenario, { by: "region", trials: 3e4 }, association),
      await simulate(scenario, { by: "region", ...counted }, association),
      "share",
    );
  });

  it.each([
    ["a flat first slope", classic({ pathLoss: pathLoss([0, 6], 170) })],
    ["a long flat slope", classic({ pathLoss: pathLoss([0, 4], 400) })],
    ["an exponent of 3", classic({ pathLoss: pathLoss([3]) })],
    ["far breakpoints", classic({ pathLoss: pathLoss([2.6, 3.2, 5], 400, 700) })],
  ])("is within about 1e-6 of the formula under %s", async (_, scenario) => {
    const exact = column(await coverage(scenario, { thresholdDb }), "coverage");
    const { rows } = await simulate(scenario, { thresholdDb, trials: 2 ** 22 });
    for (const row of rows) expect(row.standardError).toBeLessThan(3e-6);
    expectWithinErrors(zScores(rows, "coverage", exact, [3e-7, 3e-7, 3e-7, 3e-7]));
  });

  it("agrees with the formula where the lattice's dimensions run out", async () => {
    const [tier] = classic().tiers;
    const tiers = Array.from({ length: 14 }, (_, k) => ({ ...tier, name: `t${k}`, powerDbm: k }));
    await expectMethodsToAgree(
      coverage,
      { tiers, reuse: 2 },
      { thresholdDb, trials: 2e4 + 3 },
      "coverage",
    );
  });

  it.each([3, 1001, 20001])(
    "draws Poisson tiers alike in blocks and singly: %i trials",
    async (trials) => {
      // The layout of a tier that nobody hears chooses the engine, and changes nothing else.
      const faint = {
        ...classic().tiers[0],
        name: "faint",
        powerDbm: -100,
        biasDb: -100,
        activity: 0,
      };
      const run = async (layout) => {
        const scenario = thesis({ reuse: 3, small: { biasDb: 6, heightM: 5 } });
        scenario.tiers.push({ ...faint, ...layout });
        return column(await simulate(scenario, { thresholdDb, trials }), "coverage");
      };
      expectWithin(await run({}), await run(hexagonal), 2e-7);
    },
  );

  it("puts a clustered user's own station at a Gaussian offset", async () => {
    // The own station's u is exponential, so P(u < the nearest other's) = 1/(1 + 2σ²πλ).
    const [tier] = classic().tiers;
    const faint = { ...tier, name: "own", densityPerKm2: 1e-6 };
    const scenario = { tiers: [tier, faint], ...cluster("own", 0.37, 100) };
    const { rows } = await simulate(scenario, { trials: 2e5 }, association);
    const share = 0.37 / (1 + 2 * 100 ** 2 * Math.PI * 1e-5);
    expectWithinErrors(zScores(rows, "share", [1 - share, share]));
  });

  it("draws a hard core with Matérn's pair correlation", async () => {
    // Within r of the user, for r under the core distance, at most three stations fit, and for r
    // under 1/√3 of it at most two. Then P(none) = 1 - E[N] + E[pairs].
    const [d, r, density] = [160, 92, 1e-5];
    const lens = (h, R) =>
      2 * R * R * Math.acos(h / 2 / R) - (h / 2) * Math.sqrt(4 * R * R - h * h);
    const core = Math.PI * d * d;
    const proposals = -Math.log1p(-density * core) / core;
    let pairs = 0;
    for (let step = (2 * r - d) / 200, h = d + step / 2; h < 2 * r; h += step) {
      const union = 2 * core - lens(h, d);
      const both =
        (2 * (core * Math.expm1(-proposals * union) - union * Math.expm1(-proposals * core))) /
        (core * union * (union - core));
      pairs += both * lens(h, r) * Math.PI * h * step;
    }
    const near = density * Math.PI * r * r - pairs;
    const scenario = classic({ ...hardCore(d), pathLoss: pathLoss([3, 4], r) });
    const { rows } = await simulate(scenario, { by: "slope", trials: 1e6 }, association);
    expect(pairs).toBeGreaterThan(4 * rows[0].standardError);
    expectWithinErrors(zScores(rows, "share", [near, 1 - near]));
  });

  it.each([
    ["a sparse muted tier", muted(300, { small: { densityPerKm2: 0.2 } })],
    ["holes that cover the plane", muted(2000)],
    ["holes about a lattice", muted(300, { macro: hexagonal })],
    ["a cluster at a muted tier", muted(300, cluster("small", 0.5, 20))],
  ])("leaves %s to the general one", (_, scenario) => expect(engineOf(scenario)).toBe("spatial"));
});
