import type { Feature } from "../features.js";
import type { Job } from "../job.js";

/** "places" evaluates users at given places, for maps. */
export type Purpose = "analytic" | "simulate" | "places";

/** Which jobs a piece of the kernel takes. */
export interface Support {
  /** A job may have any of these, and no other. */
  supports: Feature[];
  /** A supported feature, and then those that it cannot be combined with. */
  except?: [Feature, ...Feature[]][];
}

export interface Engine extends Support {
  /** As docs/methods.md calls it. */
  name: string;
  purpose: Purpose;
  /**
   * Its file in assembly/, and the export there that the build dispatches to. For an analysis that
   * is (job, result) => error, for a simulation a Simulator, and for places (job, users) => values.
   */
  entry: [file: string, name: string];
  /** A fast path may leave some of the jobs that it supports to a later engine, which takes them. */
  suits?: (job: Job) => boolean;
  /** Of a simulator that is slow to prepare: no batch depends on those before, so tasks share it. */
  isReusable?: boolean;
  /** Its rows are labelled as approximations if the job has one of these. */
  approximates?: Feature[];
}

/** What the thesis's Poisson tiers can have, and how their users can be split. */
export const POISSON_TIERS: Feature[] = [
  "random tiers",
  "more than two tiers",
  "heightM",
  "reuse above 1",
  "activity below 1",
  "thresholds below 0 dB",
  "shares of users",
];
