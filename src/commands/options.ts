import * as z from "zod/mini";
import { between, flag, oneOf, text, whole } from "../common/checks.js";
import { LIMITS } from "../common/limits.js";
import { abortSignal, later, passing } from "../common/options.js";
import type { GeographyOptions } from "../plan/geography.js";
import type { NumberList } from "../plan/lists.js";
import type { Link } from "../plan/words.js";
import type { RunOptions } from "../run/session.js";
import type { Scenario } from "../scenario/public-types.js";
import type { PlotRequest } from "./plot-options.js";

/** What every function on a scenario takes. */
export interface ScenarioOptions extends RunOptions, GeographyOptions, PlotRequest {
  /** Values to put into the scenario, by path: `{ "small.biasDb": 5 }`. Null removes a key. */
  set?: Record<string, unknown> | string | string[];
  /** A whole number. Default 1. */
  seed?: number;
}

/** What every function that computes rows by formula or by simulation takes. */
export interface StudyOptions<Row> extends ScenarioOptions {
  /** Default: "analytic" where there is a formula, else "simulate". */
  method?: "analytic" | "simulate" | "both";
  /** Default 1e6, or 1e5 for shared rates. With `precision`, the most to run. */
  trials?: number;
  /** Simulate until every row's `standardError` is this small. */
  precision?: number;
  /** "count" draws fading and channels, on plain random numbers. Default "conditional". */
  estimator?: "conditional" | "count";
  backend?: "wasm" | "js";
  /** The analysis of a muted tier. Default "nearest-hole". */
  approximation?: "nearest-hole" | "thesis";
  /** Default "downlink". With both, each row says its `link`. */
  link?: Link | Link[] | `${Link},${Link}`;
  /** Numbers or words to sweep, by path: `{ "small.biasDb": "0:5:20" }`. Several make a grid. */
  vary?: Record<string, NumberList | readonly (string | boolean)[]> | string | string[];
  /** Adds the rows of the Poisson network with the density of the scenario's sites. */
  comparePoisson?: boolean;
  /** Gets the result so far, each time it has more rows. */
  onPartial?: (result: Result<Row>) => void;
}

/** What each row has. It also has a key for each varied path. */
export interface StudyRow {
  [path: string]: unknown;
  /** Where both links were asked for. */
  link?: Link;
  /** With `comparePoisson`. */
  network?: "sites" | "poisson";
  method: "analytic" | "simulate";
  /** False for an approximation, which `approximation` then names. */
  exact: boolean;
  approximation?: string;
  /** Of the analysis's arithmetic. It does not cover the error of an approximation. */
  errorEstimate?: number | null;
  standardError?: number | null;
  trials?: number;
}

export interface Result<Row> {
  command: string;
  version: string;
  /** With `set` applied. Run it with `options` to get the same digits again. */
  scenario: Scenario;
  options: Record<string, unknown>;
  seed: number;
  /** Among real sites: the area that users are in, in degrees. */
  area?: { south: number; west: number; north: number; east: number; km2: number };
  rows: Row[];
  notes: string[];
  warnings: string[];
}

export { checkOptions, flagName, later } from "../common/options.js";

const callback = passing((value) => typeof value === "function", "a function");

export const runChecks = {
  threads: whole(1, LIMITS.threads),
  queue: text(),
  signal: abortSignal,
  onProgress: callback,
  onWarning: callback,
};

export const plotChecks = {
  plot: text().check(z.regex(/\.(svg|png|pdf)$/i, { error: "must end in .svg, .png or .pdf." })),
  plotOptions: later,
};

export const scenarioChecks = {
  ...runChecks,
  set: later,
  seed: whole(0, Number.MAX_SAFE_INTEGER),
  at: later,
  area: later,
  baseDirectory: text(),
  ...plotChecks,
};

export const studyChecks = {
  ...scenarioChecks,
  method: oneOf(["analytic", "simulate", "both"]),
  trials: whole(1, LIMITS.trials),
  precision: between(1e-6, 1),
  estimator: oneOf(["conditional", "count"]),
  backend: oneOf(["wasm", "js"]),
  approximation: oneOf(["nearest-hole", "thesis"]),
  link: later,
  vary: later,
  comparePoisson: flag(),
  onPartial: callback,
};
