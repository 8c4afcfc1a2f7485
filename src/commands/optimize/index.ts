import { InputError, show } from "../../common/errors.js";
import { byPath, parseNumber } from "../../plan/lists.js";
import { checkSweepable } from "../../plan/sweep.js";
import { between, oneOf } from "../../scenario/checks.js";
import type { Scenario } from "../../scenario/types.js";
import {
  checkOptions,
  later,
  studyChecks,
  type Result,
  type StudyOptions,
  type StudyRow,
} from "../options.js";
import type { Case, Question } from "../question.js";
import { study } from "../study.js";
import { metricQuestion, METRICS, type MetricName, type MetricOptions } from "./metrics.js";
import { expectedScores, leastToMeet, maximise, type Axis, type Point } from "./search.js";

export interface OptimizeOptions extends StudyOptions<OptimizeRow>, MetricOptions {
  /** Up to three numbers to choose, with their bounds: `{ "small.biasDb": [0, 20] }`. */
  over: Record<string, [number, number] | string> | string | string[];
  /** Default "coverage". */
  metric?: MetricName;
  /** Finds the least value of the first path at which the metric can reach this. */
  target?: number;
}

/** Also has a key for each path of `over`, with the value found. */
export interface OptimizeRow extends StudyRow {
  metric: MetricName;
  value: number;
  /** With "unreachable", the row is the setting that comes closest. */
  status: "optimum" | "on-bound" | "target-met" | "unreachable";
}

export interface OptimizeResult extends Result<OptimizeRow> {
  /** Without a sweep: every setting that was tried, with its `value`. */
  tried: StudyRow[];
}

const MOST_AXES = 3;

function axesOf(scenario: Scenario, { over, vary }: OptimizeOptions): Axis[] {
  const entries = Object.entries(byPath("--over", over));
  if (entries.length === 0 || entries.length > MOST_AXES) {
    throw new InputError(
      `--over names ${entries.length} paths, but must name 1 to ${MOST_AXES}, as in --over small.biasDb=0:20.`,
    );
  }
  return entries.map(([path, given]) => {
    checkSweepable(scenario, path);
    if (path in byPath("--vary", vary))
      throw new InputError(`${show(path)} is in both --over and --vary. Keep one.`);
    const bounds: unknown[] =
      typeof given === "string" ? given.split(":").map(parseNumber) : [given].flat();
    const [low, high] = bounds as number[];
    if (bounds.length !== 2 || !bounds.every(Number.isFinite) || low >= high) {
      throw new InputError(
        `--over ${path} is ${show(given)}, but must be LOW:HIGH, with the lower bound first.`,
      );
    }
    return {
      path,
      low,
      high,
      scale: path === "reuse" ? "whole" : path.endsWith("PerKm2") && low > 0 ? "log" : "linear",
    };
  });
}

function verdict(
  subject: Case,
  axes: Axis[],
  point: Point,
  value: number,
  target: number | undefined,
): OptimizeRow["status"] {
  if (target !== undefined && value < target) {
    subject.note(
      `No setting within the bounds reaches ${target}. A row marked "unreachable" is the one that comes closest.`,
    );
    return "unreachable";
  }
  const bound = axes.filter(({ path, low, high }) => point[path] === low || point[path] === high);
  for (const { path } of bound)
    subject.note(
      `The best ${path} lies on its bound, ${point[path]}. A wider range may do better.`,
    );
  if (target === undefined) return bound.length > 0 ? "on-bound" : "optimum";
  return point[axes[0].path] === axes[0].low ? "on-bound" : "target-met";
}

function optimizeQuestion(
  scenario: Scenario,
  options: OptimizeOptions,
  tried: StudyRow[],
): Question<OptimizeRow> {
  const { metric = "coverage", target } = options;
  const axes = axesOf(scenario, options);
  const inner = metricQuestion(metric, options);
  const { field } = METRICS[metric];
  const expected =
    target === undefined ? expectedScores(axes.length) : 40 * expectedScores(axes.length - 1);
  return {
    job: inner.job,
    extremes: axes.reduce<Point[]>(
      (points, { path, low, high }) =>
        points.flatMap((point) => [low, high].map((value) => ({ ...point, [path]: value }))),
      [{}],
    ),
    rowCount: () => 1,
    async answer(subject) {
      const known = new Map<string, Promise<StudyRow & { value: number }>>();
      const compute = async (point: Point): Promise<StudyRow & { value: number }> => {
        const [row] = await inner.answer(
          subject.varied(point, known.size < expected ? 1 / expected : 0),
        );
        if (row[field] === null)
          throw new InputError(
            `--metric ${metric} has no value at ${show(point)}. Narrow --over, or choose another metric.`,
          );
        const { method, exact, approximation, trials } = row;
        const error = method === "simulate" && {
          standardError: (row[`${field}StandardError`] ?? row.standardError) as number,
          trials,
        };
        return {
          ...point,
          metric,
          value: row[field] as number,
          method,
          exact,
          ...(approximation && { approximation }),
          ...error,
        };
      };
      const rowAt = (point: Point): Promise<StudyRow & { value: number }> => {
        const key = axes.map(({ path }) => point[path]).join();
        if (!known.has(key)) known.set(key, compute(point));
        return known.get(key)!;
      };
      const score = async (point: Point): Promise<number> => (await rowAt(point)).value;
      const point = await (target === undefined
        ? maximise(axes, score)
        : leastToMeet(axes, score, target));
      if (!options.vary && !options.comparePoisson)
        tried.push(...(await Promise.all(known.values())));
      if (subject.method === "simulate")
        subject.note(
          "Settings whose values differ by less than the standard error cannot be told apart.",
        );
      const row = await rowAt(point);
      return [{ ...row, metric, status: verdict(subject, axes, point, row.value, target) }];
    },
  };
}

/** The setting, within bounds, that maximises a metric; or the least one that meets a target. */
export async function optimize(
  scenario: Scenario,
  options: OptimizeOptions,
): Promise<OptimizeResult> {
  const metric = oneOf(Object.keys(METRICS) as [MetricName]);
  checkOptions(options, {
    ...studyChecks,
    over: later,
    metric,
    target: between(0, 1e15),
    thresholdDb: later,
    reliability: later,
    rateBps: later,
  });
  const tried: StudyRow[] = [];
  return study(
    "optimize",
    scenario,
    options,
    (checked) => optimizeQuestion(checked, options, tried),
    { tried },
  );
}
