// The thesis's two-tier network, by the few things that its figures change.
import type { PathLoss, Scenario } from "../scenario/public-types.js";

export interface Setup {
  slopes: 1 | 2;
  /** Chapter 4: small cells within the macro's breakpoint of a macro are silent. */
  muted: boolean;
  /** Deployed small cells for each macro station. */
  densityRatio: number;
  biasDb: number;
  reuse: number;
  smallCriticalM: number;
  thresholdDb: number;
}

export const USUAL: Setup = {
  slopes: 2,
  muted: false,
  densityRatio: 50,
  biasDb: 0,
  reuse: 1,
  smallCriticalM: 55,
  thresholdDb: 0,
};

/** One station in a disc of radius 500 m. */
const MACROS_PER_KM2 = 1 / (Math.PI * 0.5 ** 2);
const MACRO_BREAKPOINT_M = 300;

export function scenarioOf(setup: Setup): Scenario {
  const pathLoss = (breakpointM: number): PathLoss =>
    setup.slopes === 1
      ? { referenceLossDb: 32.9, exponents: [3.9] }
      : { referenceLossDb: 32.9, exponents: [2.7, 3.9], breakpointsM: [breakpointM] };
  return {
    noiseDbm: -104,
    reuse: setup.reuse,
    tiers: [
      {
        name: "macro",
        densityPerKm2: MACROS_PER_KM2,
        powerDbm: 53,
        pathLoss: pathLoss(MACRO_BREAKPOINT_M),
      },
      {
        name: "small",
        densityPerKm2: setup.densityRatio * MACROS_PER_KM2,
        powerDbm: 33,
        biasDb: setup.biasDb,
        pathLoss: pathLoss(setup.smallCriticalM),
        ...(setup.muted && { mutedNear: { tier: "macro", radiusM: MACRO_BREAKPOINT_M } }),
      },
    ],
  };
}

/** The thesis's name for a region, and hetcov's regions that make it up. */
export type Regions = Record<string, string[]>;

export const UNIFORM_REGIONS: Regions = {
  "R-I: beyond both breakpoints": ["macro:1 small:1"],
  "R-II: within a small cell's only": ["macro:1 small:0"],
  "R-III: within a macro's only": ["macro:0 small:1"],
  "R-IV: within both": ["macro:0 small:0"],
};

export const MUTED_REGIONS: Regions = {
  "R-I: within a macro's breakpoint": ["macro:0 small:0", "macro:0 small:1"],
  "R-II: beyond both": ["macro:1 small:1"],
  "R-III: within a live small cell's only": ["macro:1 small:0"],
};
