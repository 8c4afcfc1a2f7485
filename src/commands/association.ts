import { groupsOf, rowsOfSplit, type By, type GroupLabel } from "../plan/groups.js";
import type { Scenario } from "../scenario/types.js";
import {
  checkOptions,
  studyChecks,
  type Result,
  type StudyOptions,
  type StudyRow,
} from "./options.js";
import { measureEach, withError, type Question } from "./question.js";
import { byCheck, groupsBy, splitJob } from "./split.js";
import { study } from "./study.js";
import { withUserFigures, type UserFigures } from "./user-figures.js";

export interface AssociationOptions extends StudyOptions<AssociationRow> {
  /** Default "tier". */
  by?: By;
}

export interface AssociationRow extends StudyRow, GroupLabel, UserFigures {
  tier: string;
  /** Of all users. */
  share: number;
  /** By region: the region's share of all users, and the tier's share of the region's users. */
  regionShare?: number;
  shareInRegion?: number | null;
}

function associationQuestion(by: By): Question<AssociationRow> {
  return {
    job: (network) => splitJob(network, by, {}),
    rowCount: (network) =>
      rowsOfSplit(network, by) * (by === "region" ? network.scenario.tiers.length : 1),
    async answer(asked) {
      const subject = withUserFigures(asked);
      const regions = by === "region" ? groupsBy(subject, by) : [];
      const groups = groupsOf(
        subject.network,
        subject.job,
        by === "region" || by === "edge" ? [by, "tier"] : [by],
      );
      const { results, describe } = await measureEach(subject, groups, (group) => {
        const region = regions.find(({ label }) => label.region === group.label.region);
        return region ? [group.share(), region.share(), group.share(region)] : [group.share()];
      });
      return results.map(([{ label }, [share, regionShare, shareInRegion]]) => ({
        ...(label as GroupLabel & { tier: string }),
        share: share.value!,
        ...describe(share.error),
        ...(regionShare && {
          ...withError(subject, "regionShare", regionShare),
          ...withError(subject, "shareInRegion", shareInRegion),
        }),
      }));
    },
  };
}

/** The share of users that each tier serves. */
export async function association(
  scenario: Scenario,
  options: AssociationOptions = {},
): Promise<Result<AssociationRow>> {
  checkOptions(options, { ...studyChecks, by: byCheck });
  return study("association", scenario, options, () => associationQuestion(options.by ?? "tier"));
}
