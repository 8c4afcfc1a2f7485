import { rowsOfSplit, type By, type GroupLabel } from "../plan/groups.js";
import { instantsFor } from "../plan/instants.js";
import { numberList, type NumberList } from "../plan/lists.js";
import type { Scenario } from "../scenario/types.js";
import {
  checkOptions,
  later,
  studyChecks,
  type Result,
  type StudyOptions,
  type StudyRow,
} from "./options.js";
import { measureEach, withError, type Question } from "./question.js";
import { byCheck, fromDb, groupFields, groupsBy, splitJob, thresholdList } from "./split.js";
import { study } from "./study.js";

export interface ReliabilityOptions extends StudyOptions<ReliabilityRow> {
  /** Default 0. */
  thresholdDb?: NumberList;
  /** Default 0.1 to 0.9, 0.95 and 0.99; or 0.9 alone in a sweep. */
  reliability?: NumberList;
  by?: By;
}

export interface ReliabilityRow extends StudyRow, GroupLabel {
  thresholdDb: number;
  reliability: number;
  /** Of the users, or the group's users, whose chance of success is above `reliability`. */
  share: number | null;
  /** With `by`: the group's share of all users. */
  groupShare?: number;
  /** Of the chance of success over users. The first moment is the coverage. */
  firstMoment: number | null;
  secondMoment: number | null;
}

export function reliabilityQuestion(
  thresholdsDb: number[],
  levels: number[],
  by?: By,
): Question<ReliabilityRow> {
  const each = 2 + levels.length;
  const count = thresholdsDb.length * each;
  return {
    job: (network) =>
      splitJob(network, by, {
        measure: "reliability",
        thresholds: thresholdsDb.map(fromDb),
        cutoffs: levels,
        instants: instantsFor(network.job),
      }),
    rowCount: (network) => thresholdsDb.length * levels.length * rowsOfSplit(network, by),
    async answer(subject) {
      if (subject.method === "analytic" && thresholdsDb.length > 1) {
        // Each inversion is slow, so it is a task of its own: for progress, Ctrl-C and threads.
        const parts = thresholdsDb.map((thresholdDb) => {
          const single = reliabilityQuestion([thresholdDb], levels, by);
          const job = { ...subject.job, thresholds: [fromDb(thresholdDb)] };
          return single.answer({ ...subject.varied({}, 1 / thresholdsDb.length), job });
        });
        return (await Promise.all(parts)).flat();
      }
      const { results, describe } = await measureEach(subject, groupsBy(subject, by), (group) => [
        ...Array.from({ length: count }, (_, i) => group.mean(i)),
        ...(by ? [group.share()] : []),
      ]);
      return thresholdsDb.flatMap((thresholdDb, t) =>
        levels.flatMap((reliability, i) =>
          results.map(([group, estimates]) => {
            const share = estimates[t * each + 2 + i];
            return {
              thresholdDb,
              reliability,
              ...groupFields(subject, group, "groupShare", estimates[count]),
              share: share.value,
              ...describe(share.error),
              ...withError(subject, "firstMoment", estimates[t * each]),
              ...withError(subject, "secondMoment", estimates[t * each + 1]),
            } as ReliabilityRow;
          }),
        ),
      );
    },
  };
}

export function reliabilityList(given: NumberList): number[] {
  return numberList("--reliability", given, [0, 1]);
}

/**
 * The meta distribution: the share of users whose chance of success is above each reliability.
 * That chance is over fading, channel choice and activity, with positions and shadowing fixed.
 */
export async function reliability(
  scenario: Scenario,
  options: ReliabilityOptions = {},
): Promise<Result<ReliabilityRow>> {
  checkOptions(options, { ...studyChecks, thresholdDb: later, reliability: later, by: byCheck });
  const thresholdsDb = thresholdList(options.thresholdDb ?? 0);
  const levels = reliabilityList(
    options.reliability ?? (options.vary ? 0.9 : "0.1:0.1:0.9,0.95,0.99"),
  );
  return study("reliability", scenario, options, () =>
    reliabilityQuestion(thresholdsDb, levels, options.by),
  );
}
