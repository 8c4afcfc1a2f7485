// One question put to several scenarios, with one table of rows.
import { InputError, show } from "../common/errors.js";
import { pause } from "../common/pause.js";
import { LIMITS } from "../common/limits.js";
import { isRecord } from "../plan/lists.js";
import { Forecast } from "../run/forecast.js";
import type { Scenario } from "../scenario/types.js";
import type { Result, StudyOptions } from "./options.js";
import { deliver } from "./setting.js";

export interface NamedScenario {
  name: string;
  scenario: Scenario;
  /** The folder that its files are relative to. */
  baseDirectory?: string;
}

export interface Comparison<Row> extends Omit<
  Result<Row & { scenario: string }>,
  "scenario" | "area"
> {
  /** With `set` applied. Compare them again with `options` to get the same digits. */
  scenarios: (NamedScenario & Pick<Result<Row>, "area">)[];
}

const MOST_SCENARIOS = 100;

function listOf(given: unknown): NamedScenario[] {
  const entries: NamedScenario[] = isRecord(given)
    ? Object.entries(given).map(([name, scenario]) => ({ name, scenario: scenario as Scenario }))
    : Array.isArray(given)
      ? given
      : [];
  const isNamed = (entry: NamedScenario): boolean =>
    typeof entry?.name === "string" && entry.name !== "" && isRecord(entry.scenario);
  if (entries.length === 0 || !entries.every(isNamed)) {
    throw new InputError(
      `The scenarios to compare are ${show(given)}, but must be named, as in { single, dual } or [{ name, scenario }].`,
    );
  }
  if (entries.length > MOST_SCENARIOS)
    throw new InputError(
      `That is ${entries.length} scenarios, and the limit is ${MOST_SCENARIOS}.`,
    );
  const twin = entries.find(({ name }, i) => entries.findIndex((e) => e.name === name) < i);
  if (twin) throw new InputError(`Two scenarios are named ${show(twin.name)}. Rename one.`);
  return entries;
}

/** Each network of real sites has a default area of its own, and so users of its own. */
function areaWarning<Row>(results: Result<Row>[]): string[] {
  const areas = results.flatMap(({ area, options }) => (options.at ? [] : (area ?? [])));
  if (new Set(areas.map((area) => JSON.stringify(area))).size < 2) return [];
  const about = (["south", "west", "north", "east"] as const).map((side, i) =>
    (i < 2 ? Math.min : Math.max)(...areas.map((area) => area[side])).toFixed(5),
  );
  const isOnDateLine = areas.some(({ west, east }) => west > east);
  return [
    `The scenarios spread their users over different areas, so an added site can even seem to lower coverage. Give them one${isOnDateLine ? " with --area" : `, as in --area ${about.join(",")}`}.`,
  ];
}

function joined<Row>(parts: [string, Result<Row>][]): Comparison<Row> {
  const [[, { command, version, options, seed }]] = parts;
  const { baseDirectory: _, ...shared } = options;
  const isCommon = (note: string): boolean => parts.every(([, { notes }]) => notes.includes(note));
  const notes = parts.flatMap(([name, result]) =>
    result.notes.map((note) => (isCommon(note) ? note : `${name}: ${note}`)),
  );
  return {
    command,
    version,
    scenarios: parts.map(([name, { scenario, area, options }]) => ({
      name,
      scenario,
      ...(options.baseDirectory !== undefined && { baseDirectory: `${options.baseDirectory}` }),
      ...(area && { area }),
    })),
    options: shared,
    seed,
    rows: parts.flatMap(([name, { rows }]) => rows.map((row) => ({ scenario: name, ...row }))),
    notes: [...new Set(notes)],
    warnings: [
      ...parts.flatMap(([name, { warnings }]) => warnings.map((text) => `${name}: ${text}`)),
      ...areaWarning(parts.map(([, result]) => result)),
    ],
  };
}

/**
 * Runs `coverage`, or another function that gives rows, on each scenario with the same options.
 * Each row is what a call of its own would give, with the scenario's name in `scenario`.
 */
export async function compare<Row, Options extends StudyOptions<Row>>(
  run: (scenario: Scenario, options: Options) => Promise<Result<Row>>,
  scenarios: Record<string, Scenario> | NamedScenario[],
  options?: Omit<Options, "onPartial"> & { onPartial?: (result: Comparison<Row>) => void },
): Promise<Comparison<Row>> {
  if (typeof run !== "function")
    throw new InputError(`compare takes a function first, such as coverage, not ${show(run)}.`);
  const entries = listOf(scenarios);
  const { plot, plotOptions, onPartial, onProgress, onWarning, ...shared } = options ?? {};
  const runOn = (
    { name, scenario, baseDirectory }: NamedScenario,
    more: StudyOptions<Row>,
  ): Promise<Result<Row>> =>
    run(scenario, { ...shared, ...(baseDirectory && { baseDirectory }), ...more } as Options).catch(
      (error) => {
        throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
      },
    );

  // A call that is stopped from the start still checks its input. So a slip in the last scenario
  // is reported before the first is worked on.
  const signal = AbortSignal.abort();
  for (const entry of entries) {
    await runOn(entry, { signal, plot, plotOptions }).catch((error) => {
      if (error instanceof InputError) throw error;
    });
    await pause(options?.signal);
  }

  const parts: [string, Result<Row>][] = [];
  const forecast = new Forecast();
  for (const [i, entry] of entries.entries()) {
    const { name } = entry;
    const result = await runOn(entry, {
      ...(onPartial && { onPartial: (part) => onPartial(joined([...parts, [name, part]])) }),
      onWarning: (warning) => onWarning?.(`${name}: ${warning}`),
      onProgress: ({ fraction }) => onProgress?.(forecast.at((i + fraction) / entries.length)),
    });
    if ("raster" in result) throw new InputError("Maps cannot be compared. Make one for each.");
    parts.push([name, result]);
    if (result.rows.length * entries.length > LIMITS.rows)
      throw new InputError(
        `That makes more than the limit of ${LIMITS.rows} rows. Take fewer scenarios or values.`,
      );
  }
  for (const warning of areaWarning(parts.map(([, result]) => result))) onWarning?.(warning);
  return deliver(joined(parts), options);
}
