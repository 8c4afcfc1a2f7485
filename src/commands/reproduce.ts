import { host } from "#host";
import { InputError } from "../common/errors.js";
import type { RunOptions } from "../run/session.js";
import { oneOf, text } from "../common/checks.js";
import { checkOptions, later, runChecks, studyChecks, type StudyRow } from "./options.js";

export interface ReproduceOptions extends RunOptions {
  /** The folder to write to. It is made if need be. */
  out: string;
  /** Such as "3.3", "3.4a", or "3.4" for both of its panels. Default: all. */
  figure?: string | string[];
  /** Default "both". "analytic" leaves out the markers, which take most of the time. */
  method?: "analytic" | "simulate" | "both";
  /** For each simulated marker. Default 1e6. */
  trials?: number;
  /** A whole number. Default 1. */
  seed?: number;
}

/** A number that the thesis quotes, beside one way to compute it. */
export interface ClaimRow extends StudyRow {
  figure: string;
  claim: string;
  /** Empty for the plain reading of the claim. Other readings follow it in rows of their own. */
  reading: string;
  thesisPercent: number;
  /** Null if too few trials left a group without users. */
  computedPercent: number | null;
  /** "holds" rounds to the quoted number or is within 5% of it, and "close" is within 20%. */
  verdict: "holds" | "close" | "fails" | null;
}

export interface ReproduceResult {
  command: "reproduce";
  version: string;
  options: Record<string, unknown>;
  seed: number;
  /** The names of the files written in `out`. */
  files: string[];
  rows: ClaimRow[];
  warnings: string[];
}

/** Writes the thesis's figures with their data, and a page that checks its numbers. Node only. */
export async function reproduce(options: ReproduceOptions): Promise<ReproduceResult> {
  checkOptions(options ?? {}, {
    ...runChecks,
    out: text(),
    figure: later,
    method: oneOf(["analytic", "simulate", "both"]),
    trials: studyChecks.trials,
    seed: studyChecks.seed,
  });
  if (!options?.out)
    throw new InputError("--out is missing. Name a folder to write to, as in --out figures.");
  return host.reproduce(options) as Promise<ReproduceResult>;
}
