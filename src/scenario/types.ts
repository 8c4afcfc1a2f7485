import type * as z from "zod/mini";
import type { scenarioSchema } from "./schema.js";

/** A network. docs/scenario.md describes every key. */
export type Scenario = z.infer<typeof scenarioSchema>;

export type Tier = Scenario["tiers"][number];

/** Real positions: `points`, or a `file` with any of the options of the `sites` command. */
export type Sites = NonNullable<Tier["sites"]>;

/** A continuous power law in pieces. One exponent and no breakpoints is a single slope. */
export type PathLoss = Required<Pick<Tier["pathLoss"], "referenceLossDb" | "exponents">> &
  Pick<Tier["pathLoss"], "breakpointsM">;
