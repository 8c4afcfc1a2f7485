import { oneOf } from "../../common/checks.js";
import { InputError } from "../../common/errors.js";
import { isOnePlace } from "../../kernel/job.js";
import { checkSplit, rowsOfSplit, type GroupLabel } from "../../plan/groups.js";
import { numberList, type NumberList } from "../../plan/lists.js";
import type { Network } from "../../plan/network.js";
import { UNKNOWN, type Estimate } from "../../run/tally.js";
import type { Scenario } from "../../scenario/types.js";
import {
  checkOptions,
  later,
  studyChecks,
  type Result,
  type StudyOptions,
  type StudyRow,
} from "../options.js";
import { withError, type Question } from "../question.js";
import { groupFields, groupsBy, splitJob } from "../split.js";
import { study } from "../study.js";
import { withUserFigures, type UserFigures } from "../user-figures.js";
import { allowanceNotes, allowancesOf, bandwidthsOf, hasEdgeUsers } from "./allowance.js";
import { perArea } from "./area.js";
import { ratesByFormula } from "./by-formula.js";
import { ratesBySimulation } from "./by-simulation.js";
import { isSinrUnbounded } from "./unbounded.js";

export interface RateOptions extends StudyOptions<RateRow> {
  /** Gives a row for each, with the share of users above it. Needs `users` and `bandwidthHz`. */
  rateBps?: NumberList;
  by?: "tier" | "edge";
}

export interface RateRow extends StudyRow, GroupLabel, UserFigures {
  /** With `by`: the group's share of all users. The means of a group without users are null. */
  groupShare?: number;
  /** The mean of log2(1 + SINR): bit/s for each Hz of the user's channel. Reuse is not charged. */
  spectralEfficiency: number;
  /** That, charged for reuse, edge bands and blank time: bit/s for each Hz of the whole band. */
  bandSpectralEfficiency: number;
  /** Bit/s for each Hz of the whole band and each km², so reuse is charged. Null if unknown. */
  areaSpectralEfficiency: number | null;
  /** With `users` and `bandwidthHz`, when a cell's users share its channel equally. */
  medianRateBps?: number | null;
  fifthPercentileRateBps?: number | null;
  rateBps?: number;
  share?: number;
}

function scaled({ value, error }: Estimate, factor: number): Estimate {
  return {
    value: value === null ? null : value * factor,
    error: error === null ? null : error * factor,
  };
}

const ONE_PLACE = "areaSpectralEfficiency is left out, since one place says nothing of an area.";
const AREA_UNKNOWN =
  "areaSpectralEfficiency is left out where muting leaves a density unknown, or a tier has too few users. In a simulation, more --trials give it more.";

/** `wanted` names an option that needs shared rates. False leaves them out in any case. */
export function rateQuestion(
  ratesBps: number[],
  wanted?: string | false,
  by?: RateOptions["by"],
): Question<RateRow> {
  /** Each tier's bandwidth, if rates are shared. */
  const sharedWidths = (network: Network): number[] | undefined =>
    wanted !== false && network.scenario.users?.densityPerKm2 !== undefined
      ? bandwidthsOf(network)
      : undefined;
  return {
    job(network) {
      const widths = sharedWidths(network);
      if (wanted && !widths) {
        throw new InputError(
          `${wanted} needs bandwidthHz and users.densityPerKm2 in the scenario. Add them, for instance with --set.`,
        );
      }
      if (isSinrUnbounded(network)) {
        throw new InputError(
          `With no noise, and users whom nothing interferes with, the mean rate is infinite. Add ${network.job.uplink ? "uplink." : ""}noiseDbm.`,
        );
      }
      checkSplit(network, by);
      const job = splitJob(network, hasEdgeUsers(network.job) ? "edge" : "tier", {
        measure: "rate",
        // Any cutoff marks the job as one with shared rates. Each method then sets its own.
        cutoffs: widths ? [0] : [],
        // An offset moves what counts as covered, and not the SINR.
        tiers: network.job.tiers.map((tier) => ({ ...tier, thresholdScale: 1 })),
      });
      if (!widths) return job;
      const rateShares = allowancesOf(network, job).map(
        (allowance, i) => (allowance * widths[i % widths.length]) / Math.max(...widths),
      );
      return { ...job, rateShares };
    },
    rowCount: (network) => Math.max(1, ratesBps.length) * rowsOfSplit(network, by),
    async answer(given) {
      let busy: Estimate[] = [];
      const subject = withUserFigures(given, (shares) => (busy = shares));
      const { network, job } = subject;
      const widths = sharedWidths(network);
      const channelHz = Math.max(...(widths ?? [])) / job.reuse;
      const asked = {
        groups: groupsBy(subject, by),
        allowances: allowancesOf(network, job),
        rates: widths && ratesBps.map((rate) => rate / channelHz),
      };
      const method = subject.method === "analytic" ? ratesByFormula : ratesBySimulation;
      const { groups, parts, describe } = await method(subject, asked);
      for (const text of allowanceNotes(network)) subject.note(text);
      const { users, bandwidthHz, bands = [] } = network.scenario;
      const hasWidth = bandwidthHz || bands.some((band) => band.bandwidthHz);
      if (wanted !== false && !widths && (hasWidth || users?.densityPerKm2)) {
        subject.note(
          "Users' rates need both bandwidthHz, for every tier, and users.densityPerKm2. Add the other.",
        );
      }
      const rows = groups.map((rates, g) => {
        const area = isOnePlace(job)
          ? UNKNOWN
          : perArea(network, asked.groups[g], parts, asked.allowances, busy);
        if (area.value === null) subject.note(isOnePlace(job) ? ONE_PLACE : AREA_UNKNOWN);
        const band = scaled(rates.allowedEfficiency, 1 / job.reuse);
        const [median, edge] = rates.quantiles.map((quantile) => scaled(quantile, channelHz));
        return {
          ...groupFields(subject, asked.groups[g], "groupShare", rates.share),
          spectralEfficiency: rates.efficiency.value,
          ...describe(rates.efficiency.error),
          ...withError(subject, "bandSpectralEfficiency", band),
          ...withError(subject, "areaSpectralEfficiency", area),
          ...(widths && {
            ...withError(subject, "medianRateBps", median),
            ...withError(subject, "fifthPercentileRateBps", edge),
          }),
        } as RateRow;
      });
      if (ratesBps.length === 0) return rows;
      return ratesBps.flatMap((rateBps, i) =>
        rows.map((row, g) => ({
          rateBps,
          ...withError(subject, "share", groups[g].above[i]),
          ...row,
        })),
      );
    },
  };
}

export function rateList(given: NumberList): number[] {
  return numberList("--rate-bps", given, [0, 1e15]);
}

/** Spectral efficiency and, with `users` and `bandwidthHz`, the rates that users get. */
export async function rate(
  scenario: Scenario,
  options: RateOptions = {},
): Promise<Result<RateRow>> {
  checkOptions(options, { ...studyChecks, rateBps: later, by: oneOf(["tier", "edge"]) });
  const ratesBps = options.rateBps === undefined ? [] : rateList(options.rateBps);
  return study("rate", scenario, options, () =>
    rateQuestion(ratesBps, ratesBps.length > 0 ? "--rate-bps" : undefined, options.by),
  );
}
