// The twin of assembly/model. Everything in this folder follows its namesake there.
import * as kernel from "../job.js";
import type { PowerLaw } from "../link.js";

/** The thesis's tiers have one link state, so here a tier holds its power law itself. */
export type JobTier = kernel.JobTier & PowerLaw;
export type Job = Omit<kernel.Job, "tiers"> & { tiers: JobTier[] };

export function withPowerLaws(job: kernel.Job): Job {
  return { ...job, tiers: job.tiers.map((tier) => ({ ...tier, ...kernel.lossOf(tier) })) };
}

/** A v within which nothing counts, e^-40 m. A finite start keeps flat slopes finite. */
export const LEAST_V = -80;

export function slopeStart(tier: JobTier, slope: number): number {
  return slope === 0 ? -Infinity : tier.breaks[slope - 1];
}

export function slopeEnd(tier: JobTier, slope: number): number {
  return slope < tier.breaks.length ? tier.breaks[slope] : Infinity;
}

export function slopeAt({ breaks }: JobTier, v: number): number {
  let slope = 0;
  while (slope < breaks.length && v > breaks[slope]) slope++;
  return slope;
}

export function levelAt(tier: JobTier, v: number): number {
  const slope = slopeAt(tier, v);
  return tier.intercepts[slope] - tier.betas[slope] * v;
}

export function rankAt(tier: JobTier, v: number): number {
  const slope = slopeAt(tier, v);
  return tier.ranks[slope] - tier.betas[slope] * v;
}

/** The v within which a tier beats a station of `other` at v. Among equals the nearer wins. */
export function match(
  tier: JobTier,
  other: JobTier,
  v: number,
  otherSlope: number = slopeAt(other, v),
): number {
  const { betas } = tier;
  const rank = other.ranks[otherSlope];
  const beta = other.betas[otherSlope];
  for (let slope = 0; slope < betas.length; slope++) {
    const equal = matchOn(tier, slope, rank, beta, v);
    // At a breakpoint the flatter line decides, because rounding in the other would break ties.
    const isNextFlatter = slope + 1 < betas.length && betas[slope + 1] < betas[slope];
    const end = slopeEnd(tier, slope);
    if ((isNextFlatter ? matchOn(tier, slope + 1, rank, beta, v) : equal) < end)
      return Math.min(Math.max(equal, slopeStart(tier, slope)), end);
  }
  return Infinity;
}

function matchOn(tier: JobTier, slope: number, rank: number, beta: number, v: number): number {
  const lead = tier.ranks[slope] - rank + beta * v;
  return lead === 0 && tier.betas[slope] === 0 ? v : lead / tier.betas[slope];
}

/** The mean number of stations within v. */
export function countWithin(tier: JobTier, v: number): number {
  return tier.intensity * Math.max(0, Math.exp(v) - tier.heightSquared);
}

/** ∫ gain^n du beyond v, with gains relative to the level `unit`. */
export function moment(tier: JobTier, n: number, v: number, unit: number): number {
  let sum = 0;
  for (let i = slopeAt(tier, v); i < tier.betas.length; i++) {
    const from = Math.max(v, slopeStart(tier, i));
    const growth = 1 - n * tier.betas[i];
    const length = slopeEnd(tier, i) - from;
    let span = -1 / growth;
    if (length < Infinity) span = growth === 0 ? length : Math.expm1(growth * length) / growth;
    sum += Math.exp(from + n * (tier.intercepts[i] - tier.betas[i] * from - unit)) * span;
  }
  return sum;
}

/** The shape of a job's result. */
export class Groups {
  readonly stride: number;
  readonly count: number;

  constructor(private readonly job: Job) {
    this.stride = 1 + kernel.valuesPerGroup(job);
    this.count = kernel.groupCount(job);
  }

  get size(): number {
    return this.count * this.stride;
  }

  offset(tier: number, slope: number, region: number): number {
    const { grouping, tiers } = this.job;
    if (grouping === "total") return 0;
    const part = grouping === "slope" ? slope : grouping === "region" ? region : 0;
    return (part * tiers.length + tier) * this.stride;
  }
}
