// Rates from coverage curves. The load model is that of Singh, Dhillon and Andrews (2013).
import { InputError } from "../../common/errors.js";
import { liveDensityPerKm2 } from "../../plan/network.js";
import { UNKNOWN, type Estimate } from "../../run/tally.js";
import type { Case } from "../question.js";
import { curvesOf } from "./curves.js";
import { QUANTILES, type Asked, type GroupRates, type Rates } from "./rates.js";

/** The shape of the gamma law that fits the areas of Poisson–Voronoi cells. */
const SHAPE = 3.5;
const GREATEST_LOAD = 1e6;

/** The number of users in a user's cell, itself included. Loads within ½ % are pooled. */
function loads(mean: number): { users: number; chance: number }[] {
  if (mean > GREATEST_LOAD) {
    throw new InputError(
      `users.densityPerKm2 puts ${mean.toPrecision(3)} users in a cell, and the limit is ${GREATEST_LOAD}. Lower it.`,
    );
  }
  const pools = [];
  let chance = (SHAPE / (SHAPE + mean)) ** (SHAPE + 1);
  for (let others = 0; others < 30 + 10 * mean;) {
    let [total, users] = [0, 0];
    for (const end = 1.005 * others; others <= end; others++) {
      total += chance;
      users += chance * (others + 1);
      chance *= ((others + SHAPE + 1) / (others + 1)) * (mean / (SHAPE + mean));
    }
    if (total > 0) pools.push({ users: users / total, chance: total });
  }
  return pools;
}

function quantile(above: (rate: number) => number, below: number): number {
  let [low, high] = [-250, 10];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (above(2 ** middle) > 1 - below) low = middle;
    else high = middle;
  }
  return low === -250 ? 0 : 2 ** low;
}

const bare = (value: number): Estimate => ({ value, error: null });

export async function ratesByFormula(
  subject: Case,
  { groups, allowances, rates }: Asked,
): Promise<Rates> {
  const { network, job } = subject;
  const count = job.tiers.length;
  const { parts, describe } = await curvesOf(subject, rates !== undefined);
  const cells = parts.map(({ share }, i) => {
    // Under blanking a user shares its time with its own kind only.
    const sharers = job.fractionalReuse ? share + parts[(i + count) % (2 * count)].share : share;
    const users = rates && share > 0 ? 1e6 * job.userDensity * sharers : 0;
    return loads(users && users / liveDensityPerKm2(network, i % count)!);
  });

  const ratesOf = (all: number[]): GroupRates => {
    const members = all.filter((i) => parts[i].efficiency.value !== null);
    const share = members.reduce((sum, i) => sum + parts[i].share, 0);
    const mean = (of: (i: number) => number): number =>
      members.reduce((sum, i) => sum + parts[i].share * of(i), 0) / share;
    const efficiency = (weight: (i: number) => number): Estimate => ({
      value: mean((i) => weight(i) * parts[i].efficiency.value!),
      error: mean((i) => weight(i) * parts[i].efficiency.error!),
    });
    const above = (rate: number): number => {
      const within = (i: number): number =>
        cells[i].reduce(
          (sum, { users, chance }) =>
            sum + chance * parts[i].curve.above((rate * users) / job.rateShares[i]),
          0,
        );
      return Math.min(
        1,
        Math.max(
          0,
          mean((i) => (job.rateShares[i] > 0 ? within(i) : 0)),
        ),
      );
    };
    const ifAny = (estimate: () => Estimate): Estimate => (share > 0 ? estimate() : UNKNOWN);
    return {
      share: bare(share),
      efficiency: ifAny(() => efficiency(() => 1)),
      allowedEfficiency: ifAny(() => efficiency((i) => allowances[i])),
      above: rates?.map((rate) => ifAny(() => bare(above(rate)))) ?? [],
      quantiles: rates ? QUANTILES.map((below) => ifAny(() => bare(quantile(above, below)))) : [],
    };
  };
  return {
    groups: groups.map(({ members }) => ratesOf(members)),
    parts,
    describe: (error) => {
      const fields = describe(error);
      const approximation = [fields.approximation, "load-model"].filter(Boolean).join("+");
      return rates ? { ...fields, exact: false, approximation } : fields;
    },
  };
}
