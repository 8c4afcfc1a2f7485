// How much of an endless network has to be drawn. Levels and octaves are logarithms to base 2.
import { Channel } from "../channel/channel";
import { Association, Job } from "../model/job";
import { stillWorking } from "../model/progress";
import { LayoutKind, Tier } from "../model/tier";
import { needsInterference } from "../receiver/meter";
import { Reach } from "./reach";

/**
 * Interferers are drawn until the squares of the rest, each over the typical interference and at
 * most 1, add up to this. The far field's moments miss a part of that, so it bounds the bias.
 */
const FAR_VARIANCE: f64 = 1e-4;
/** Interferers rarer than this do not widen the network further. */
const RAREST: f64 = 1e-3;

export function isEndless(tier: Tier): bool {
  return tier.layout != LayoutKind.Fixed && tier.layout != LayoutKind.Nineteen;
}

@final
export class Horizon {
  reaches: Reach[] = [];
  /** For each tier: the squared distance within which nearly all its users are. */
  cells: Float64Array = new Float64Array(0);
  /** For each serving tier: the level of the interference and noise, as a rule. */
  floors: i32[] = [];
  /** The greatest squared distance that a search or a sum needs. */
  widest: f64 = 0;
  /** The same for all but the largest cells. */
  private usualCells: Float64Array = new Float64Array(0);
  private cuts: i32[] = [];
  private lowest: i32 = 0;
  /** For each tier: its share of cells that interfere, and its users' transmit level, roughly. */
  private sending: Float64Array = new Float64Array(0);
  private sent: Float64Array = new Float64Array(0);

  constructor(
    private job: Job,
    channels: Channel[],
  ) {
    const count = job.tiers.length;
    let intensity = 0.0;
    for (let k = 0; k < count; k++) intensity += job.tiers[k].intensity;
    this.lowest = <i32>floor(Math.log2(1e-3 / intensity));
    for (let k = 0; k < count; k++) this.reaches.push(new Reach(job, channels[k], this.lowest));
    this.cells = new Float64Array(count);
    this.sending = new Float64Array(count);
    this.usualCells = new Float64Array(count);
    this.sent = new Float64Array(count);
    if (job.uplink && job.uplink!.isDecoupled) this.sizeCells(false);
    this.sizeCells(job.uplink != null && job.uplink!.isDecoupled);
    for (let k = 0; k < count; k++) this.floors.push(this.floorAt(k));
    for (let k = 0; k < count; k++) {
      for (let j = 0; j < count; j++) this.cuts.push(this.findCut(k, j));
      stillWorking();
    }
  }

  /** The octave of squared distance out to which tier j's interferers are drawn for tier k. */
  cut(k: i32, j: i32): i32 {
    return this.cuts[k * this.job.tiers.length + j];
  }

  /** The level, in the terms of the channel that carries them, up to which the rest are counted. */
  farLevel(k: i32, j: i32): i32 {
    // Empirical: the few stations above this would spoil the moments more than their absence does.
    return this.floors[j == this.job.blankedTier ? j : k] + this.shift(k, j) + 2;
  }

  /** A tier's level for a rank: with bias, or in the decoupled uplink the loss turned round. */
  private levelOf(k: i32, rank: i32, isByLoss: bool): i32 {
    const tier = this.job.tiers[k];
    const shift = isByLoss ? tier.power : -tier.loss.bias;
    return rank + <i32>nearest(shift * Math.LOG2E);
  }

  /** Real sites count for nothing in an endless tier's sizes, since a user may be far from them. */
  private liveShare(k: i32): f64 {
    const tier = this.job.tiers[k];
    return !isEndless(tier) ? 1e-9 : tier.liveShare < 0 ? 0.3 : max(1e-9, tier.liveShare);
  }

  private stationsAbove(k: i32, rank: i32, isByLoss: bool): f64 {
    return this.reaches[k].above(this.lowest, this.levelOf(k, rank, isByLoss));
  }

  /** The greatest rank that this many stations are above. */
  private rankWith(stations: f64, isByLoss: bool): i32 {
    const tiers = this.job.tiers;
    let hasEndless = false;
    for (let k = 0; k < tiers.length; k++) hasEndless = hasEndless || isEndless(tiers[k]);
    let rank = -1024;
    for (let step = 1024; step > 0; step >>= 1) {
      let sum = 0.0;
      for (let k = 0; k < tiers.length; k++)
        sum += (hasEndless ? this.liveShare(k) : 1) * this.stationsAbove(k, rank + step, isByLoss);
      if (sum >= stations) rank += step;
    }
    return rank;
  }

