import { InputError } from "../../common/errors.js";
import { isOnePlace } from "../../kernel/job.js";
import { numberList, type NumberList } from "../../plan/lists.js";
import { liveDensityPerKm2, type Network } from "../../plan/network.js";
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
import { splitJob } from "../split.js";
import { study } from "../study.js";
import { ratesByFormula } from "./by-formula.js";
import { ratesBySimulation } from "./by-simulation.js";

export interface RateOptions extends StudyOptions<RateRow> {
  /** Gives a row for each, with the share of users above it. Needs `users` and `bandwidthHz`. */
  rateBps?: NumberList;
}

export interface RateRow extends StudyRow {
  /** The mean of log2(1 + SINR): bit/s for each Hz of the user's channel. Reuse is not charged. */
  spectralEfficiency: number;
  /** That over the reuse: bit/s for each Hz of the whole band. */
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

/** Each transmitting station carries the mean efficiency of its tier's users, on one channel. */
function perArea(network: Network, byTier: Estimate[]): Estimate {
  let [value, variance] = [0, 0];
  for (const [k, efficiency] of byTier.entries()) {
    const density = liveDensityPerKm2(network, k);
    if (density === null || efficiency.value === null) return UNKNOWN;
    const part = scaled(efficiency, density * network.job.tiers[k].interfering);
    value += part.value!;
    variance += part.error! ** 2;
  }
  return { value, error: Math.sqrt(variance) };
}

function isSinrUnbounded({ job }: Network): boolean {
  const certain = job.tiers.filter((tier) => tier.interfering === 1);
  const sites = certain.reduce((count, tier) => count + tier.sites.length / 2, 0);
  return (
    job.noise === 0 && sites < 2 && !job.tiers.some((tier) => tier.intensity * tier.interfering > 0)
  );
}

/** `wanted` names an option that needs shared rates. False leaves them out in any case. */
export function rateQuestion(ratesBps: number[], wanted?: string | false): Question<RateRow> {
  const isShared = ({ bandwidthHz, users }: Scenario): boolean =>
    wanted !== false && bandwidthHz !== undefined && users?.densityPerKm2 !== undefined;
  return {
    job(network) {
      if (wanted && !isShared(network.scenario)) {
        throw new InputError(
          `${wanted} needs bandwidthHz and users.densityPerKm2 in the scenario. Add them, for instance with --set.`,
        );
      }
      if (isSinrUnbounded(network)) {
        throw new InputError(
          "With no noise, and users whom nothing interferes with, the mean rate is infinite. Add noiseDbm.",
        );
      }
      // Any level marks the job as one with shared rates. Each method then sets its own.
      return splitJob(network, "tier", {
        measure: "rate",
        cutoffs: isShared(network.scenario) ? [0] : [],
      });
    },
    rowCount: () => Math.max(1, ratesBps.length),
    async answer(subject) {
      const { scenario, job } = subject.network;
      const channelHz = scenario.bandwidthHz! / job.reuse;
      const asked = isShared(scenario) ? ratesBps.map((rate) => rate / channelHz) : undefined;
      const rates = await (subject.method === "analytic" ? ratesByFormula : ratesBySimulation)(
        subject,
        asked,
      );
      subject.note(
        "spectralEfficiency is per Hz of the user's own channel. The band and area figures, and rates, are divided by the reuse.",
      );
      if (wanted !== false && !asked && (scenario.bandwidthHz ?? scenario.users?.densityPerKm2))
        subject.note("Users' rates need both bandwidthHz and users.densityPerKm2. Add the other.");
      const area = isOnePlace(job) ? UNKNOWN : perArea(subject.network, rates.efficiencyByTier);
      if (area.value === null)
        subject.note(
          isOnePlace(job)
            ? "areaSpectralEfficiency is left out, since one place says nothing of an area."
            : "areaSpectralEfficiency is left out where muting leaves a density unknown, or a tier has too few users. In a simulation, more --trials give it more.",
        );
      const [median, edge] = rates.quantiles.map((quantile) => scaled(quantile, channelHz));
      const row = {
        spectralEfficiency: rates.efficiency.value,
        ...rates.describe(rates.efficiency.error),
        ...withError(subject, "bandSpectralEfficiency", scaled(rates.efficiency, 1 / job.reuse)),
        ...withError(subject, "areaSpectralEfficiency", area),
        ...(asked && {
          ...withError(subject, "medianRateBps", median),
          ...withError(subject, "fifthPercentileRateBps", edge),
        }),
      } as RateRow;
      return ratesBps.length === 0
        ? [row]
        : ratesBps.map((rateBps, i) => ({
            rateBps,
            ...withError(subject, "share", rates.above[i]),
            ...row,
          }));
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
  checkOptions(options, { ...studyChecks, rateBps: later });
  const ratesBps = options.rateBps === undefined ? [] : rateList(options.rateBps);
  return study("rate", scenario, options, () =>
    rateQuestion(ratesBps, ratesBps.length > 0 ? "--rate-bps" : undefined),
  );
}
