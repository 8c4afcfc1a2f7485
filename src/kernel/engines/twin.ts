import { POISSON_TIERS, type Support } from "./engine.js";

/** src/kernel/js. A job must also be one that its method takes. */
export const twin: Support = {
  supports: [
    ...POISSON_TIERS,
    "mutedNear",
    "--approximation thesis",
    "forceAssociation false",
    "more than two slopes in the muted tier",
    "a last exponent below 2.001",
    "distance",
    "--by slope",
    "--by region",
    "--estimator count",
  ],
};
