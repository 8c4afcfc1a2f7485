import { InputError, show } from "../../common/errors.js";
import { between, oneOf } from "../../common/checks.js";
import { assign } from "../../plan/assignments.js";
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
import { axesOf, withLowerBounds, type Axis, type Point } from "./axes.js";
import { metricQuestion, METRICS, type MetricName, type MetricOptions } from "./metrics.js";
import { expectedScores, leastToMeet, maximise, type Score } from "./search.js";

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

type Tried = StudyRow & { value: number };

/** On shared random numbers, differences are far sharper than the standard error of a value. */
const SHARPNESS = 0.01;
/** The analysis leaves this much doubt in any value, relative to it. */
const ROUNDING = 1e-8;

function verdict(
  subject: Case,
  axes: Axis[],
  best: Tried,
  target: number | undefined,
): OptimizeRow["status"] {
  if (target !== undefined && best.value < target) {
    subject.note(
      `No setting within the bounds reaches ${target}. A row marked "unreachable" is the one that comes closest.`,
    );
    return "unreachable";
  }
  const least = target === undefined ? undefined : axes[0];
  const bound = axes.filter(({ path, low, high }) => best[path] === low || best[path] === high);
  for (const { path, scale } of bound.filter((axis) => axis !== least)) {
    const isLeastPossible = scale !== "linear" && best[path] === (scale === "whole" ? 1 : 0);
    const hint = isLeastPossible ? "" : " A wider range may do better.";
    subject.note(`The best ${path} lies on its bound, ${best[path]}.${hint}`);
  }
  if (!least) return bound.length > 0 ? "on-bound" : "optimum";
  if (best[least.path] !== least.low) return "target-met";
  subject.note(`The lower bound of ${least.path}, ${least.low}, already meets the target.`);
  return "on-bound";
}

function optimizeQuestion(
  scenario: Scenario,
  options: OptimizeOptions,
  tried: StudyRow[],
): Question<OptimizeRow> {
  const { metric = "coverage", target } = options;
  const axes = axesOf(scenario, options.over, options.vary);
  const { inner, parameters } = metricQuestion(metric, options);
  const { field } = METRICS[metric];
  const expected = target === undefined ? expectedScores(axes) : 40 * expectedScores(axes.slice(1));

  async function evaluate(subject: Case, point: Point): Promise<Tried> {
    // A note that opens with the name of another field is about what these rows do not have.
    const others = Object.values(METRICS).filter((other) => other.field !== field);
    const note = (text: string): void => {
      if (!others.some((other) => text.startsWith(`${other.field} is `))) subject.note(text);
    };
    const [row] = await inner.answer({ ...subject, note });
    if (row[field] === null)
      throw new InputError(
        `--metric ${metric} has no value at ${show(point)}. Narrow --over, or choose another metric.`,
      );
    const { method, exact, approximation, trials } = row;
    const error = method === "simulate" && {
      standardError: (row[`${field}StandardError`] ?? row.standardError) as number,
      trials,
    };
    const value = row[field] as number;
    return {
      ...point,
      metric,
      ...parameters,
      value,
      method,
      exact,
      ...(approximation && { approximation }),
      ...error,
    };
  }

  return {
    job: inner.job,
    extremes: axes.reduce<Point[]>(
      (points, { path, low, high }) =>
        points.flatMap((point) => [low, high].map((value) => ({ ...point, [path]: value }))),
      [{}],
    ),
    rowCount: () => 1,
    async answer(subject) {
      const known = new Map<string, Promise<Tried>>();
      // What is amiss with a setting that was only passed, such as blanking at no bias, is no news.
      const warnings: [key: string, text: string][] = [];
      const keyOf = (point: Point): string => axes.map(({ path }) => point[path]).join();
      const rowAt = (point: Point): Promise<Tried> => {
        const key = keyOf(point);
        const weight = known.size < expected ? 1 / expected : 0;
        const warn = (text: string): void => void warnings.push([key, text]);
        if (!known.has(key))
          known.set(key, evaluate({ ...subject.varied(point, weight), warn }, point));
        return known.get(key)!;
      };
      const score: Score = async (point) => {
        const { value, standardError } = await rowAt(point);
        return { value, doubt: SHARPNESS * (standardError ?? 0) + ROUNDING * Math.abs(value) };
      };
      const point = await (target === undefined
        ? maximise(axes, score)
        : leastToMeet(axes, score, target));
      const [best, all] = [await rowAt(point), await Promise.all(known.values())];
      for (const [key, text] of warnings) if (key === keyOf(point)) subject.warn(text);
      if (!options.vary && !options.comparePoisson && !/,/.test(`${options.link}`))
        tried.push(...all);
      if (all.length > 1 && all.every(({ value }) => Math.abs(value - best.value) <= 1e-6 * value))
        subject.note(`The ${metric} is the same at every setting that was tried.`);
      if (subject.method === "simulate")
        subject.note(
          "Settings whose values differ by less than the standard error cannot be told apart.",
        );
      return [{ ...best, metric, status: verdict(subject, axes, best, target) }];
    },
  };
}

/** The setting, within bounds, that maximises a metric; or the least one that meets a target. */
export async function optimize(
  scenario: Scenario,
  options: OptimizeOptions,
): Promise<OptimizeResult> {
  checkOptions(options, {
    ...studyChecks,
    over: later,
    metric: oneOf(Object.keys(METRICS) as [MetricName]),
    target: between(0, 1e15),
    thresholdDb: later,
    reliability: later,
    rateBps: later,
  });
  const { metric = "coverage", target = 0 } = options;
  if (target > 1 && ["coverage", "share"].includes(METRICS[metric].field))
    throw new InputError(
      `--target is ${target}, but ${metric} is a share, from 0 to 1. For 90%, write 0.9.`,
    );
  const tried: StudyRow[] = [];
  return study(
    "optimize",
    withLowerBounds(assign(scenario, options.set), options.over),
    { ...options, set: undefined },
    (checked) => optimizeQuestion(checked, options, tried),
    { tried },
  );
}
