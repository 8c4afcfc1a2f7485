import type { Job, JobTier } from "../job.js";
import type { Deployment } from "./deployment.js";
import type { Success } from "./success.js";
import { levelAt, moment, rankAt, slopeStart } from "./tier.js";

/** Stations are drawn until one more would add under 1/MARGIN of the far field and the noise. */
const MARGIN = 32;
/** For a tier that radial.ts could take, which draws no more. */
const PLAIN_MARGIN = 8;
/** The fraction of a turn between probes, which spreads any number of them evenly. */
const GOLDEN = 0.381966011;

/** The best server so far, and the interference and noise known to be there whoever serves. */
export interface Standing {
  tier: number;
  rank: number;
  v: number;
  floor: number;
}

/** The links from one tier to the user: enough drawn ones, and a far field for the rest. */
export class TierLinks {
  /** How many of the live stations are links. */
  count = 0;
  private readonly tier: JobTier;
  /** The far field starts at `cut`. Up to `outer`, its live share is the measured one. */
  private cut = 0;
  private outer = 0;
  private measured = 1;

  constructor(
    private readonly job: Job,
    private readonly index: number,
    readonly deployment: Deployment,
  ) {
    this.tier = deployment.tier;
  }

  /** The v of a live station, or infinity if there are not that many. */
  v(i: number): number {
    const { live } = this.deployment;
    return i < live.count ? this.logDistance(live.r[i] * live.r[i]) : Infinity;
  }

  private logDistance(u: number): number {
    return Math.log(u + this.tier.heightSquared);
  }

  /** The mean interference from beyond squared distance u, if no station were muted. */
  private meanBeyond(u: number): number {
    return (
      this.tier.intensity * this.tier.interfering * moment(this.tier, 1, this.logDistance(u), 0)
    );
  }

  draw(standing: Standing): void {
    const { deployment, tier } = this;
    const interferes = this.job.thresholds.length > 0 && tier.interfering > 0;
    const lastSlope =
      this.job.grouping === "region" ? slopeStart(tier, tier.breaks.length) : -Infinity;
    const isPlain = !this.job.counting && !deployment.parent && tier.interfering === 1;
    const margin = isPlain ? PLAIN_MARGIN : MARGIN;
    const stations = !interferes ? 8 : isPlain ? 16 : 24;
    const { intensity } = deployment.isSparse ? deployment.parent!.tier : tier;
    for (let u = deployment.reach + stations / intensity; ; u = 1.125 * this.cut) {
      deployment.cover(u);
      this.cut = deployment.reach;
      const v = this.logDistance(this.cut);
      const floor = standing.floor + tier.liveShare * this.meanBeyond(this.cut);
      if (interferes && margin * Math.exp(levelAt(tier, v)) > floor) continue;
      if (deployment.live.count > 0) break;
      if (v >= lastSlope && (deployment.barred || rankAt(tier, v) < standing.rank)) break;
    }
    this.count = deployment.live.count;
    if (this.count > 0 && !deployment.barred) this.compete(standing, this.v(0));
    if (interferes) this.settle(standing);
  }

  private compete(standing: Standing, v: number): void {
    const rank = rankAt(this.tier, v);
    if (rank < standing.rank || (rank === standing.rank && v >= standing.v)) return;
    standing.tier = this.index;
    standing.rank = rank;
    standing.v = v;
  }

  /** Known holes lie in the ring just beyond the cut, so there the live share is measured. */
  private settle(standing: Standing): void {
    const { tier, cut } = this;
    const { parent } = this.deployment;
    if (!parent) {
      standing.floor += this.meanBeyond(cut);
      return;
    }
    const known = Math.min(Math.sqrt(parent.reach) - tier.muteRadius, 30 * Math.sqrt(cut));
    this.outer = Math.max(Math.sqrt(cut) + 2 * tier.muteRadius, known) ** 2;
    const rest = this.meanBeyond(this.outer);
    const ring = this.meanBeyond(cut) - rest;
    this.measured = this.probe(ring / (standing.floor + tier.liveShare * ring));
    standing.floor += this.measured * ring + tier.liveShare * rest;
  }

  /** The live share of the ring, weighted by gain, from a spiral of probes turned at random. */
  private probe(importance: number): number {
    const { deployment, tier } = this;
    const perUnit = tier.betas[tier.breaks.length] > 1.7 ? 48 : 256;
    const count = 16 * Math.min(128, Math.ceil((perUnit / 16) * importance) || 1);
    const step = Math.log(this.outer / this.cut) / count;
    const turn = deployment.random.uniform();
    let all = 0;
    let live = 0;
    for (let index = 1 - deployment.random.uniform(); index < count; index++) {
      const u = this.cut * Math.exp(index * step);
      const r = Math.sqrt(u);
      const angle = 2 * Math.PI * (turn + index * GOLDEN);
      const weight = u * Math.exp(levelAt(tier, this.logDistance(u)));
      all += weight;
      if (deployment.isClearOfHoles(r * Math.cos(angle), r * Math.sin(angle), r)) live += weight;
    }
    return live / all;
  }

  addFarField(success: Success, server: number): void {
    const { tier } = this;
    if (tier.interfering === 0) return;
    success.addFarField(tier, this.logDistance(this.cut), server, this.measured);
    if (!this.deployment.parent) return;
    const dispersion = 1 + (tier.interfering * (tier.dispersion - 1)) / 2;
    success.addFarField(tier, this.logDistance(this.outer), server, -this.measured);
    success.addFarField(tier, this.logDistance(this.outer), server, tier.liveShare, dispersion);
  }
}
