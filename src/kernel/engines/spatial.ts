import type { Feature } from "../features.js";
import { POISSON_TIERS, type Engine } from "./engine.js";

export const EVERY_LAYOUT: Feature[] = [
  "sites",
  "layout hexagonal",
  "layout hard-core",
  "layout of 19 sites",
  "mutedNear",
  "mutedNear a tier that is itself muted",
  "forceAssociation false",
  "more than two slopes in the muted tier",
  "users.cluster",
];

/** What assembly/channel adds to a level, so that the nearest station need not be the strongest. */
export const EVERY_LEVEL: Feature[] = [
  "shadowingDb",
  "lineOfSight",
  "anisotropy",
  "pathLoss.model",
  "antenna",
  "cells of their own",
  "a calibrated correction",
  "users.indoor",
];

/** What a Meter of assembly/receiver takes, beside the edge schemes. */
export const EVERY_RECEPTION: Feature[] = [
  "fading nakagami",
  "fading rician",
  "fading none",
  "beam",
  "bands",
  "thresholdOffsetDb",
  "distance",
  "reliability",
  "rate",
  "percentiles of power or coupling loss",
  "--by slope",
  "--by region",
  "--by state",
  "--estimator count",
];

const SHARED = "shared rates (users and bandwidthHz)";

const common = {
  name: "spatial",
  purpose: "simulate",
  entry: ["simulation/spatial", "SpatialSimulator"],
  isReusable: true,
  supports: [
    ...POISSON_TIERS,
    ...EVERY_LAYOUT,
    ...EVERY_LEVEL,
    ...EVERY_RECEPTION,
    "association nearest",
    "fractionalReuse",
  ],
} satisfies Engine;

export const spatialEngines: Engine[] = [
  {
    ...common,
    supports: [
      ...common.supports,
      "association max-sinr",
      "--at-least",
      "blanking",
      "--by edge",
      SHARED,
    ],
    except: [
      ["reliability", "association max-sinr", "fractionalReuse"],
      ["--at-least", "fractionalReuse"],
      // Its count of a cell's users takes cells to be ruled by distance.
      [
        SHARED,
        ...EVERY_LEVEL,
        "layout of 19 sites",
        "association max-sinr",
        "association nearest",
        "fractionalReuse",
        "blanking",
      ],
    ],
  },
  // Under fractional reuse a user is at the edge only at times, so reliability has no such groups.
  common,
];
