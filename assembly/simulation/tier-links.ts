import { Channel } from "../channel/channel";
import { Links } from "../channel/links";
import { User } from "../channel/user";
import { Deployment } from "../layouts/deployment";
import { Association, Grouping, Job } from "../model/job";
import { LayoutKind } from "../model/tier";
import { needsInterference } from "../receiver/meter";
import { Reception } from "../receiver/reception";
import { BestServer } from "./best-server";
import { FarField } from "./far-field";

/**
 * Stations are drawn until one more would add under 1/MARGIN of the far field and the noise.
 * What three moments then miss is below 0.3/MARGIN³ in coverage, and as a rule far below.
 */
const MARGIN: f64 = 32;
/** Under max-SINR, drawing also goes on until a station is 2^-6 of the strongest. */
const FADING_HEADROOM: f64 = 6;

/** The links from one tier to the user: enough drawn ones, and a far field for the rest. */
export abstract class TierLinks {
  channel: Channel;
  protected near: Links;
  protected interferes: bool;
  protected margin: f64;
  protected headroom: f64;
  protected bias: f64;
  protected isNearest: bool;
  /** The squared radius that is drawn in any case, past the part that muting empties. */
  protected leastArea: f64 = 0;
  /** Where a region depends on the nearest station: the squared distance of the last breakpoint. */
  protected lastSlope: f64;

  constructor(
    protected job: Job,
    protected index: i32,
    public deployment: Deployment,
    protected reception: Reception,
  ) {
    const tier = job.tiers[index];
    const channel = reception.channels[index];
    const near = channel.newLinks();
    const edge = job.fractionalReuse;
    this.channel = channel;
    this.near = near;
    this.interferes = needsInterference(job) && tier.interfering > 0;
    // An edge band has a part of the far field, and a K-th server is weaker than a first.
    this.margin = max(MARGIN * (edge ? edge.reuse : 1), 8.0 * job.atLeast);
    this.headroom = job.maxSinr ? FADING_HEADROOM : 0;
    this.bias = tier.loss.bias * Math.LOG2E;
    this.isNearest = job.association == Association.Nearest;
    this.lastSlope =
      job.grouping == Grouping.Region ? Math.exp(tier.loss.start(tier.loss.slopes - 1)) : 0;
    reception.blocks.push(near);
    // Empirical: regular layouts need more rings before their far field is even.
    this.drawAtLeast(!needsInterference(job) ? 8 : tier.layout == LayoutKind.Poisson ? 24 : 96);
  }

  protected drawAtLeast(stations: f64): void {
    const job = this.job;
    const deployment = this.deployment;
    if (job.maxSinr) stations = max(stations, max(64.0 * job.reuse, 16.0 * job.atLeast));
    this.leastArea =
      stations / (deployment.isSparse ? deployment.parent! : deployment).tier.intensity;
  }

  /** Draws the links, enters them for association, and sets the tier's far field. */
  abstract draw(user: User, best: BestServer): void;

  /** Whether a far station could matter to association although it is not the best of all tiers. */
  protected get standsApart(): bool {
    const job = this.job;
    let differ = false;
    for (let k = 0; job.maxSinr && k < job.tiers.length; k++)
      differ = differ || job.tiers[k].band > 0 || job.tiers[k].thresholdScale != 1;
    return differ;
  }

  protected setFarField(far: FarField, best: BestServer): void {
    this.reception.setFarField(this.index, far.moments, far.unit);
    if (this.index != this.job.blankedTier) best.floors[this.deployment.tier.band] += far.mean;
  }
}
