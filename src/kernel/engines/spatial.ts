import { POISSON_TIERS, type Engine } from "./engine.js";

export const spatial: Engine = {
  name: "spatial",
  entry: ["simulation/spatial", "SpatialSimulator"],
  purpose: "simulate",
  supports: [
    ...POISSON_TIERS,
    "sites",
    "layout hexagonal",
    "layout hard-core",
    "mutedNear",
    "mutedNear a tier that is itself muted",
    "forceAssociation false",
    "more than two slopes in the muted tier",
    "users.cluster",
    "shadowingDb",
    "association max-sinr",
    "distance",
    "reliability",
    "rate",
    "shared rates (users and bandwidthHz)",
    "--by slope",
    "--by region",
    "--estimator count",
  ],
  except: [
    ["association max-sinr", "reliability", "shared rates (users and bandwidthHz)"],
    ["shadowingDb", "shared rates (users and bandwidthHz)"],
  ],
};
