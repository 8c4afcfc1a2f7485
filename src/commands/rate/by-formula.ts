// Rates from coverage curves. The load model is that of Singh, Dhillon and Andrews (2013).
import { InputError } from "../../common/errors.js";
import { lossOf } from "../../kernel/job.js";
import { liveDensityPerKm2 } from "../../plan/network.js";
import { UNKNOWN, type Estimate } from "../../run/tally.js";
import { measureEach, type Case, type Measurement } from "../question.js";
import { groupsBy } from "../split.js";
import { QUANTILES, type Rates } from "./rates.js";

/** The range of ln τ is widened until the users beyond it are fewer than these. */
const [BELOW, ABOVE] = [1e-3, 3e-7];
const WIDEST = 150;
/** The shape of the gamma law that fits the areas of Poisson–Voronoi cells. */
const SHAPE = 3.5;
const GREATEST_LOAD = 1e6;

/** Coverage at even steps of ln τ. */
class Curve {
  constructor(
    private readonly values: number[],
    private readonly lowest: number,
    private readonly step: number,
  ) {}

  /** ∫ C(τ)/(1 + τ) dτ in bits. In ln τ the trapezoid rule converges exponentially. */
  efficiency(every: number = 1): number {
    const term = (value: number, i: number): number =>
      i % every ? 0 : value / (1 + Math.exp(-this.lowest - i * this.step));
    return (
      this.values.reduce((sum, value, i) => sum + term(value, i), 0) *
      this.step *
      every *
      Math.LOG2E
    );
  }

  /** The share with log2(1 + SINR) above a number of bits, by cubic interpolation. */
  above(bits: number): number {
    const x = (Math.log(Math.expm1(bits * Math.LN2)) - this.lowest) / this.step;
    if (x < 1) return bits === 0 ? 1 : this.values[0];
    if (x >= this.values.length - 2) return 0;
    const i = Math.floor(x);
    const [a, b, c, d] = [
      this.values[i - 1],
      this.values[i],
      this.values[i + 1],
      this.values[i + 2],
    ];
    const t = x - i;
    return (
      (t * (t - 1) * (d * (t + 1) - a * (t - 2))) / 6 +
      ((t + 1) * (t - 2) * (b * (t - 1) - c * t)) / 2
    );
  }
}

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
  return 2 ** low;
}

interface Curves {
  tiers: { share: number; curve: Curve; efficiency: { value: number; error: number } }[];
  describe: Measurement["describe"];
}

/** Each tier's coverage, over a range of ln τ that holds nearly all users. */
async function curvesOf(
  subject: Case,
  step: number,
  lowest: number,
  highest: number,
): Promise<Curves> {
  const { network, job } = subject;
  const thresholds = Array.from({ length: Math.ceil((highest - lowest) / step) }, (_, i) =>
    Math.exp(lowest + i * step),
  );
  const curvesJob = { ...job, measure: "coverage" as const, cutoffs: [], thresholds };
  const curves = { ...subject, job: curvesJob };
  const groups = groupsBy(curves, "tier");
  const { results, describe } = await measureEach(curves, network.order, (i) => [
    groups[i].share(),
    ...thresholds.map((_, t) => groups[i].mean(t)),
  ]);
  let [below, above] = [0, 0];
  const tiers = results.map(([, [share, ...estimates]]) => {
    const values = estimates.map(({ value }) => value ?? 0);
    below += share.value! * (1 - values[0]);
    above += share.value! * values.at(-1)!;
    const curve = new Curve(values, lowest, step);
    // Doubling the step about squares the rule's error, which is then safely bounded.
    const error =
      share.error! * highest + Math.abs(curve.efficiency(2) - curve.efficiency()) / 100 + 3e-6;
    return { share: share.value!, curve, efficiency: { value: curve.efficiency(), error } };
  });
  if (below < BELOW && above < ABOVE) return { tiers, describe };
  if (Math.max(-lowest, highest) > WIDEST) {
    throw new InputError(
      "The SINR of these users is too extreme for a rate. Check noiseDbm, powerDbm and activity.",
    );
  }
  return curvesOf(
    subject,
    step,
    lowest - (below < BELOW ? 0 : 30),
    highest + (above < ABOVE ? 0 : 30),
  );
}

export async function ratesByFormula(subject: Case, asked: number[] | undefined): Promise<Rates> {
  const { network, job } = subject;
  // Coverage falls as τ^(-1/β) in the end, so this range is enough for most networks.
  const highest = 17 * Math.max(...job.tiers.flatMap((tier) => lossOf(tier).betas));
  const { tiers, describe } = await curvesOf(subject, asked ? 0.25 : 0.5, -20, highest);
  const mean = (of: (estimate: { value: number; error: number }) => number): number =>
    tiers.reduce((sum, tier) => sum + tier.share * of(tier.efficiency), 0);
  const efficiency = { value: mean(({ value }) => value), error: mean(({ error }) => error) };
  const found = {
    efficiency,
    efficiencyByTier: tiers.map((tier) => (tier.efficiency.value > 0 ? tier.efficiency : UNKNOWN)),
  };
  if (!asked) return { ...found, above: [], quantiles: [], describe };

  const cells = tiers.map(({ share }, k) =>
    loads(share > 0 ? (1e6 * job.userDensity * share) / liveDensityPerKm2(network, k)! : 0),
  );
  const above = (rate: number): number => {
    let sum = 0;
    tiers.forEach(({ share, curve }, k) =>
      cells[k].forEach(({ users, chance }) => (sum += share * chance * curve.above(rate * users))),
    );
    return Math.min(1, Math.max(0, sum));
  };
  const bare = (value: number): Estimate => ({ value, error: null });
  return {
    ...found,
    above: asked.map((rate) => bare(above(rate))),
    quantiles: QUANTILES.map((below) => bare(quantile(above, below))),
    describe: (error) => {
      const fields = describe(error);
      return {
        ...fields,
        exact: false,
        approximation: [fields.approximation, "load-model"].filter(Boolean).join("+"),
      };
    },
  };
}
