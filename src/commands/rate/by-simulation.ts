import type { Ratio } from "../../kernel/job.js";
import { Group } from "../../plan/groups.js";
import { tidy } from "../../plan/lists.js";
import { UNKNOWN, type Estimate } from "../../run/tally.js";
import type { Case } from "../question.js";
import { partOf, QUANTILES, type Asked, type Rates } from "./rates.js";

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

/** a·X + b·Y. The error of X + Y gives their covariance. */
function weighted(a: number, x: Estimate, b: number, y: Estimate, sum: Estimate): Estimate {
  if (sum.value === null) return UNKNOWN;
  const variance = (a - b) * (a * x.error! ** 2 - b * y.error! ** 2) + a * b * sum.error! ** 2;
  return { value: a * x.value! + b * y.value!, error: Math.sqrt(Math.max(0, variance)) };
}

export async function ratesBySimulation(
  subject: Case,
  { groups, allowances, rates }: Asked,
): Promise<Rates> {
  const cutoffs = rates ? [...GRID, ...rates] : [];
  const job = { ...subject.job, cutoffs };
  const tiers = job.tiers.length;
  // Only the rows' main figures have to reach --precision: a tier may have very few users.
  const aside = (ratio: Ratio): Ratio => ({ ...ratio, isAside: true });
  const ofParts = allowances.map((_, i) => [partOf(job, i).share(), partOf(job, i).mean(0)]);
  const ofGroups = groups.map(({ label, members }) => {
    const group = new Group(job, label, members);
    const kinds = [members.filter((i) => i < tiers), members.filter((i) => i >= tiers)];
    return [
      aside(group.share()),
      group.mean(0),
      ...kinds.map((kind) => aside({ ...group.mean(0), of: new Group(job, {}, kind).mean(0).of })),
      ...cutoffs.map((_, i) => group.mean(1 + i)),
    ];
  });
  const ratios = [...ofParts.flat().map(aside), ...ofGroups.flat()];
  const { estimates, describe } = await subject.measure(job, ratios);
  const ifEnough = (share: Estimate, estimate: () => Estimate): Estimate =>
    share.value! * describe(null).trials! < FEWEST_USERS ? UNKNOWN : estimate();
  const parts = ofParts.map(({ length }) => {
    const [share, efficiency] = estimates.splice(0, length);
    return { share: share.value!, efficiency: ifEnough(share, () => efficiency) };
  });
  const [centre, edge] = [allowances[0], allowances.at(-1)!];
  return {
    parts,
    groups: ofGroups.map(({ length }) => {
      const [share, efficiency, ofCentre, ofEdge, ...above] = estimates.splice(0, length);
      const grid = above.splice(0, GRID.length);
      return {
        share,
        efficiency,
        allowedEfficiency: weighted(centre, ofCentre, edge, ofEdge, efficiency),
        above,
        quantiles: rates
          ? QUANTILES.map((below) => ifEnough(share, () => quantile(grid, below)))
          : [],
      };
    }),
    describe,
  };
}
