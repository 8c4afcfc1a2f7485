// Computes further points for a figure's lines, so that their shape is never a guess.
import { association } from "../commands/association.js";
import type { NamedScenario } from "../commands/compare.js";
import { coverage } from "../commands/coverage.js";
import { distance } from "../commands/distance.js";
import type { Result, StudyRow } from "../commands/options.js";
import { percentiles } from "../commands/percentiles/index.js";
import { rate } from "../commands/rate/index.js";
import { reliability } from "../commands/reliability.js";
import { InputError } from "../common/errors.js";
import { byPath, numberList, tidy } from "../plan/lists.js";
import type { RunOptions } from "../run/session.js";
import type { Scenario } from "../scenario/types.js";
import type { Charted, Panel } from "./model/chart.js";
import { extent } from "./model/numbers.js";
import { gapsOf, warpOf } from "./model/shape.js";
import { rowsChart } from "./model/study-chart.js";
import type { Figure } from "./options.js";

type Run = (scenario: Scenario, options: object) => Promise<Result<StudyRow>>;
type Studied = Charted & { scenarios?: NamedScenario[]; warnings: string[] };

const RUNS = { coverage, association, distance, percentiles, rate, reliability } as Record<
  string,
  Run
>;

/** Steps across a panel at first. A list is one run, but each point of a sweep is a run of its own. */
const STEPS = { list: 48, sweep: 16 };
/** Steps are then split until a stroke strays this little, as a part of the panel's height. */
const SAG = 0.001;
const FINEST = 1 / 200;
const ROUNDS = 3;
/** Enough for a standard error below the width of a line, on a linear axis. */
const ENOUGH_TRIALS = 2e5;

/** A CDF is drawn whole, whichever percentiles were asked for. */
const PERCENTS = numberList("percent", "0.5,1:1:5,6:2:94,95:1:99,99.5");

/** The values to add between the points of the panels' lines. */
function missing(panels: Panel[], steps: number, isFirst: boolean): number[] {
  const pieces = new Map<number, [to: number, count: number]>();
  for (const { x, y, series } of panels) {
    for (const { line, markers = [] } of series) {
      for (const { from, to, width, sag } of gapsOf(line ?? markers, x, y)) {
        const forBend = isFirst ? 1 : Math.min(Math.sqrt(sag / SAG), width / FINEST);
        const count = Math.ceil(Math.max(forBend, width * steps) - 1e-6);
        if (count > (pieces.get(from)?.[1] ?? 1)) pieces.set(from, [to, count]);
      }
    }
  }
  const xs = panels[0].series.flatMap(({ line, markers = [] }) => line ?? markers);
  const [warp, unwarp] = warpOf(panels[0].x, extent(xs.map(({ x }) => x))[0]);
  return [...pieces].flatMap(([from, [to, count]]) =>
    Array.from({ length: count - 1 }, (_, i) =>
      tidy(unwarp(warp(from) + ((warp(to) - warp(from)) * (i + 1)) / count)),
    ),
  );
}

/** The rows to add to a result's own. There are none where a point would cost a simulation. */
export async function curveOf(
  result: Studied,
  figure: Figure,
  running: RunOptions,
): Promise<StudyRow[]> {
  const { command, options, rows } = result;
  if (!Object.hasOwn(RUNS, command)) return [];
  const { key, isWhole, isLog } = rowsChart(result, figure).panels[0].x;
  if (!key || isWhole || (key === "distanceM" && options.distanceM === undefined)) return [];
  const vary = byPath("--vary", options.vary);
  const isSweep = Object.hasOwn(vary, key);
  const choice = { ...figure, along: key, xScale: isLog ? "log" : "linear" } as const;
  const { trials: _, precision: __, estimator, approximation, ...shared } = options;

  async function rowsAt(
    values: number[],
    part: Partial<NamedScenario>,
    isFirst: boolean,
  ): Promise<StudyRow[]> {
    const own = rows.filter((row) => row.scenario === part.name);
    let how: object = { method: "analytic", approximation };
    if (!own.some(({ method }) => method === "analytic")) {
      if (isSweep || !isFirst) return [];
      const isLinear = !figure.outage && figure.yScale !== "log";
      const trials = Math.min(own[0].trials!, isLinear ? ENOUGH_TRIALS : Infinity);
      how = { method: "simulate", estimator, trials };
      values = [...new Set([...values, ...own.map((row) => row[key!] as number)])];
    }
    if (values.length === 0) return [];
    const at = isSweep ? { vary: { ...vary, [key!]: values } } : { [key!]: values };
    const where = part.baseDirectory && { baseDirectory: part.baseDirectory };
    const more = await RUNS[command](part.scenario!, {
      ...shared,
      ...where,
      ...running,
      ...how,
      ...at,
    });
    for (const warning of more.warnings) {
      if (result.warnings.some((known) => known.endsWith(warning))) continue;
      result.warnings.push(`Between the plotted rows: ${warning}`);
    }
    return more.rows.map((row) => ({ ...(part.name && { scenario: part.name }), ...row }));
  }

  let curve: StudyRow[] = [];
  try {
    for (let round = 0; round < ROUNDS; round++) {
      const { panels } = rowsChart({ ...result, curve }, choice);
      const steps = STEPS[isSweep ? "sweep" : "list"];
      const values =
        key === "percent" && round === 0 ? PERCENTS : missing(panels, steps, round === 0);
      for (const part of result.scenarios ?? [{ scenario: result.scenario }])
        curve = curve.concat(await rowsAt(values, part, round === 0));
    }
  } catch (error) {
    // Some limit is in the way. The chart then shows as dots what it cannot show as a line.
    if (!(error instanceof InputError)) throw error;
  }
  return curve;
}
