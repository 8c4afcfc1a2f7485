// The work of release 0.1's benchmark, done by that release and by this one in turn.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as library from "hetcov";
import type { CoverageOptions, CoverageRow, Scenario } from "hetcov";
import { cellExport, driveTest, uniforms } from "./data.js";
import { oldRelease, type Release } from "./old-release.js";
import { PLAIN_ENV } from "./process.js";
import { agree, atMost, duration, heading, largestGap, row } from "./report.js";
import { fastest, warmUp } from "./timing.js";
import { agreeWithinErrors, COMMAND, COVERAGE_COMMAND, DENSE, MUTED } from "./work.js";
import { simulate, THRESHOLDS_DB, UNIFORM } from "./work.js";

/** Times a piece of work in both releases. `check` ends the section unless their results agree. */
type Compare = <T>(
  label: string,
  work: (release: Release) => T | Promise<T>,
  check: (label: string, old: T, now: T) => void,
  options?: { warmUpCalls?: number; hasTarget?: boolean },
) => Promise<void>;

const within =
  (allowed: number) =>
  (label: string, old: ArrayLike<number>, now: ArrayLike<number>): void =>
    agree(label, largestGap(old, now), allowed);

async function compareCoverage(compare: Compare): Promise<void> {
  const simulations: [string, Scenario, CoverageOptions][] = [
    ["10⁶ trials", UNIFORM, {}],
    ["10⁶ trials, 0 dB alone", UNIFORM, { thresholdDb: 0 }],
    ["10⁶ trials, 200× denser", DENSE, {}],
    ["10⁵ trials, muted", MUTED, { trials: 1e5 }],
    ["10⁵ trials, counting", UNIFORM, { trials: 1e5, estimator: "count" }],
    ["10⁵ trials, JavaScript backend", UNIFORM, { trials: 1e5, backend: "js" }],
  ];
  for (const [label, scenario, options] of simulations) {
    const run = ({ library }: Release) => simulate(scenario, options, library.coverage);
    await compare(label, run, agreeWithinErrors);
  }
  for (const backend of ["wasm", "js"] as const) {
    const options = { thresholdDb: THRESHOLDS_DB, threads: 1, backend };
    const run = async ({ library }: Release): Promise<number[]> =>
      (await library.coverage(UNIFORM, options)).rows.map((row) => row.coverage!);
    const label = backend === "js" ? "analysis, JavaScript backend" : "analysis";
    await compare(label, run, within(1e-9), { warmUpCalls: backend === "js" ? 200 : 2000 });
  }
}

async function comparePlaces(compare: Compare): Promise<void> {
  const random = uniforms();
  const [{ densityPerKm2, ...macro }] = UNIFORM.tiers;
  const network = (layout: object) => ({ ...UNIFORM, tiers: [{ ...macro, ...layout }] });
  // 20 km each way.
  const area = [0, 36, 0.18, 36.18];
  const points = Array.from({ length: 3000 }, () => ({
    lat: 0.18 * random(),
    lon: 36 + 0.18 * random(),
  }));
  const options = { area, pixels: 1000, threads: 1 };
  await compare(
    "map of 3,000 sites, 1,000 × 1,000",
    async ({ library }) =>
      (await library.map(network({ sites: { points } }), options)).raster.values,
    within(1e-3),
  );
  const [positionsM, users] = [6000, 2e5].map((length) =>
    Float64Array.from({ length }, () => 20_000 * random()),
  );
  await compare(
    "evaluateUsers, 100,000 scattered",
    async ({ library }) =>
      (await library.evaluateUsers(network({ positionsM }), users, { threads: 1 })).coverage,
    within(1e-3),
  );
}

/** The JSON result of the command, in a process of its own. */
function runCommand({ command }: Release, args: string[]) {
  const options = { env: PLAIN_ENV, stdio: "pipe", maxBuffer: Infinity } as const;
  const all = [command, ...args, "--format", "json"];
  return JSON.parse(execFileSync(process.execPath, all, options).toString());
}

async function compareFiles(compare: Compare): Promise<void> {
  await compare(
    "`hetcov coverage`, start to end",
    (release): number[] =>
      runCommand(release, COVERAGE_COMMAND.slice(1)).rows.map((row: CoverageRow) => row.coverage),
    within(1e-9),
    // Release 0.1 starts from saved bytecode, of which a damaged copy crashes V8. See growth.ts.
    { hasTarget: false },
  );
  const folder = mkdtempSync(join(tmpdir(), "hetcov-bench-"));
  try {
    const path = join(folder, "cells.csv");
    writeFileSync(path, [...cellExport(1e6, new Set())].join(""));
    const args = ["sites", path, "--bbox", "52.4,13.2,52.7,13.5"];
    await compare("a city out of 10⁶ rows", (by) => [runCommand(by, args).count], within(0));
  } finally {
    rmSync(folder, { recursive: true });
  }
  const { file } = driveTest(1e5, 1.2);
  for (const slopes of [2, 3]) {
    await compare(
      `fit ${slopes} slopes to 10⁵ points`,
      async ({ library }) => (await library.fit(file, { slopes })).rows[0].pathLoss.exponents,
      within(1e-3),
    );
  }
}

export async function benchRegression(): Promise<void> {
  const old = await oldRelease();
  if (!old) return;
  heading("The work of release 0.1's benchmark", ["Work", "Time", "Release 0.1", "Ratio"]);
  const compare: Compare = async (
    label,
    work,
    check,
    { warmUpCalls = 0, hasTarget = true } = {},
  ) => {
    const releases = [old, { library, command: COMMAND }];
    check(label, await work(releases[0]), await work(releases[1]));
    for (const release of releases) await warmUp(() => work(release), warmUpCalls);
    const [before, now] = await fastest(releases.map((release) => () => work(release)));
    const verdict = atMost(now / before, 1.1);
    row(label, [now, before].map(duration), hasTarget ? verdict : verdict.figure);
  };
  await compareCoverage(compare);
  await comparePlaces(compare);
  await compareFiles(compare);
}
