import type { Engine } from "./engine.js";

/** Engines for what depends on the other users. */
export const userEngines: Engine[] = [];
