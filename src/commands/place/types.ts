import type { Place } from "../../common/earth.js";
import type { NumberList } from "../../plan/lists.js";
import type { Result, ScenarioOptions, StudyRow } from "../options.js";
import type { Candidate } from "./candidates.js";

export interface PlaceOptions extends Omit<ScenarioOptions, "at"> {
  /** The tier that gets the stations. Needed if there are several. */
  tier?: string;
  /** How many. Default 1. */
  count?: number;
  /** Where they may go: a site list's path (Node only), or places. Default: anywhere in the area. */
  candidates?: string | readonly Candidate[];
  /** Default 0. */
  thresholdDb?: NumberList;
  /** For each row, where coverage has no formula. Default 200,000. */
  trials?: number;
}

export interface PlaceRow extends Place, StudyRow {
  /** From 1. */
  site: number;
  /** The candidate's id, if it has one. */
  candidate?: string;
  /** With the sites so far. */
  coverage: number;
  /** Over the row before. */
  gain: number;
}

export interface PlaceResult extends Result<PlaceRow> {
  tier: string;
  thresholdDb: number;
  /** The coverage without new sites. */
  before: number;
  /** Those that were there. */
  sites: (Place & { tier: string })[];
}
