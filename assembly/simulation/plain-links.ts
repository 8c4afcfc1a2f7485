import { User } from "../channel/user";
import { Deployment } from "../layouts/deployment";
import { F32 } from "../math/f32";
import { Job, Measure } from "../model/job";
import { LayoutKind } from "../model/tier";
import { isAllRayleigh } from "../receiver/chances";
import { Reception } from "../receiver/reception";
import { BestServer } from "./best-server";
import { FarField } from "./far-field";
import { TierLinks } from "./tier-links";

/** Empirical: where fading is averaged over a Poisson tier, this few do as well as the usual many. */
const AVERAGED_MARGIN: f64 = 8;
const AVERAGED_STATIONS: f64 = 8;
/** Empirical: smaller steps of the cut cost more tests than they save stations. */
const GROWTH = 1.125;
/** More than float32 can shift a rank, so that a station at the cut is surely beaten. */
const RANK_ROUNDING = 1e-3;

/** A tier whose levels fall with distance alone, so that its nearest station is its best. */
@final
export class PlainLinks extends TierLinks {
  private far: FarField;
  private isApart: bool = false;

  constructor(job: Job, index: i32, deployment: Deployment, reception: Reception) {
    super(job, index, deployment, reception);
    const tier = deployment.tier;
    this.far = new FarField(deployment, reception.channels[index]);
    this.isApart = this.standsApart;
    const isAveraged = job.measure == Measure.Coverage && !job.counting && !job.maxSinr;
    const isPoisson = tier.layout == LayoutKind.Poisson && tier.mutedBy < 0;
    if (isAveraged && isPoisson && tier.interfering == 1 && isAllRayleigh(job)) {
      this.margin = AVERAGED_MARGIN;
      this.drawAtLeast(AVERAGED_STATIONS);
    }
  }

  draw(user: User, best: BestServer): void {
    const deployment = this.deployment;
    const near = this.near;
    const cut = deployment.isEndless ? this.drawOutward(best) : 0;
    if (!deployment.isEndless) deployment.cover(0);
    near.placeByDistance(deployment.live);
    near.isBarred = deployment.barred;
    this.channel.evaluate(near, user);
    if (near.count > 0 && !near.isBarred) {
      const link = near.u.indexOfLeast(near.count, 1);
      const v = this.channel.gain.logDistance(f32x4.splat(near.u.get(link)));
      best.enter(near, link, this.rankAt(v), F32.first(v));
    }
    if (!this.interferes || !deployment.isEndless) return;
    const floor = best.floors[deployment.tier.band];
    this.far.settle(deployment.parent ? cut : deployment.layout.rest, floor);
    this.setFarField(this.far, best);
  }

  private rankAt(v: v128): f64 {
    return this.isNearest ? -F32.first(v) : F32.first(this.channel.gain.rank(v));
  }

  /** Draws until the rest can neither matter singly nor serve, and returns that cut. */
  private drawOutward(best: BestServer): f64 {
    const deployment = this.deployment;
    let u = max(deployment.layout.reach, deployment.silence + this.leastArea);
    for (; u < Infinity; u *= GROWTH) {
      deployment.cover(u);
      u = deployment.layout.reach;
      this.far.estimate(u);
      if (!this.mattersSingly(best) && !this.mayHideServer(u, best)) break;
    }
    return u;
  }

  /** Whether a station at the cut is too large a part of the far field. */
  private mattersSingly(best: BestServer): bool {
    const floor = best.floors[this.deployment.tier.band];
    return this.interferes && this.margin * F32.wideExp2(this.far.unit) > floor + this.far.mean;
  }

  /** Whether a station beyond squared distance u could change the user's server or group. */
  private mayHideServer(u: f64, best: BestServer): bool {
    const deployment = this.deployment;
    const gain = this.channel.gain;
    const hasStation = deployment.live.count > 0;
    if (!hasStation && u < this.lastSlope) return true;
    if (deployment.barred || (hasStation && !this.job.maxSinr)) return false;
    if (this.job.blankedTier >= 0 && !hasStation && this.far.unit > best.strongest) return true;
    let rival = best.rank;
    if (hasStation) {
      const own = this.rankAt(gain.logDistance(F32.of(deployment.live.nearest)));
      rival = this.isApart ? own : max(rival, own);
    }
    const atCut = this.isNearest
      ? this.rankAt(gain.logDistance(F32.of(u)))
      : this.far.unit + this.bias;
    return atCut + this.headroom >= rival - RANK_ROUNDING;
  }
}
