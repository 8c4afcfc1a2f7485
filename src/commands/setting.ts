// The start and the end that all commands on a scenario share.
import { host } from "#host";
import { boxAreaKm2 } from "../common/earth.js";
import { InputError } from "../common/errors.js";
import { version } from "../common/version.js";
import { assign } from "../plan/assignments.js";
import { areaText, densityInArea, readGeography, type Geography } from "../plan/geography.js";
import { isRecord } from "../plan/lists.js";
import { withPatterns } from "../plan/patterns.js";
import { scenarioAt, startingScenario, sweepPoints } from "../plan/sweep.js";
import { Session } from "../run/session.js";
import { slipsIn } from "../scenario/slips.js";
import type { Scenario } from "../scenario/types.js";
import { outsideValidity } from "../scenario/validity.js";
import type { Result, ScenarioOptions } from "./options.js";
import type { PlotRequest } from "./plot-options.js";

/** Options that do not bear on a result's digits, or that the stored scenario already holds. */
const NOT_STORED = ["set", "threads", "queue", "signal", "plot", "plotOptions", "export", "out"];

const ABOUT_SITES =
  " That is the box about the sites: a site added outside widens it and can seem to lower coverage, so fix it with --area to compare.";

export interface Setting {
  scenario: Scenario;
  geography?: Geography;
  session: Session;
  seed: number;
  /** A result without its rows. */
  header: Omit<Result<never>, "rows">;
}

/** So that a typed array is written to JSON as a list. */
function plain(value: unknown): unknown {
  return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
}

/** The options that repeat a run on its stored scenario. None of them writes or connects. */
export function storedOptions(options: object): Record<string, unknown> {
  const eachPlain = (record: object): object =>
    Object.fromEntries(Object.entries(record).map(([path, list]) => [path, plain(list)]));
  return Object.fromEntries(
    Object.entries(options)
      .filter(([name]) => !NOT_STORED.includes(name))
      .filter(([, value]) => value !== undefined && typeof value !== "function")
      .map(([name, value]) => [name, isRecord(value) ? eachPlain(value) : plain(value)]),
  );
}

/** The scenario, or the two ends of its sweep. */
function endsOf(scenario: Scenario, vary: unknown): Scenario[] {
  if (vary === undefined) return [scenario];
  const points = sweepPoints(scenario, vary);
  return [0, -1].map((end) => scenarioAt(scenario, points.at(end)!));
}

/** A sweep may start or end anywhere, so only what looks like a slip at both its ends counts. */
function slipsThroughout(ends: Scenario[]): string[] {
  const [first, last = first] = ends.map(slipsIn);
  return [...first].flatMap(([key, warning]) => (last.has(key) ? [warning] : []));
}

function modelsOutOfRange(scenario: Scenario, geography: Geography | undefined): string[] {
  return scenario.tiers.flatMap((tier, i) => {
    const pairs = geography?.positions[i];
    const mastHeightsM = geography?.cells[i]?.flatMap((cell) => cell.mastHeightM ?? []) ?? [];
    const sites = pairs && { densityPerKm2: densityInArea(geography, pairs), mastHeightsM };
    return outsideValidity(scenario, tier, sites);
  });
}

/** Refuses, before any work, a plot that could not be drawn or written. */
export async function checkDelivery(command: string, options: PlotRequest): Promise<void> {
  if (options.plot ?? options.plotOptions) await host.checkPlot(command, options);
  if (options.plot) await host.checkWritable(options.plot);
}

/** Applies `set`, checks the scenario and reads its sites. */
export async function settle(
  command: string,
  input: Scenario,
  options: ScenarioOptions & { vary?: unknown },
): Promise<Setting> {
  const given = startingScenario(assign(input, options.set), options.vary);
  await checkDelivery(command, options);
  const session = new Session(options);
  const { baseDirectory } = options;
  const scenario = await withPatterns(given, baseDirectory, (text) => session.warn(text));
  const ends = endsOf(scenario, options.vary);
  for (const slip of slipsThroughout(ends)) session.warn(slip);
  const geography = await readGeography(scenario, options);
  for (const end of ends) modelsOutOfRange(end, geography).forEach((text) => session.warn(text));
  const seed = options.seed ?? 1;
  const readsFile = given.tiers.some(({ sites, antenna }) => sites?.file ?? antenna?.file);
  const notes = geography?.notes ?? [];
  let area: Result<never>["area"];
  if (geography) {
    geography.warnings.forEach((warning) => session.warn(warning));
    area = { ...geography.box, km2: boxAreaKm2(geography.box) };
    if (!geography.at)
      notes.push(
        `Users are spread over the area ${areaText(geography.box)} (${Number(area.km2.toPrecision(4))} km²).${options.area === undefined ? ABOUT_SITES : ""}`,
      );
  }
  const { warnings } = session;
  const header = {
    command,
    version,
    scenario: given as Result<never>["scenario"],
    options: storedOptions({ ...options, baseDirectory: readsFile ? baseDirectory : undefined }),
    seed,
    ...(area && { area }),
    notes,
    warnings,
  };
  return { scenario, geography, session, seed, header };
}

/** Draws the result, if the options ask for that. Should that fail, the error has the `result`. */
export async function deliver<T extends object>(
  result: T,
  options: PlotRequest & { signal?: AbortSignal } = {},
): Promise<T> {
  try {
    if (options.plot) await host.savePlot(result, { ...options, plot: options.plot });
  } catch (cause) {
    options.signal?.throwIfAborted();
    const message = `The plot was not written. ${(cause as Error).message}`;
    const error = new (cause instanceof InputError ? InputError : Error)(message, { cause });
    throw Object.defineProperty(error, "result", { value: result });
  }
  options.signal?.throwIfAborted();
  return result;
}
