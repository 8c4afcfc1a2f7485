import { oneOf } from "../../common/checks.js";
import { InputError } from "../../common/errors.js";
import { Group } from "../../plan/groups.js";
import { numberList, type NumberList } from "../../plan/lists.js";
import { UNKNOWN } from "../../run/tally.js";
import type { Scenario } from "../../scenario/types.js";
import { checkOptions, later, studyChecks } from "../options.js";
import type { Result, StudyOptions, StudyRow } from "../options.js";
import type { Case, Effort, Measurement, Question } from "../question.js";
import { study } from "../study.js";
import { Law } from "./law.js";
import { QUANTITIES, type Quantity } from "./quantities.js";

export interface PercentilesOptions extends StudyOptions<PercentilesRow> {
  /** Default "sinr". SINR and SIR hold the fading; power and coupling loss are the server's means. */
  of?: keyof typeof QUANTITIES;
  /** Between 0 and 100. Default 5 to 95 in steps of 5; or 5, 50 and 95 in a sweep. */
  percent?: NumberList;
}

export interface PercentilesRow extends StudyRow {
  percent: number;
  /** That share of users is at or below it. In dBm for power. Null if it is out of reach. */
  valueDb: number | null;
}

/** Empirical: a simulation first finds each percentile roughly, on this many trials. */
const PILOT_TRIALS = 8192;
/** It then looks this many of the pilot's standard errors to each side, at so many points. */
const REACH = 4;
const POINTS = 6;
/** A percentile that falls outside is sought beside that range, this many times at most. */
const MOST_WIDENINGS = 3;
/** In dB. */
const NEAR = 1e-5;
/** With fewer users beyond it, a percentile has no honest standard error. */
const FEWEST_USERS = 10;

function evenly(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => low + ((high - low) * i) / (count - 1));
}

class Search {
  describe!: Measurement["describe"];

  constructor(
    private readonly subject: Case,
    private readonly quantity: Quantity,
  ) {}

  /** Each run of the job counts `weight` of the case's progress. */
  lawBy(weight: number, effort?: Effort): Law {
    const step = this.subject.varied({}, weight);
    return new Law(async (valuesDb) => {
      const job = this.quantity.job(this.subject.job, valuesDb);
      const everybody = new Group(job, {}, [0]);
      const ratios = valuesDb.map((_, i) => everybody.mean(i));
      const { estimates, describe } = await step.measure(job, ratios, effort);
      this.describe = describe;
      if (this.quantity.isLoss) return estimates;
      return estimates.map(({ value, error }) => ({ value: 1 - value!, error }));
    });
  }

  async solve(law: Law, shares: number[], tolerance: (share: number) => number): Promise<Law> {
    await law.add(evenly(...this.quantity.usualDb, 41));
    if (!shares.every((share) => law.bracket(share)))
      await law.add(evenly(...this.quantity.limitsDb, 41));
    await law.narrow(shares, tolerance);
    return law;
  }

  byAnalysis(shares: number[]): Promise<Law> {
    return this.solve(this.lawBy(0.1), shares, (share) => 1e-9 * share * (1 - share));
  }

  /** `precision` is in dB. */
  async bySimulation(shares: number[], trials: number, precision?: number): Promise<Law> {
    const error = (share: number): number => Math.sqrt((share * (1 - share)) / trials);
    const sides = shares.map((share) =>
      [-REACH, REACH].map((z) => Math.min(Math.max(share + z * error(share), 1e-12), 1 - 1e-12)),
    );
    const pilot = this.lawBy(0.005, { trials, precision: undefined });
    await this.solve(pilot, sides.flat(), (share) => Math.max(error(share), 2 / trials));
    const [least, most] = this.quantity.limitsDb;
    const ranges = sides.map(([low, high]) => [
      pilot.percentile(low).value ?? least,
      pilot.percentile(high).value ?? most,
    ]);
    const slopes = sides.map(([low, high], i) => (high - low) / (ranges[i][1] - ranges[i][0]));
    const law = this.lawBy(0.9, precision ? { precision: precision * Math.min(...slopes) } : {});
    // A narrow range holds a step of the law, which must not fall outside it.
    const points = ranges.flatMap(([low, high]) => evenly(low - NEAR, high + NEAR, POINTS));
    await law.add([least, ...points, most]);
    // The pilot cannot place the far tails, so those take further full runs.
    const tails = shares.filter((share) => Math.min(share, 1 - share) * trials < 10 * REACH ** 2);
    // Users who share a network or a place vary more than the pilot's reach allows for.
    for (let round = 0; round < MOST_WIDENINGS; round++) {
      const beyond = shares.flatMap((share, i) => {
        const [low, high] = ranges[i];
        const { value } = law.percentile(share);
        if (tails.includes(share) || value === null || (value > low - NEAR && value < high + NEAR))
          return [];
        const step = high - low;
        ranges[i] =
          value < low
            ? [Math.max(least, low - 2 * step), low]
            : [high, Math.min(most, high + 2 * step)];
        return evenly(ranges[i][0], ranges[i][1], POINTS);
      });
      await law.add(beyond);
    }
    const full = this.describe(null).trials!;
    await law.narrow(tails, (share) => Math.sqrt((share * (1 - share)) / full) + 2 / full);
    return law;
  }
}

function percentilesQuestion(
  percents: number[],
  options: PercentilesOptions,
): Question<PercentilesRow> {
  const { of = "sinr", trials = Infinity, precision } = options;
  const quantity: Quantity = QUANTITIES[of];
  const shares = percents.map((percent) => percent / 100);
  return {
    job: ({ job }) => quantity.job(job, quantity.limitsDb),
    rowCount: () => percents.length,
    async answer(subject) {
      const search = new Search(subject, quantity);
      const law = await (subject.method === "analytic"
        ? search.byAnalysis(shares)
        : search.bySimulation(shares, Math.min(trials, PILOT_TRIALS), precision));
      const users = search.describe(null).trials ?? Infinity;
      return percents.map((percent, i) => {
        const isTooFar = users * Math.min(shares[i], 1 - shares[i]) < FEWEST_USERS;
        const { value, error } = isTooFar ? UNKNOWN : law.percentile(shares[i]);
        if (isTooFar)
          subject.warn(
            `Percentiles with fewer than ${FEWEST_USERS} trials beyond them are left out. Raise --trials.`,
          );
        else if (value === null)
          subject.warn(`Percentiles outside ${quantity.limitsDb.join(" to ")} dB are left out.`);
        return { percent, valueDb: value, ...search.describe(error) };
      });
    },
  };
}

/** The SINR, SIR, received power or coupling loss that each share of users is at or below. */
export async function percentiles(
  scenario: Scenario,
  options: PercentilesOptions = {},
): Promise<Result<PercentilesRow>> {
  const of = oneOf(Object.keys(QUANTITIES) as [string]);
  checkOptions(options, { ...studyChecks, of, percent: later });
  const usual = options.vary ? [5, 50, 95] : "5:5:95";
  const percents = numberList("--percent", options.percent ?? usual, [0, 100]);
  const end = percents.find((percent) => percent === 0 || percent === 100);
  if (end !== undefined)
    throw new InputError(
      `--percent has ${end}, where the value has no bound. Take one between 0 and 100.`,
    );
  return study("percentiles", scenario, options, () => percentilesQuestion(percents, options));
}
