// Two independent Poisson tiers.
import {
  bias,
  byRegion,
  bySlopes,
  COVERAGE,
  BREAKPOINTS,
  MACRO_SHARE,
  MACRO_SHARE_IN_REGION,
  MACRO_USERS,
  REGION_SHARE,
  reuse,
  SLOPES,
} from "./curves.js";
import type { Figure } from "./figure.js";
import { UNIFORM_REGIONS } from "./setup.js";

const SPLIT_COVERAGE = [
  ...SLOPES,
  ...MACRO_USERS.map((curve) => ({ ...curve, label: `dual slope, ${curve.label}` })),
];

export const CHAPTER_3: Figure[] = [
  {
    id: "3.1",
    title: "A network of two independent Poisson tiers",
    setup: { slopes: 1, densityRatio: 10 },
    ground: "blank",
    widthM: 5000,
  },
  {
    id: "3.2",
    title: "Breakpoints and the four regions",
    setup: { densityRatio: 20 },
    ground: UNIFORM_REGIONS,
    widthM: 2000,
  },
  {
    id: "3.3",
    title: "Macro share against density",
    across: "densityRatio",
    ...MACRO_SHARE,
    curves: BREAKPOINTS,
  },
  {
    id: "3.4a",
    title: "Probability of each region against density",
    across: "densityRatio",
    ...byRegion(UNIFORM_REGIONS, REGION_SHARE),
  },
  {
    id: "3.4b",
    title: "Macro share in each region against density",
    across: "densityRatio",
    ...byRegion(UNIFORM_REGIONS, MACRO_SHARE_IN_REGION),
  },
  {
    id: "3.5",
    title: "Macro share with and without bias",
    across: "densityRatio",
    ...MACRO_SHARE,
    curves: bySlopes(bias(0), bias(10)),
  },
  {
    id: "3.6",
    title: "Macro share in each region against bias",
    setup: { densityRatio: 20 },
    across: "biasDb",
    ...byRegion(UNIFORM_REGIONS, MACRO_SHARE_IN_REGION),
  },
  {
    id: "3.7a",
    title: "Coverage against threshold",
    across: "thresholdDb",
    ...COVERAGE,
    curves: SPLIT_COVERAGE,
  },
  {
    id: "3.7b",
    title: "Coverage against density",
    across: "densityRatio",
    ...COVERAGE,
    curves: SPLIT_COVERAGE,
  },
  {
    id: "3.8",
    title: "Coverage against bias",
    setup: { densityRatio: 20 },
    across: "biasDb",
    ...COVERAGE,
    curves: SLOPES,
  },
  {
    id: "3.9",
    title: "Coverage against density, for several biases",
    across: "densityRatio",
    ...COVERAGE,
    curves: bySlopes(...[0, 5, 10].map(bias)),
  },
  {
    id: "3.10",
    title: "Coverage against density, for several reuse factors",
    across: "densityRatio",
    ...COVERAGE,
    curves: bySlopes(...[1, 2, 3, 5].map(reuse)),
  },
  {
    id: "3.11",
    title: "Coverage against bias, for several reuse factors",
    across: "biasDb",
    ...COVERAGE,
    curves: bySlopes(...[1, 3, 5].map(reuse)),
  },
  {
    id: "3.12",
    title: "Coverage against density, with bias and reuse",
    across: "densityRatio",
    ...COVERAGE,
    curves: bySlopes(
      ["no bias, N = 1", {}],
      ["bias 10 dB, N = 1", { biasDb: 10 }],
      ["no bias, N = 3", { reuse: 3 }],
      ["bias 10 dB, N = 3", { biasDb: 10, reuse: 3 }],
    ),
  },
];
