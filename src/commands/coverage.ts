import { rowsOfSplit, type By, type GroupLabel } from "../plan/groups.js";
import type { NumberList } from "../plan/lists.js";
import type { Scenario } from "../scenario/types.js";
import {
  checkOptions,
  later,
  studyChecks,
  type Result,
  type StudyOptions,
  type StudyRow,
} from "./options.js";
import { measureEach, type Question } from "./question.js";
import {
  byCheck,
  fromDb,
  groupFields,
  groupsBy,
  isFinerThanTiers,
  splitJob,
  thresholdList,
} from "./split.js";
import { study } from "./study.js";

export interface CoverageOptions extends StudyOptions<CoverageRow> {
  /** Default -10, 0, 10 and 20; or 0 alone in a sweep. */
  thresholdDb?: NumberList;
  by?: By;
}

export interface CoverageRow extends StudyRow, GroupLabel {
  thresholdDb: number;
  /** With `by`: the group's share of all users. */
  share?: number;
  /** P(SINR > threshold), within the group if there is one. Null for a group without users. */
  coverage: number | null;
}

export function coverageQuestion(thresholdsDb: number[], by?: By): Question<CoverageRow> {
  const thresholds = thresholdsDb.map(fromDb);
  return {
    job: (network) => splitJob(network, by, { thresholds }),
    isSplit: isFinerThanTiers(by),
    rowCount: (network) => thresholdsDb.length * rowsOfSplit(network, by),
    async answer(subject) {
      const { results, describe } = await measureEach(subject, groupsBy(subject, by), (group) => [
        ...thresholdsDb.map((_, t) => group.mean(t)),
        ...(by ? [group.share()] : []),
      ]);
      return thresholdsDb.flatMap((thresholdDb, t) =>
        results.map(([group, estimates]) => ({
          thresholdDb,
          ...groupFields(subject, group, "share", estimates[thresholdsDb.length]),
          coverage: estimates[t].value,
          ...describe(estimates[t].error),
        })),
      );
    },
  };
}

/** The share of users whose SINR is above each threshold. */
export async function coverage(
  scenario: Scenario,
  options: CoverageOptions = {},
): Promise<Result<CoverageRow>> {
  checkOptions(options, { ...studyChecks, thresholdDb: later, by: byCheck });
  const usual = options.vary ? [0] : [-10, 0, 10, 20];
  const thresholdsDb = thresholdList(options.thresholdDb ?? usual);
  return study("coverage", scenario, options, () => coverageQuestion(thresholdsDb, options.by));
}
