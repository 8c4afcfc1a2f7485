import coverage from "./commands/coverage.js";
import type { Description } from "./description.js";

type Load = () => Promise<{ default: Description }>;

/** Every command, under its heading in the help. A run loads only its own, and the usual one. */
export const GROUPS: Record<string, Record<string, Load>> = {
  "Start:": {
    init: () => import("./commands/init.js"),
    serve: () => import("./commands/serve.js"),
  },
  "Study a network:": {
    coverage: async () => ({ default: coverage }),
    percentiles: () => import("./commands/percentiles.js"),
    rate: () => import("./commands/rate.js"),
    association: () => import("./commands/association.js"),
    distance: () => import("./commands/distance.js"),
    reliability: () => import("./commands/reliability.js"),
    optimize: () => import("./commands/optimize.js"),
    reproduce: () => import("./commands/reproduce.js"),
  },
  "Plan with real masts and drive tests:": {
    sites: () => import("./commands/sites.js"),
    map: () => import("./commands/map.js"),
    place: () => import("./commands/place.js"),
    fit: () => import("./commands/fit.js"),
    predict: () => import("./commands/predict.js"),
    calibrate: () => import("./commands/calibrate.js"),
  },
  "Work with other programs and machines:": {
    batch: () => import("./commands/batch.js"),
    worker: () => import("./commands/worker.js"),
    schema: () => import("./commands/schema.js"),
  },
};

export const COMMANDS: Record<string, Load> = Object.assign({}, ...Object.values(GROUPS));
