import { InputError, show } from "../../common/errors.js";
import type { NumberList } from "../../plan/lists.js";
import { coverageQuestion } from "../coverage.js";
import { flagName, type StudyRow } from "../options.js";
import type { Question } from "../question.js";
import { rateList, rateQuestion } from "../rate/index.js";
import { reliabilityList, reliabilityQuestion } from "../reliability.js";
import { thresholdList } from "../split.js";

export interface MetricOptions {
  /** For coverage and reliability. Default 0. */
  thresholdDb?: NumberList;
  /** For reliability. Default 0.9. */
  reliability?: NumberList;
  /** For rate-share. */
  rateBps?: NumberList;
}

type Parameter = keyof MetricOptions;

interface Metric {
  /** The row's field to maximise. */
  field: string;
  takes: Parameter[];
  question(values: Record<Parameter, number[]>, name: string): Question<StudyRow>;
}

const efficiency = (field: string): Metric => ({
  field,
  takes: [],
  question: () => rateQuestion([], false),
});
const sharedRate = (field: string, takes: Parameter[] = []): Metric => ({
  field,
  takes,
  question: ({ rateBps }, name) => rateQuestion(rateBps, `--metric ${name}`),
});

export const METRICS = {
  coverage: {
    field: "coverage",
    takes: ["thresholdDb"],
    question: ({ thresholdDb }) => coverageQuestion(thresholdDb),
  },
  reliability: {
    field: "share",
    takes: ["thresholdDb", "reliability"],
    question: ({ thresholdDb, reliability }) => reliabilityQuestion(thresholdDb, reliability),
  },
  "spectral-efficiency": efficiency("spectralEfficiency"),
  "band-spectral-efficiency": efficiency("bandSpectralEfficiency"),
  "area-spectral-efficiency": efficiency("areaSpectralEfficiency"),
  "rate-share": sharedRate("share", ["rateBps"]),
  "median-rate": sharedRate("medianRateBps"),
  "fifth-percentile-rate": sharedRate("fifthPercentileRateBps"),
} satisfies Record<string, Metric>;

export type MetricName = keyof typeof METRICS;

/** The one-row question behind a metric, and the values that it takes. */
export function metricQuestion(
  name: MetricName,
  options: MetricOptions,
): { inner: Question<StudyRow>; parameters: Record<string, number> } {
  const { takes, question }: Metric = METRICS[name];
  const values = {
    thresholdDb: thresholdList(options.thresholdDb ?? 0),
    reliability: reliabilityList(options.reliability ?? 0.9),
    rateBps: options.rateBps === undefined ? [] : rateList(options.rateBps),
  };
  for (const parameter of Object.keys(values) as Parameter[]) {
    if (
      takes.includes(parameter) ? values[parameter].length === 1 : options[parameter] === undefined
    )
      continue;
    const given = options[parameter] === undefined ? "missing" : show(options[parameter]);
    const needs = takes.includes(parameter)
      ? "needs exactly one value"
      : "does not use it. Leave it out";
    throw new InputError(`${flagName(parameter)} is ${given}, but --metric ${name} ${needs}.`);
  }
  const parameters = Object.fromEntries(takes.map((key) => [key, values[key][0]]));
  return { inner: question(values, name), parameters };
}
