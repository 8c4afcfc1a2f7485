import type { Feature } from "../features.js";
import type { Engine } from "./engine.js";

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
  supports: AMONG_SITES,
};

export const places: Engine = {
  name: "places",
  entry: ["links/place-tree", "evaluatePlaces"],
  purpose: "places",
  supports: [
    ...AMONG_SITES,
    "random tiers",
    "layout hexagonal",
    "layout hard-core",
    "mutedNear",
    "mutedNear a tier that is itself muted",
    "forceAssociation false",
    "more than two slopes in the muted tier",
    "a last exponent below 2.001",
    "users.cluster",
  ],
};
