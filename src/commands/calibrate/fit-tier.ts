// The most probable trend and offsets of one tier, with the scenario's values as the prior.
// The fit and the variogram take turns, so that readings which share a shadow count as few.
import { factor, solve } from "../../data/fit/cholesky.js";
import { reducer } from "./least-squares.js";
import { blocksOf, type Kinship, type Links, type Sample, type Samples } from "./samples.js";
import { straysAmong, strayLimitDb, type StrayRule } from "./strays.js";
import { PRIORS, residualOf, type Trend } from "./trend.js";
import { fitVariogram, shadowingOf, TYPICAL, type Variogram } from "./variogram.js";

interface Estimate {
  trend: Trend;
  /** By cell, for those that were measured. */
  offsetsDb: Map<number, number>;
  variogram: Variogram;
  converged: boolean;
}

export interface TierFit extends Estimate {
  /** The samples that the trend was not fitted to, and how to know them. */
  strays: Sample[];
  strayRule: StrayRule;
}

interface Candidate {
  trend: Trend;
  /** Minus twice the log of its posterior probability, but for a constant. */
  cost: number;
  converged?: boolean;
}

/** Cells' powers and feeders differ by about 4 dB. This belief weighs as much as two cells. */
const OFFSET_PRIOR = { variance: 16, cells: 2 };
/** The fall in BIC that is by convention strong evidence. */
const STRONG_EVIDENCE = 6;
const MOST_STEPS = 40;
/** The fit is made again as long as the shadowing falls to this share. */
const REFIT_BELOW = 0.7;
/** The first fit takes this share of the samples, the nearest, which strays cannot pull. */
const NEAR_SHARE = 0.75;

/** A value in the prior's standard deviations, and back. */
function scaled(key: keyof Trend, value: number): number {
  return (PRIORS[key].isLog ? Math.log(value) : value) / PRIORS[key].sd;
}
function moved(key: keyof Trend, value: number, by: number): number {
  const { sd, isLog } = PRIORS[key];
  return isLog ? value * Math.exp(by * sd) : value + by * sd;
}

