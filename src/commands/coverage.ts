import { whole } from "../common/checks.js";
import { InputError } from "../common/errors.js";
import { rowsOfSplit, type By, type GroupLabel } from "../plan/groups.js";
import type { NumberList } from "../plan/lists.js";
import type { Scenario } from "../scenario/types.js";
import { HOLES_IN_GROUPS } from "./measure.js";
import {
  checkOptions,
  later,
  studyChecks,
  type Result,
  type StudyOptions,
  type StudyRow,
} from "./options.js";
import { measureEach, type Question } from "./question.js";
import { byCheck, fromDb, groupFields, groupsBy, splitJob, thresholdList } from "./split.js";
import { study } from "./study.js";
import { withUserFigures, type UserFigures } from "./user-figures.js";

export interface CoverageOptions extends StudyOptions<CoverageRow> {
  /** Default -10, 0, 10 and 20; or 0 alone in a sweep. */
  thresholdDb?: NumberList;
  by?: By;
  /** Under max-SINR: the share of users for whom this many stations are above the threshold. */
  atLeast?: number;
}

export interface CoverageRow extends StudyRow, GroupLabel, UserFigures {
  thresholdDb: number;
  /** With `by`: the group's share of all users. */
  share?: number;
  /** P(SINR > threshold), within the group if there is one. Null for a group without users. */
  coverage: number | null;
}

export function coverageQuestion(
  thresholdsDb: number[],
  by?: By,
  atLeast?: number,
): Question<CoverageRow> {
  const thresholds = thresholdsDb.map(fromDb);
  return {
    job(network) {
      if (atLeast !== undefined && network.job.association !== "max-sinr") {
        throw new InputError(
          `--at-least is ${atLeast}, but with association ${network.job.association} a user has one server. Add --set association=max-sinr.`,
        );
      }
      return splitJob(network, by, { thresholds, atLeast: atLeast ?? 1 });
    },
    rowCount: (network) => thresholdsDb.length * rowsOfSplit(network, by),
    async answer(asked) {
      const subject = withUserFigures(asked);
      // Smaller groups, which are further off, get a warning from every command.
      if (by === "tier" && subject.job.approximation === "nearest-hole")
        subject.note(HOLES_IN_GROUPS);
      const { results, describe } = await measureEach(subject, groupsBy(subject, by), (group) => [
        ...thresholdsDb.map((_, t) => group.mean(t)),
        ...(by ? [group.share()] : []),
      ]);
      const labels = results.map(([group, estimates]) =>
        groupFields(subject, group, "share", estimates[thresholdsDb.length]),
      );
      // Loops, as flatMap costs a twentieth of a plain analysis.
      const rows: CoverageRow[] = [];
      for (let t = 0; t < thresholdsDb.length; t++) {
        for (let g = 0; g < results.length; g++) {
          const { value, error } = results[g][1][t];
          rows.push({
            thresholdDb: thresholdsDb[t],
            ...labels[g],
            coverage: value,
            ...describe(error),
          });
        }
      }
      return rows;
    },
  };
}

const CHECKS = { ...studyChecks, thresholdDb: later, by: byCheck, atLeast: whole(1, 100) };

/** The share of users whose SINR is above each threshold. */
export async function coverage(
  scenario: Scenario,
  options: CoverageOptions = {},
): Promise<Result<CoverageRow>> {
  checkOptions(options, CHECKS);
  const usual = options.vary ? [0] : [-10, 0, 10, 20];
  const thresholdsDb = thresholdList(options.thresholdDb ?? usual);
  return study("coverage", scenario, options, () =>
    coverageQuestion(thresholdsDb, options.by, options.atLeast),
  );
}
