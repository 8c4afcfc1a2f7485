import type { Engine } from "./engine.js";

export const holes: Engine = {
  name: "holes",
  entry: ["analysis/muted", "analyseMuted"],
  purpose: "analytic",
  supports: [
    "random tiers",
    "mutedNear",
    "--approximation thesis",
    "forceAssociation false",
    "more than two slopes in the muted tier",
    "a last exponent below 2.001",
    "reuse above 1",
    "activity below 1",
    "thresholds below 0 dB",
    "distance",
    "rate",
    "percentiles of power or coupling loss",
    "shared rates (users and bandwidthHz)",
    "shares of users",
    "--by slope",
    "--by region",
  ],
  except: [
    [
      "--approximation thesis",
      "forceAssociation false",
      "more than two slopes in the muted tier",
      "--by region",
      "percentiles of power or coupling loss",
    ],
    ["percentiles of power or coupling loss", "shares of users"],
  ],
  suits: ({ approximation }) => approximation !== "none",
  approximates: ["mutedNear", "shared rates (users and bandwidthHz)"],
};
