// The work that all contenders do.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { coverage, type CoverageOptions, type Scenario } from "hetcov";
import { parse } from "yaml";

export function pathOf(relativeToRoot: string): string {
  return fileURLToPath(new URL(`../${relativeToRoot}`, import.meta.url));
}

export const COMMAND = pathOf("build/node/cli.js");
const UNIFORM_FILE = pathOf("examples/thesis-dual-slope.yaml");
/** The arguments with which Node runs the built command on that network. */
export const COVERAGE_COMMAND = [COMMAND, "coverage", UNIFORM_FILE];
export const UNIFORM: Scenario = parse(readFileSync(UNIFORM_FILE, "utf8"));
export const MUTED: Scenario = parse(readFileSync(pathOf("examples/thesis-muted.yaml"), "utf8"));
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

export async function simulate(scenario: Scenario, options: CoverageOptions): Promise<Estimates> {
  const usual = { method: "simulate", thresholdDb: THRESHOLDS_DB, threads: 1 } as const;
  const { rows } = await coverage(scenario, { ...usual, ...options });
  return {
    values: rows.map((row) => row.coverage!),
    errors: rows.map((row) => row.standardError!),
  };
}
