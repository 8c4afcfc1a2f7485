import { describe, expect, it } from "vitest";
import { coverage } from "../../src/index.js";
import { column, expectWithin, expectWithinErrors, zScores } from "../model/agree.js";
import { referenceCases } from "../model/networks.js";

const drawn = { method: "simulate", threads: 1 };

describe.each(referenceCases("users"))(
  "the reference case $about",
  ({ scenario, link, thresholdDb, ...known }) => {
    it.each(["conditional", "count"])("is met by the %s estimator", async (estimator) => {
      const options = { ...drawn, trials: 1e5, link, thresholdDb, estimator };
      const { rows } = await coverage(scenario, options);
      expectWithinErrors(zScores(rows, "coverage", known.coverage, known.standardError));
      if (!known.decoupledShare) return;
      const share = [[known.decoupledShare], [known.decoupledShareStandardError]];
      expectWithinErrors(
        zScores([rows[0]], "decoupledShare", ...share, "decoupledShareStandardError"),
      );
    });

    it("is near the formula, which says that it is an approximation", async () => {
      const result = await coverage(scenario, { link, thresholdDb });
      const approximation = link === "uplink" ? "poisson-cells" : "independent-sleep";
      // As docs/uplink-and-load.md says, the uplink's is least accurate where cells are unlike.
      const error = link === "uplink" && scenario.tiers.length > 1 ? 0.015 : 0.01;
      expect(result.rows[0]).toMatchObject({ method: "analytic", exact: false, approximation });
      expectWithin(column(result, "coverage"), known.coverage, error);
    });
  },
);

it("has no bias from the small networks that one tier needs", async () => {
  const { scenario, coverage: known, standardError } = referenceCases("users")[2];
  const options = { ...drawn, link: "uplink", thresholdDb: 10, trials: 3e5 };
  const { rows } = await coverage(scenario, options);
  expectWithinErrors(zScores(rows, "coverage", [known[2]], [standardError[2]]));
});

describe("with a tier of no stations that sleep, which takes whole networks", () => {
  it.each(referenceCases("channel"))(
    "the reference case $about is met",
    async ({ scenario, thresholdDb, ...known }) => {
      const none = { ...scenario.tiers[0], name: "none", densityPerKm2: 0, sleepsWhenEmpty: true };
      const whole = {
        ...scenario,
        users: { ...scenario.users, densityPerKm2: 1 },
        tiers: [...scenario.tiers, none],
      };
      const { rows } = await coverage(whole, { ...drawn, trials: 1e4, thresholdDb });
      expectWithinErrors(zScores(rows, "coverage", known.coverage));
    },
  );
});
