// What rows say besides their main number when the other users matter.
import { InputError } from "../common/errors.js";
import { engineFor } from "../kernel/engines/index.js";
import { wholeNetwork } from "../kernel/engines/whole-network.js";
import { groupCount, valuesPerGroup, type Job, type Ratio } from "../kernel/job.js";
import { NATS_PER_DB } from "../plan/link.js";
import type { Estimate } from "../run/tally.js";
import { withError, type Case } from "./question.js";

export interface UserFigures {
  /** In the uplink: the share of all users whose two servers differ. */
  decoupledShare?: number;
  /** In the uplink: the mean of all users' transmit powers, taken in mW. */
  meanTransmitPowerDbm?: number;
  /** Under load-aware association: the most by which the mean of ln(rate) is below its optimum. */
  optimalityGap?: number;
}

/** The extras, as assembly/model/figures.ts lists them. */
const [DECOUPLED, POWER, GAP, BUSY] = [0, 1, 2, 3];
/** A job takes a density of 0 to mean that every cell has a user. */
const NOBODY = 1e-40;

function dependsOnUsers({ uplink, association, tiers }: Job): boolean {
  return uplink !== null || association === "load-aware" || tiers.some(({ sleeps }) => sleeps);
}

function fieldsOf(subject: Case, figures: Estimate[]): UserFigures {
  const { uplink, association } = subject.job;
  const { value, error } = figures[POWER];
  return {
    ...(uplink && {
      ...withError(subject, "decoupledShare", figures[DECOUPLED]),
      ...withError(subject, "meanTransmitPowerDbm", {
        value: (uplink.target + Math.log(value!)) / NATS_PER_DB,
        error: error! / value! / NATS_PER_DB,
      }),
    }),
    ...(association === "load-aware" && { optimalityGap: figures[GAP].value! }),
  };
}

/** Bias makes the edge users of `blanking`, so without any its silent time serves nobody. */
function checkBlanking({ network, warn }: Case): void {
  const { tiers, blanking } = network.scenario;
  if (!blanking?.share) return;
  const own = tiers.find(({ name }) => name === blanking.tier)!.biasDb ?? 0;
  if (tiers.some(({ biasDb = 0 }) => biasDb > own)) return;
  warn(
    `blanking protects users whom a bias takes from tier ${JSON.stringify(blanking.tier)}, but no tier has a greater biasDb. Its silent time is wasted. Give another tier a bias, or remove blanking.`,
  );
}

/** Each grid of 19 sites lies about the user on its own, so two have no common network. */
function checkGrids({ job, method }: Case): void {
  const grids = job.tiers.filter(({ layout }) => layout === "nineteen").length;
  if (grids < 2 || method !== "simulate" || engineFor(job, method) !== wholeNetwork) return;
  throw new InputError(
    `${grids} tiers have layout.siteCount 19, but where users share cells only one may. Remove it from the others.`,
  );
}

/**
 * The same case, whose measurements also describe the UserFigures. `onBusy` hears each tier's
 * share of cells that have users, if that matters to the job.
 */
export function withUserFigures(subject: Case, onBusy?: (shares: Estimate[]) => void): Case {
  checkBlanking(subject);
  checkGrids(subject);
  if (!dependsOnUsers(subject.job)) return subject;
  const isEmpty = subject.network.scenario.users?.densityPerKm2 === 0;
  return {
    ...subject,
    async measure(job, ratios) {
      const extras = BUSY + 2 * job.tiers.length;
      const first = groupCount(job) * (1 + valuesPerGroup(job));
      const more: Ratio[] = [
        { of: job.uplink?.isDecoupled ? [first + DECOUPLED] : [] },
        { of: [first + POWER] },
        { of: [first + GAP] },
        ...job.tiers.map((_, k) => ({
          of: [first + BUSY + 2 * k],
          over: [first + BUSY + 2 * k + 1],
        })),
      ];
      const { estimates, describe } = await subject.measure(
        { ...job, extras, userDensity: isEmpty ? NOBODY : job.userDensity },
        [...ratios, ...more.map((ratio) => ({ ...ratio, isAside: true }))],
      );
      const figures = estimates.splice(ratios.length);
      const fields = fieldsOf(subject, figures);
      onBusy?.(figures.slice(BUSY));
      return { estimates, describe: (error) => ({ ...describe(error), ...fields }) };
    },
  };
}
