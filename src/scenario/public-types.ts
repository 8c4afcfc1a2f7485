// The scenario's types as programs see them. They differ from the checked ones only in `pathLoss`,
// whose power law a program may read without first asking whether it is one.
import type * as Checked from "./types.js";

type Keys = Checked.Tier["pathLoss"];

/** A continuous power law in pieces. One exponent and no breakpoints is a single slope. */
export interface PowerLaw extends Checked.PathLoss {
  model?: undefined;
}

/** A standard model by name. It has no `referenceLossDb` or `exponents`: look at `model` first. */
export interface StandardModel extends Omit<Keys, "referenceLossDb" | "exponents"> {
  model: NonNullable<Keys["model"]>;
  // Unlike an optional key, a pattern may be absent and still reads as a number.
  [key: `referenceLossDb${string}`]: number;
  [key: `exponents${string}`]: number[];
}

export type PathLoss = PowerLaw | StandardModel;

export interface Tier extends Omit<Checked.Tier, "pathLoss"> {
  pathLoss: PathLoss;
}

/** A network. docs/scenario.md describes every key. */
export interface Scenario extends Omit<Checked.Scenario, "tiers"> {
  tiers: Tier[];
}
