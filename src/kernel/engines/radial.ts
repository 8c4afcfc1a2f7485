import { POISSON_TIERS, type Engine } from "./engine.js";

export const radial: Engine = {
  name: "radial",
  entry: ["simulation/radial", "RadialSimulator"],
  purpose: "simulate",
  supports: [...POISSON_TIERS, "--by slope", "--by region"],
};
