// Small cells muted near macro stations.
import {
  bias,
  byRegion,
  bySlopes,
  COVERAGE,
  BREAKPOINTS,
  MACRO_SHARE,
  MACRO_SHARE_IN_REGION,
  MACRO_USERS,
} from "./curves.js";
import type { Curve, Figure } from "./figure.js";
import { MUTED_REGIONS } from "./setup.js";

const muted = true;

const APPROXIMATIONS: Curve[] = [
  { label: "simulation of the true process", method: "simulate" },
  { label: "nearest-hole approximation", method: "analytic", style: 0 },
  { label: "the thesis's approximation", method: "analytic", approximation: "thesis", style: 1 },
];

const MUTED_BESIDE_UNIFORM: Curve[] = [true, false].flatMap((isMuted, dash) =>
  [{ label: "all users" }, ...MACRO_USERS].map((group, style) => ({
    ...group,
    label: `${isMuted ? "muted" : "uniform"}, ${group.label}`,
    setup: { muted: isMuted },
    style,
    dash,
  })),
);

export const CHAPTER_4: Figure[] = [
  {
    id: "4.1",
    title: "Serving areas of macro and small stations",
    setup: { densityRatio: 20 },
    ground: "cells",
    widthM: 2000,
  },
  {
    id: "4.2",
    title: "One network before and after muting",
    ground: "tiers",
    widthM: 2000,
    panels: [
      { title: "Uniform", setup: {} },
      { title: "Muted", setup: { muted } },
    ],
  },
  {
    id: "4.3",
    title: "The three regions of a muted network",
    setup: { muted, densityRatio: 20 },
    ground: MUTED_REGIONS,
    widthM: 2000,
  },
  {
    id: "4.4a",
    title: "Muted network: macro share against density",
    setup: { muted },
    across: "densityRatio",
    ...MACRO_SHARE,
    curves: BREAKPOINTS,
  },
  {
    id: "4.4b",
    title: "Muted network: macro share in each region",
    setup: { muted },
    across: "densityRatio",
    ...byRegion(MUTED_REGIONS, MACRO_SHARE_IN_REGION),
  },
  {
    id: "4.5",
    title: "Muted network: macro share with and without bias",
    setup: { muted },
    across: "densityRatio",
    ...MACRO_SHARE,
    curves: bySlopes(bias(0), bias(10)),
  },
  {
    id: "4.6",
    title: "Muted network: macro share in each region against bias",
    setup: { muted, densityRatio: 25 },
    across: "biasDb",
    ...byRegion(MUTED_REGIONS, MACRO_SHARE_IN_REGION),
  },
  {
    id: "4.7a",
    title: "Muted network: analysis and simulation against threshold",
    setup: { muted },
    across: "thresholdDb",
    ...COVERAGE,
    curves: APPROXIMATIONS,
  },
  {
    id: "4.7b",
    title: "Muted network: analysis and simulation against density",
    setup: { muted },
    across: "densityRatio",
    ...COVERAGE,
    curves: APPROXIMATIONS,
  },
  {
    id: "4.8",
    title: "Coverage of uniform and muted networks",
    across: "densityRatio",
    ...COVERAGE,
    curves: bySlopes(["uniform", {}], ["muted", { muted }]),
  },
  {
    id: "4.9",
    title: "Uniform and muted networks with bias",
    setup: { biasDb: 5 },
    across: "densityRatio",
    ...COVERAGE,
    curves: MUTED_BESIDE_UNIFORM,
  },
  {
    id: "4.10",
    title: "Uniform and muted networks with reuse",
    setup: { reuse: 3 },
    across: "densityRatio",
    ...COVERAGE,
    curves: MUTED_BESIDE_UNIFORM,
  },
  {
    id: "4.11",
    title: "Uniform and muted networks with bias and reuse",
    setup: { biasDb: 5, reuse: 3 },
    across: "densityRatio",
    ...COVERAGE,
    curves: MUTED_BESIDE_UNIFORM,
  },
];
