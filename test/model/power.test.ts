// Percentiles of power and coupling loss by formula, where the tiers are not plain Poisson.
import { describe, expect, it } from "vitest";
import { QUANTITIES } from "../../src/commands/percentiles/quantities.js";
import { percentiles } from "../../src/index.js";
import { engineFor } from "../../src/kernel/engines/index.js";
import { buildNetwork } from "../../src/plan/network.js";
import { column, expectWithin, expectWithinErrors, zScores } from "./agree.js";
import { muted, pathLoss, thesis } from "./networks.js";

const percent = [5, 50, 95];
const points = Array.from({ length: 12 }, (_, i) => ({
  lat: 48 + 0.02 * ((0.618 * i) % 1),
  lon: 2 + 0.003 * i,
}));
const amongSites = {
  tiers: [
    { name: "high", powerDbm: 43, heightM: 20, pathLoss: pathLoss([3.7]), sites: { points } },
    {
      name: "low",
      powerDbm: 30,
      biasDb: 6,
      pathLoss: pathLoss([2.5, 3.7], 50),
      sites: { points: points.map(({ lat, lon }) => ({ lat, lon: lon + 0.004 })) },
    },
  ],
};

describe.each(["power", "coupling-loss"])("the formula for %s", (of) => {
  it.each([
    ["a muted tier", muted(300, { small: { biasDb: 6 } }), "nearest-hole"],
    ["real sites", amongSites, "lattice-average"],
  ])("meets the simulation with %s", async (_, scenario, approximation) => {
    const options = { of, percent, threads: 1 };
    const formula = await percentiles(scenario, options);
    expect(formula.rows[0]).toMatchObject({ method: "analytic", exact: false, approximation });
    const { rows } = await percentiles(scenario, { ...options, method: "simulate", trials: 3e4 });
    expectWithinErrors(
      zScores(rows, "valueDb", column(formula, "valueDb"), column(formula, "errorEstimate")),
    );
  });

  it("takes Poisson tiers by the exact engine", async () => {
    const { rows } = await percentiles(thesis(), { of, percent });
    const job = QUANTITIES[of].job(buildNetwork(thesis()).job, [0]);
    expect(rows[0].exact).toBe(true);
    expect(engineFor(job, "analytic").name).toBe("levels");
  });

  it("tends to that of Poisson tiers as the holes shrink", async () => {
    const values = async (scenario) =>
      column(await percentiles(scenario, { of, percent }), "valueDb");
    expectWithin(await values(muted(0.01)), await values(thesis()), 1e-4);
  });
});
