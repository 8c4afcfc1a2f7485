import type { Feature } from "../features.js";
import type { Engine } from "./engine.js";
import { EVERY_LAYOUT, EVERY_LEVEL } from "./spatial.js";

const AMONG_SITES: Feature[] = [
  "sites",
  "more than two tiers",
  "heightM",
  "reuse above 1",
  "activity below 1",
  "thresholds below 0 dB",
  "shares of users",
  "--by slope",
  "--by region",
];

export const area: Engine = {
  name: "area",
  entry: ["analysis/area", "analyseArea"],
  purpose: "analytic",
  supports: [...AMONG_SITES, "percentiles of power or coupling loss"],
};

/** Random tiers are drawn first, and so become fixed ones. */
const ONCE_DRAWN: Feature[] = [
  ...AMONG_SITES,
  ...EVERY_LAYOUT,
  "random tiers",
  "a last exponent below 2.001",
];

/** For the default link, four users at a time. */
export const places: Engine = {
  name: "places",
  entry: ["links/place-tree", "evaluatePlaces"],
  purpose: "places",
  supports: ONCE_DRAWN,
};

export const placesByLink: Engine = {
  name: "places",
  entry: ["maps/index", "evaluateLinks"],
  purpose: "places",
  supports: [
    ...ONCE_DRAWN,
    ...EVERY_LEVEL,
    "fading nakagami",
    "fading rician",
    "fading none",
    "beam",
    "bands",
    "thresholdOffsetDb",
    "association nearest",
  ],
};