export async function fitTier(
  links: Links,
  cells: Kinship[],
  samples: Samples,
  given: Trend,
  breathe: () => Promise<void>,
): Promise<TierFit> {
  const bySite = [...samples.bySite.values()];
  const blocksWhere = (isKept: (sample: Sample) => boolean): Sample[][][] =>
    bySite.flatMap((own) => (own.some(isKept) ? [blocksOf(own.filter(isKept))] : []));
  const radials = Float64Array.from(bySite.flat(), ({ radial }) => radial).sort();
  const radial = radials[Math.floor(NEAR_SHARE * radials.length)];
  let sites = blocksWhere((sample) => sample.radial <= radial);
  const distances = samples.means((i) => links.logDistance[i]).sort();
  const quantile = (share: number): number => distances[Math.floor(share * distances.length)];
  const prior = { ...given, farExponent: given.exponent, knot: quantile(0.5) } as Required<Trend>;
  const residualsOf = (trend: Trend): Float64Array =>
    samples.means(residualOf(trend, links, cells));
  await breathe();
  let reduce = reducer(sites, TYPICAL);
  let offsetVariance = OFFSET_PRIOR.variance;

  /** Levenberg-Marquardt, with derivatives by differences. */
  async function descend(start: Trend, steps: number): Promise<Candidate> {
    const keys = Object.keys(start) as (keyof Trend)[];
    const n = keys.length;
    const away = (trend: Trend): number[] =>
      keys.map((key) => scaled(key, trend[key]!) - scaled(key, prior[key]));
    const judge = (trend: Trend): Candidate => {
      const [squares] = reduce([residualsOf(trend)], offsetVariance).products;
      return { trend, cost: away(trend).reduce((sum, z) => sum + z * z, squares) };
    };
    let best = judge(start);
    for (let step = 0, damping = 1e-4; step < steps; step++) {
      await breathe();
      const { trend, cost } = best;
      const here = residualsOf(trend);
      const slopes = keys.map((key) =>
        residualsOf({ ...trend, [key]: moved(key, trend[key]!, 1e-4) }).map(
          (there, i) => (there - here[i]) / 1e-4,
        ),
      );
      const { products } = reduce([here, ...slopes], offsetVariance);
      const gradient = Float64Array.from(away(trend), (z, a) => z + products[(a + 1) * (n + 1)]);
      for (; best.cost === cost && damping < 1e3; damping *= 10) {
        const hessian = new Float64Array(n * n).map((_, at) => {
          const [a, b] = [Math.floor(at / n), at % n];
          const product = products[(a + 1) * (n + 1) + b + 1];
          return a === b ? (product + 1) * (1 + damping) : product;
        });
        const change = solve(factor(hessian, n), n, gradient.slice());
        const next = { ...trend };
        keys.forEach((key, a) => {
          const [least, most] = PRIORS[key].range;
          next[key] = Math.min(most, Math.max(least, moved(key, trend[key]!, -change[a])));
        });
        const tried = judge(next);
        if (tried.cost < cost) best = tried;
      }
      damping /= 100;
      if (cost - best.cost < 0.05) return { ...best, converged: true };
    }
    return best;
  }

  /** The pattern's caps leave flat stretches and side valleys, so several starts get a few steps. */
  async function bestOf(starts: Trend[]): Promise<Candidate> {
    const tried = [];
    for (const start of starts) tried.push(await descend(start, 3));
    return descend(tried.sort((a, b) => a.cost - b.cost)[0].trend, MOST_STEPS);
  }

  function settle({ trend, converged = false }: Candidate): Estimate {
    const residuals = residualsOf(trend);
    let offsetsDb = new Map<number, number>();
    // MacKay's fixed point for the variance of the offsets.
    for (let round = 0; round < 3; round++) {
      const { offsets, settled } = reduce([residuals], offsetVariance);
      const squares = [...offsets.values()].reduce((sum, offset) => sum + offset ** 2, 0);
      offsetVariance =
        (squares + OFFSET_PRIOR.cells * OFFSET_PRIOR.variance) / (settled + OFFSET_PRIOR.cells);
      offsetsDb = offsets;
    }
    const blocks = sites.flat();
    for (const block of blocks)
      for (const { index, cell } of block) residuals[index] -= offsetsDb.get(cell)!;
    return { trend, offsetsDb, converged, variogram: fitVariogram(blocks, residuals) };
  }

  const flatter = given.beamwidthDeg && { ...given, downtiltDeg: 4, verticalBeamwidthDeg: 20 };
  const rough = settle(await bestOf(flatter ? [given, flatter] : [given]));
  const strayRule = { radial, aboveDb: strayLimitDb(shadowingOf(rough.variogram)) };
  const left = samples.means(residualOf(rough.trend, links, cells, rough.offsetsDb));
  const strays = new Set(bySite.flatMap((own) => straysAmong(own, left, strayRule)));
  sites = blocksWhere((sample) => !strays.has(sample));
  await breathe();
  reduce = reducer(sites, rough.variogram);
  const straight = await descend(rough.trend, MOST_STEPS);
  const bent = await bestOf(
    [0.15, 0.5].map((share) => ({
      ...straight.trend,
      farExponent: straight.trend.exponent,
      knot: quantile(share),
    })),
  );
  // A loss that seems to flatten far out is that of a phone which has changed cell or lost it.
  const isBent =
    bent.trend.farExponent! > bent.trend.exponent &&
    bent.cost + 2 * Math.log(samples.length) + STRONG_EVIDENCE < straight.cost &&
    bent.trend.knot! < quantile(0.97);
  let fit = settle(isBent ? bent : straight);
  // What a poor trend left over passed for shadowing, and gave the prior too much weight.
  for (let used = rough; shadowingOf(fit.variogram) < REFIT_BELOW * shadowingOf(used.variogram);) {
    used = fit;
    reduce = reducer(sites, used.variogram);
    fit = settle(await descend(used.trend, MOST_STEPS));
  }
  return { ...fit, strays: [...strays], strayRule };
}
