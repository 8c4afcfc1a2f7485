import type { Job } from "../../kernel/job.js";
import { Group } from "../../plan/groups.js";
import type { Estimate } from "../../run/tally.js";
import type { Measurement } from "../question.js";

/** The share of users below the two rates that `rate` reports: the median and the cell edge. */
export const QUANTILES = [0.5, 0.05];

/** What either method is asked. Rates here are in bit/s for each Hz of the widest channel. */
export interface Asked {
  /** The users of each row. */
  groups: Group[];
  /** For each of the kernel's groups, the part of its channel or time that it may use. */
  allowances: number[];
  /** When cells share their channel: the rates to give the share of users above. */
  rates?: number[];
}

export interface GroupRates {
  share: Estimate;
  efficiency: Estimate;
  /** The mean of each user's efficiency times its allowance. */
  allowedEfficiency: Estimate;
  /** When cells share their channel: the share above each asked rate, and the QUANTILES. */
  above: Estimate[];
  quantiles: Estimate[];
}

export interface Rates {
  groups: GroupRates[];
  /** For each of the kernel's groups: a tier's users, or those at its edge or not. */
  parts: { share: number; efficiency: Estimate }[];
  describe: Measurement["describe"];
}

/** One of the kernel's groups. Its label only says that it is not everybody. */
export function partOf(job: Job, member: number): Group {
  return new Group(job, { edge: member >= job.tiers.length }, [member]);
}
