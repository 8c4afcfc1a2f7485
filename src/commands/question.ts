import type { Job, Ratio } from "../kernel/job.js";
import type { Network } from "../plan/network.js";
import type { Estimate } from "../run/tally.js";
import type { StudyRow } from "./options.js";

export type Method = "analytic" | "simulate";

/** For one simulation, in place of what the options ask for. */
export interface Effort {
  trials?: number;
  precision?: number;
}

/** One network by one method: what a command answers its question with. */
export interface Case {
  method: Method;
  network: Network;
  /** The question's job, fitted to the method. */
  job: Job;
  /** Evaluates ratios of a job's result. */
  measure(job: Job, ratios: Ratio[], effort?: Effort): Promise<Measurement>;
  /** The same case with other values in its scenario. Each of its steps counts `weight` as much. */
  varied(values: Record<string, number>, weight: number): Case;
  note(text: string): void;
  warn(text: string): void;
}

export interface Measurement {
  estimates: Estimate[];
  /** The fields that say how a row's main number was got, and how well. */
  describe(error: number | null): StudyRow;
}

/** What a command asks of each network. */
export interface Question<Row> {
  /** The job to run. It may refuse the network. */
  job(network: Network): Job;
  /** Values that the answer will try besides the sweep's, so that they are checked first. */
  extremes?: Record<string, number>[];
  /** How many rows a case gives, at most. */
  rowCount(network: Network): number;
  answer(subject: Case): Promise<Row[]>;
}

/** Pairs each item with the estimates of its ratios, from one run of the job. */
export async function measureEach<T>(
  subject: Case,
  items: T[],
  ratiosOf: (item: T) => Ratio[],
): Promise<{ results: [T, Estimate[]][]; describe: Measurement["describe"] }> {
  const ratios = items.map(ratiosOf);
  const all: Ratio[] = [];
  for (const own of ratios) for (const ratio of own) all.push(ratio);
  const { estimates, describe } = await subject.measure(subject.job, all);
  let at = 0;
  return {
    results: items.map((item, i) => [item, estimates.slice(at, (at += ratios[i].length))]),
    describe,
  };
}

/** A second number of a row, with its standard error beside it if it was simulated. */
export function withError(
  subject: Case,
  name: string,
  { value, error }: Estimate,
): Record<string, number | null> {
  return subject.method === "simulate"
    ? { [name]: value, [`${name}StandardError`]: error }
    : { [name]: value };
}
