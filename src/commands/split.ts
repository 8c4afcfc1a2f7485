// What commands with --by and --threshold-db share.
import { LIMITS } from "../common/limits.js";
import type { Job } from "../kernel/job.js";
import {
  checkSplit,
  groupingFor,
  groupsOf,
  type By,
  type Group,
  type GroupLabel,
} from "../plan/groups.js";
import { numberList, type NumberList } from "../plan/lists.js";
import type { Network } from "../plan/network.js";
import type { Estimate } from "../run/tally.js";
import { oneOf } from "../common/checks.js";
import { withError, type Case } from "./question.js";

export const byCheck = oneOf(["tier", "slope", "region", "state", "edge"]);

export function thresholdList(given: NumberList): number[] {
  return numberList("--threshold-db", given, [-LIMITS.thresholdDb, LIMITS.thresholdDb]);
}

export function fromDb(db: number): number {
  return 10 ** (db / 10);
}

/** The network's job, with the groups that a split needs. */
export function splitJob(network: Network, by: By | undefined, measure: Partial<Job>): Job {
  checkSplit(network, by);
  return { ...network.job, grouping: groupingFor(by), ...measure };
}

export function groupsBy({ network, job }: Case, by: By | undefined): Group[] {
  return groupsOf(network, job, by ? [by] : []);
}

/** A group's label, and its share of all users under the given name. Nothing without a split. */
export function groupFields(
  subject: Case,
  { label }: Group,
  name: string,
  share: Estimate,
): GroupLabel {
  return Object.keys(label).length === 0 ? {} : { ...label, ...withError(subject, name, share) };
}
