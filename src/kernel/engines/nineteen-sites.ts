import type { Engine } from "./engine.js";

export const nineteenSites: Engine = {
  name: "19 sites",
  purpose: "simulate",
  entry: ["simulation/nineteen-sites", "NineteenSitesSimulator"],
  supports: [
    "random tiers",
    "layout of 19 sites",
    "heightM",
    "pathLoss.model",
    "lineOfSight",
    "shadowingDb",
    "antenna",
    "users.indoor",
    "fading none",
    "thresholds below 0 dB",
    "percentiles of power or coupling loss",
  ],
  // Without shadowing, sites can tie for the best level.
  suits: ({ tiers: [{ layout, states }, ...others] }) =>
    others.length === 0 &&
    layout === "nineteen" &&
    states.every(({ fading, shadowing }) => fading === "none" && shadowing > 0),
};
