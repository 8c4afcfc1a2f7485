import type { Job, JobTier } from "./tier.js";
import type { Deployment } from "./deployment.js";
import type { Success } from "./success.js";
import { levelAt, moment, rankAt, slopeAt, slopeStart } from "./tier.js";

/** Stations are drawn until one more would add under 1/MARGIN of the far field and the noise. */
const MARGIN = 32;
/** For a tier that radial.ts could take, which draws no more. */
const PLAIN_MARGIN = 8;
/** The fraction of a turn between probes, which spreads any number of them evenly. */
const GOLDEN = 0.381966011;

/** The best server so far, and the interference and noise known to be there whoever serves. */
export interface BestServer {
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
  /** The far field starts at `cut`. Up to `outer`, each moment has a measured live share. */
  private cut = 0;
  private outer = 0;
  private measured: number[] = [1, 1, 1];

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

  draw(best: BestServer): void {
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
      const floor = best.floor + tier.liveShare * this.meanBeyond(this.cut);
      if (interferes && margin * Math.exp(levelAt(tier, v)) > floor) continue;
      if (deployment.live.count > 0) break;
      if (v >= lastSlope && (deployment.barred || rankAt(tier, v) < best.rank)) break;
    }
    this.count = deployment.live.count;
    if (this.count > 0 && !deployment.barred) this.compete(best, this.v(0));
    if (interferes) this.settle(best);
  }

  private compete(best: BestServer, v: number): void {
    const rank = rankAt(this.tier, v);
    if (rank < best.rank || (rank === best.rank && v >= best.v)) return;
    best.tier = this.index;
    best.rank = rank;
    best.v = v;
  }

  /** Known holes lie in the ring just beyond the cut, so there the live share is measured. */
  private settle(best: BestServer): void {
    const { tier, cut } = this;
    const { parent } = this.deployment;
    if (!parent) {
      best.floor += this.meanBeyond(cut);
      return;
    }
    // Empirical. With a steep slope the far field is a small part of the interference.
    const [holes, probes] = tier.betas[tier.breaks.length] > 1.7 ? [12, 32] : [48, 160];
    const reach = Math.sqrt(holes / parent.tier.intensity);
    const known = Math.min(reach - tier.muteRadius, 30 * Math.sqrt(cut));
    this.outer = Math.max(Math.sqrt(cut) + 2 * tier.muteRadius, known) ** 2;
    const rest = this.meanBeyond(this.outer);
    const ring = this.meanBeyond(cut) - rest;
    this.measured = this.probe((probes * ring) / (best.floor + tier.liveShare * ring));
    best.floor += this.measured[0] * ring + tier.liveShare * rest;
  }

  /** The ring's live share for each moment, from a spiral of probes turned at random. */
  private probe(wanted: number): number[] {
    const { deployment, tier, cut } = this;
    const width = Math.max(1, Math.log2(this.outer / cut) / 4);
    const count = 16 * Math.min(128, Math.ceil((wanted * width) / 16) || 1);
    // Probes are even in u^-decay, which gives each about the same part of the interference.
    const start = this.logDistance(cut);
    const flattest = Math.min(tier.betas[slopeAt(tier, start)], tier.betas[tier.breaks.length]);
    const decay = Math.min(Math.max(flattest - 1, 0.05), 1.5);
    const step = ((this.outer / cut) ** -decay - 1) / count;
    const unit = levelAt(tier, start);
    const turn = deployment.random.uniform();
    const [all, live] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (let index = 1 - deployment.random.uniform(); index < count; index++) {
      const power = 1 + index * step;
      const u = cut * Math.exp(-Math.log(power) / decay);
      const r = Math.sqrt(u);
      const angle = 2 * Math.PI * (turn + index * GOLDEN);
      const isClear = deployment.isClearOfHoles(r * Math.cos(angle), r * Math.sin(angle), r);
      const gain = Math.exp(levelAt(tier, this.logDistance(u)) - unit);
      for (let n = 0, weight = (u / power) * gain; n < 3; n++, weight *= gain) {
        all[n] += weight;
        if (isClear) live[n] += weight;
      }
    }
    return live.map((sum, n) => sum / all[n]);
  }

  addFarField(success: Success, server: number): void {
    const { tier, measured } = this;
    if (tier.interfering === 0) return;
    success.addFarField(tier, this.logDistance(this.cut), server, measured);
    if (!this.deployment.parent) return;
    const dispersion = 1 + (tier.interfering * (tier.dispersion - 1)) / 2;
    const changes = measured.map((share, n) => tier.liveShare * dispersion ** n - share);
    success.addFarField(tier, this.logDistance(this.outer), server, changes);
  }
}
