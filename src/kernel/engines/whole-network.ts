// Engines for what depends on the other users: docs/uplink-and-load.md.
import type { Feature } from "../features.js";
import { POISSON_TIERS, type Engine } from "./engine.js";
import { levelAnalysis } from "./levels.js";
import { EVERY_LAYOUT, EVERY_LEVEL, EVERY_RECEPTION } from "./spatial.js";

const SHARED: Feature = "shared rates (users and bandwidthHz)";

const uplinkFormula: Engine = {
  name: "uplink",
  purpose: "analytic",
  entry: ["analysis/uplink", "analyseUplink"],
  supports: [
    ...POISSON_TIERS,
    "--link uplink",
    "bands",
    "thresholdOffsetDb",
    "rate",
    SHARED,
    "--by slope",
  ],
  suits: ({ uplink }) => uplink !== null,
  approximates: ["--link uplink", SHARED],
};

const sleepingFormula: Engine = {
  name: "levels",
  purpose: "analytic",
  entry: ["analysis/sleeping", "analyseSleeping"],
  supports: [...levelAnalysis.supports, "sleepsWhenEmpty"],
  except: [...levelAnalysis.except!, ["sleepsWhenEmpty", "association max-sinr", "reliability"]],
  approximates: ["sleepsWhenEmpty", SHARED],
};

export const wholeNetwork: Engine = {
  name: "whole network",
  purpose: "simulate",
  entry: ["network/simulator", "NetworkSimulator"],
  isReusable: true,
  supports: [
    ...POISSON_TIERS,
    ...EVERY_LAYOUT,
    ...EVERY_LEVEL,
    ...EVERY_RECEPTION.filter((feature) => feature !== "--by region"),
    "--link uplink",
    "sleepsWhenEmpty",
    "association load-aware",
    "association nearest",
    "fractionalReuse",
    "blanking",
    "--by edge",
    SHARED,
  ],
  except: [
    [
      "--link uplink",
      "fractionalReuse",
      "blanking",
      "reliability",
      "percentiles of power or coupling loss",
    ],
    ["reliability", "fractionalReuse"],
    ["layout of 19 sites", "sites", "users.cluster"],
  ],
};

export const userEngines: Engine[] = [uplinkFormula, sleepingFormula, wholeNetwork];