  private sizeCells(isByLoss: bool): void {
    const job = this.job;
    const uplink = job.uplink;
    const typical = this.rankWith(2, isByLoss);
    const weak = this.rankWith(8, isByLoss);
    const weakest = this.rankWith(32, isByLoss);
    let stations = 0.0;
    for (let k = 0; k < job.tiers.length; k++)
      stations += this.liveShare(k) * this.stationsAbove(k, typical, isByLoss);
    for (let k = 0; k < job.tiers.length; k++) {
      const tier = job.tiers[k];
      const level = this.levelOf(k, typical, isByLoss);
      const reach = this.reaches[k];
      // At least 16 stations of all tiers lie within this.
      const byDistance = job.association == Association.Nearest ? 2 ** (this.lowest + 15.0) : 0;
      const least = max(reach.beyond(level, 1e-3), byDistance);
      this.usualCells[k] = max(least, reach.beyond(this.levelOf(k, weak, isByLoss), 0.1));
      this.cells[k] = max(this.usualCells[k], reach.beyond(this.levelOf(k, weakest, isByLoss), 1));
      if (isEndless(tier)) this.widest = max(this.widest, this.cells[k]);
      const share = this.stationsAbove(k, typical, isByLoss) / stations;
      const users = (job.userDensity * share * Math.PI) / tier.intensity;
      const needsUsers = uplink ? job.userDensity > 0 : tier.sleeps;
      const sending = tier.interfering * (needsUsers ? users / (1 + users) : 1);
      const loss = tier.power - level * Math.LN2;
      const sent = uplink ? min(uplink.maxPower, uplink.target + uplink.compensation * loss) : 0;
      this.sending[k] = tier.interfering == 0 ? 0 : this.liveShare(k) * max(RAREST, sending);
      this.sent[k] = sent * Math.LOG2E;
    }
  }

  /** What turns a level received by tier k's link from tier j into one of its channel's own. */
  private shift(k: i32, j: i32): i32 {
    return this.job.uplink ? <i32>nearest(this.job.tiers[k].power * Math.LOG2E - this.sent[j]) : 0;
  }

  /**
   * Σ gain^n over tier j's interferers beyond a cut and below a level, as a link of tier k hears
   * them. Each of those that may be above the level counts for `strong`.
   */
  private heard(k: i32, j: i32, cut: i32, level: i32, n: i32, strong: f64): f64 {
    const job = this.job;
    const own = job.uplink ? k : j;
    const reach = this.reaches[own];
    const above = reach.above(cut, level + this.shift(k, j)) / job.tiers[own].intensity;
    const weak = reach.weak(cut, level + this.shift(k, j), n);
    return job.tiers[j].intensity * this.sending[j] * (strong * above + weak);
  }

  /** Noise and interference over a level. Strong stations count little, as a user may have none. */
  private steadyAt(k: i32, level: i32): f64 {
    const job = this.job;
    const tiers = job.tiers;
    const noise = job.uplink ? job.uplink!.noise : job.noiseOf(tiers[k]);
    let sum = noise == 0 ? 0 : noise * 2 ** -(<f64>level);
    for (let j = 0; j < tiers.length; j++) {
      if (tiers[j].band == tiers[k].band && (j != job.blankedTier || j == k))
        sum += this.heard(k, j, this.lowest, level, 1, 1e-3);
    }
    return sum;
  }

  private floorAt(k: i32): i32 {
    let level = -1024;
    for (let step = 1024; step > 0; step >>= 1) {
      // A few stations in sight can fill one level and leave those 24 dB below it empty.
      if (min(this.steadyAt(k, level + step), this.steadyAt(k, level + step - 8)) >= 1)
        level += step;
    }
    return level;
  }

  private findCut(k: i32, j: i32): i32 {
    const job = this.job;
    const isBalanced = job.association == Association.LoadAware;
    // Other cells' users keep away from a station, out to the size of its cell.
    let cut = <i32>Math.log2(max(this.usualCells[j], job.uplink ? this.usualCells[k] : 0));
    if (isBalanced) cut = max(cut, <i32>Math.log2(this.cells[j]));
    const isHeard = job.tiers[j].band == job.tiers[k].band && isEndless(job.tiers[j]);
    if (!isHeard || !(isBalanced || needsInterference(job))) return cut;
    // Users' powers spread about the typical one. A blanked tier is heard with the others.
    const level = job.uplink ? this.floors[k] - 1 : this.floors[j == job.blankedTier ? j : k];
    while (cut < 90 && this.heard(k, j, cut, level, 2, 1) > FAR_VARIANCE) cut++;
    this.widest = max(this.widest, 2 ** <f64>cut);
    return cut;
  }
}
