import { Group } from "../../plan/groups.js";
import { tidy } from "../../plan/lists.js";
import { UNKNOWN, type Estimate } from "../../run/tally.js";
import type { Case } from "../question.js";
import { groupsBy } from "../split.js";
import { QUANTILES, type Rates } from "./rates.js";

/** Quantiles are read off the share of users above each of these rates: 12 an octave. */
const STEP = 1 / 12;
/** Tidied, like the quantiles, because JavaScript engines differ in the last bit of a power. */
const GRID = Array.from({ length: 40 / STEP }, (_, i) => tidy(2 ** (i * STEP - 34)));

/** With fewer users than this, a tier's mean and the quantiles have no honest standard error. */
const FEWEST_USERS = 200;

/** Where on the GRID, in fractions of a step, this share of users is below. -1 if beyond it. */
function crossing(above: Estimate[], below: number): number {
  const i = above.findIndex(({ value }) => value! < 1 - below);
  if (i < 1) return i;
  return i - (1 - below - above[i].value!) / (above[i - 1].value! - above[i].value!);
}

/**
 * The error comes from the quantiles at two errors of the share to either side (Woodruff 1952).
 * Unlike the curve's slope at the quantile, those hold with few users too.
 */
function quantile(above: Estimate[], below: number): Estimate {
  const rateAt = (step: number): number => tidy(GRID[0] * 2 ** (STEP * step));
  const at = crossing(above, below);
  if (at <= 0) return at === 0 ? { value: 0, error: GRID[0] } : UNKNOWN;
  const margin = 2 * above[Math.round(at)].error!;
  const [low, high] = [below - margin, below + margin].map((share) => crossing(above, share));
  return { value: rateAt(at), error: (rateAt(high) - rateAt(low)) / 4 };
}

export async function ratesBySimulation(
  subject: Case,
  asked: number[] | undefined,
): Promise<Rates> {
  const cutoffs = asked ? [...GRID, ...asked] : [];
  const job = { ...subject.job, cutoffs };
  const groups = groupsBy({ ...subject, job }, "tier");
  const everybody = new Group(
    job,
    {},
    groups.flatMap((group) => group.members),
  );
  const { order } = subject.network;
  // Only the overall figures have to reach --precision: a tier may have very few users.
  const byTier = order
    .flatMap((i) => [groups[i].mean(0), groups[i].share()])
    .map((ratio) => ({ ...ratio, isAside: true }));
  const { estimates, describe } = await subject.measure(job, [
    everybody.mean(0),
    ...byTier,
    ...cutoffs.map((_, i) => everybody.mean(1 + i)),
  ]);
  const above = estimates.slice(1 + byTier.length);
  const ifEnough = (share: number, estimate: Estimate): Estimate =>
    share * describe(null).trials! < FEWEST_USERS ? UNKNOWN : estimate;
  return {
    efficiency: estimates[0],
    efficiencyByTier: order.map((_, k) =>
      ifEnough(estimates[2 + 2 * k].value!, estimates[1 + 2 * k]),
    ),
    above: above.slice(GRID.length),
    quantiles: asked
      ? QUANTILES.map((below) => ifEnough(1, quantile(above.slice(0, GRID.length), below)))
      : [],
    describe,
  };
}
