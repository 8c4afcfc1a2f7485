// The terms in which the figures are declared.
import type { Probe, Quantity } from "./probes.js";
import type { Regions, Setup } from "./setup.js";

export interface Curve {
  label: string;
  setup?: Partial<Setup>;
  /** If not the figure's. */
  quantity?: Quantity;
  /** Default: a line and markers, by both methods. */
  method?: Probe["method"];
  approximation?: Probe["approximation"];
  /** Places in the plots' lists of colours and markers, and of dashes. Default: its own place. */
  style?: number;
  dash?: number;
}

interface Common {
  /** As in the thesis: "3.4a". */
  id: string;
  title: string;
  setup?: Partial<Setup>;
}

export interface CurveFigure extends Common {
  across: "densityRatio" | "biasDb" | "thresholdDb";
  yTitle: string;
  quantity: Quantity;
  curves: Curve[];
}

export interface MapFigure extends Common {
  /** What lies under the stations: nothing, the serving tier, the cells too, or named regions. */
  ground: "blank" | "tiers" | "cells" | Regions;
  widthM: number;
  /** Default: one. */
  panels?: { title: string; setup: Partial<Setup> }[];
}

export type Figure = CurveFigure | MapFigure;

/** A figure's picture, and the rows of its CSV file. */
export interface Drawn {
  svg: string;
  rows: object[];
}
