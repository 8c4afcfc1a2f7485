import type { Engine } from "./engine.js";

/** Engines that take Poisson tiers as a Poisson process of received levels. */
export const levelEngines: Engine[] = [];
