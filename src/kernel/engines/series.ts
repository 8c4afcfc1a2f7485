import { POISSON_TIERS, type Engine } from "./engine.js";

export const series: Engine = {
  name: "series",
  entry: ["analysis/poisson-tiers", "analysePoissonTiers"],
  purpose: "analytic",
  supports: [
    ...POISSON_TIERS,
    "a last exponent below 2.001",
    "association max-sinr",
    "distance",
    "reliability",
    "rate",
    "shared rates (users and bandwidthHz)",
    "--by slope",
    "--by region",
  ],
  except: [
    [
      "association max-sinr",
      "distance",
      "reliability",
      "rate",
      "thresholds below 0 dB",
      "reuse above 1",
      "activity below 1",
      "shares of users",
    ],
    ["reliability", "--by region"],
  ],
  approximates: ["shared rates (users and bandwidthHz)"],
};
