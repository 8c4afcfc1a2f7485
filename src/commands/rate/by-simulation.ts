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

function quantile(above: Estimate[], below: number): Estimate {
  const share = (i: number): number => above[Math.min(GRID.length - 1, Math.max(0, i))].value!;
  const i = above.findIndex(({ value }) => value! < 1 - below);
  if (i < 1) return { value: i === 0 ? 0 : null, error: i === 0 ? GRID[0] : null };
  const back = (1 - below - share(i)) / (share(i - 1) - share(i));
  const value = tidy(GRID[i] * 2 ** (-STEP * back));
  // The share's error, over the curve's slope across half an octave.
  const slope = (share(i - 3) - share(i + 3)) / (6 * STEP * Math.LN2);
  return { value, error: (value * above[i].error!) / slope };
}

export async function ratesBySimulation(
  subject: Case,
  asked: number[] | undefined,
): Promise<Rates> {
  const levels = asked ? [...GRID, ...asked] : [];
  const job = { ...subject.job, levels };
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
    ...levels.map((_, i) => everybody.mean(1 + i)),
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
