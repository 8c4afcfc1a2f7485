// The work that all contenders do.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { coverage, type CoverageOptions, type Scenario } from "hetcov";
import { parse } from "yaml";
import { agree } from "./report.js";

export function pathOf(relativeToRoot: string): string {
  return fileURLToPath(new URL(`../${relativeToRoot}`, import.meta.url));
}

export const COMMAND = pathOf("build/node/cli.js");
const UNIFORM_FILE = pathOf("examples/thesis-dual-slope.yaml");
/** The arguments with which Node runs the built command on that network. */
export const COVERAGE_COMMAND = [COMMAND, "coverage", UNIFORM_FILE];
export const UNIFORM: Scenario = parse(readFileSync(UNIFORM_FILE, "utf8"));
export const MUTED: Scenario = parse(readFileSync(pathOf("examples/thesis-muted.yaml"), "utf8"));

/** A network with changes to its macro tier, to its small tier, or to the whole. */
export function changed(
  {
    macro = {},
    small = {},
    ...whole
  }: Record<string, unknown> & { macro?: object; small?: object },
  scenario: Scenario = UNIFORM,
): Scenario {
  const [first, second] = scenario.tiers;
  return {
    ...scenario,
    ...whole,
    tiers: [
      { ...first, ...macro },
      { ...second, ...small },
    ],
  };
}

export const DENSE: Scenario = {
  ...UNIFORM,
  tiers: UNIFORM.tiers.map((tier) => ({ ...tier, densityPerKm2: 200 * tier.densityPerKm2! })),
};
export const SHADOWED = changed({ macro: { shadowingDb: 8 }, small: { shadowingDb: 8 } });
export const HARD_CORE = changed({ macro: { layout: { kind: "hard-core", minDistanceM: 350 } } });
export const THRESHOLDS_DB = Array.from({ length: 31 }, (_, i) => i - 10);

/** A simulation agrees with the formula if it is within this many standard errors. */
export const ALLOWED_ERRORS = 5;

export async function analyse(
  options: CoverageOptions = {},
  scenario: Scenario = UNIFORM,
): Promise<number[]> {
  const { rows } = await coverage(scenario, { thresholdDb: THRESHOLDS_DB, threads: 1, ...options });
  return rows.map((row) => row.coverage!);
}

export interface Estimates {
  values: number[];
  errors: number[];
}

export async function simulate(
  scenario: Scenario,
  options: CoverageOptions,
  by: typeof coverage = coverage,
): Promise<Estimates> {
  const usual = { method: "simulate", thresholdDb: THRESHOLDS_DB, threads: 1 } as const;
  const { rows } = await by(scenario, { ...usual, ...options });
  return {
    values: rows.map((row) => row.coverage!),
    errors: rows.map((row) => row.standardError!),
  };
}

export function mean(values: number[]): number {
  return values.reduce((a, b) => a + b) / values.length;
}

/** The mean of independent runs. */
export function pooled(runs: Estimates[]): Estimates {
  return {
    values: runs[0].values.map((_, t) => mean(runs.map(({ values }) => values[t]))),
    errors: runs[0].values.map((_, t) =>
      Math.sqrt(mean(runs.map(({ errors }) => errors[t] ** 2)) / runs.length),
    ),
  };
}

/** Ends the section unless two estimates are within their errors of each other at every threshold. */
export function agreeWithinErrors(label: string, a: Estimates, b: Estimates): void {
  for (const [t, value] of a.values.entries()) {
    const allowed = ALLOWED_ERRORS * Math.hypot(a.errors[t], b.errors[t]);
    agree(label, Math.abs(value - b.values[t]), allowed);
  }
}

export function exactly(values: number[]): Estimates {
  return { values, errors: values.map(() => 0) };
}

/** The seconds to a standard error of 1e-5 at 0 dB, scaled from runs that took `seconds` each. */
export function timeToPrecision(runs: Estimates[], seconds: number): number {
  return seconds * runs.length * (pooled(runs).errors[THRESHOLDS_DB.indexOf(0)] / 1e-5) ** 2;
}

export const EXTRAPOLATED =
  "† Extrapolated from shorter runs, as their time × (their error / 1e-5)².";
