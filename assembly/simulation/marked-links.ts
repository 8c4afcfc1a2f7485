import { ABSENT, Links } from "../channel/links";
import { User } from "../channel/user";
import { Deployment } from "../layouts/deployment";
import { CHUNK } from "../layouts/points";
import { F32 } from "../math/f32";
import { Job } from "../model/job";
import { Reception } from "../receiver/reception";
import { BestServer } from "./best-server";
import { MarkedFarField } from "./marked-far-field";
import { TierLinks } from "./tier-links";

/** A tier whose levels depend on more than distance: on states, shadowing, antennas and the like. */
@final
export class MarkedLinks extends TierLinks {
  private far: MarkedFarField | null = null;
  private isApart: bool = false;

  constructor(job: Job, index: i32, deployment: Deployment, reception: Reception) {
    super(job, index, deployment, reception);
    this.isApart = this.standsApart;
    if (deployment.isEndless) {
      const far = new MarkedFarField(job, deployment, this.channel);
      this.far = far;
      reception.blocks.push(far.strong);
    }
  }

  draw(user: User, best: BestServer): void {
    const deployment = this.deployment;
    const far = this.far;
    const octave = far ? this.chooseCut(best) : 0;
    const cut = far ? F32.wideExp2(octave) : Infinity;
    this.drawNear(user, cut);
    const own = this.compete(this.near, best);
    if (!far) return;
    const floor = best.floors[deployment.tier.band];
    far.split(user, octave, this.ceiling(best, own), floor, this.interferes ? this.margin : 0);
    far.strong.isBarred = deployment.barred;
    if (!this.isNearest) this.compete(far.strong, best);
    if (!this.interferes) return;
    far.settle(cut, floor);
    this.setFarField(far, best);
  }

  /** Cuts are whole powers of 2 in squared distance, where the far field's rings start. */
  private chooseCut(best: BestServer): i32 {
    const deployment = this.deployment;
    let octave = <i32>ceil(Math.log2(deployment.silence + this.leastArea));
    for (let u = F32.wideExp2(octave); ; u *= 2, octave++) {
      deployment.cover(u);
      const isBeaten = this.isNearest ? -best.rank < octave : best.rank > -Infinity;
      if (deployment.live.nearest <= u) break;
      if (u >= this.lastSlope && (deployment.barred || isBeaten)) break;
    }
    return octave;
  }

  private drawNear(user: User, cut: f64): void {
    const deployment = this.deployment;
    const near = this.near;
    // A cell is found by its site's number, so muted sites keep their places.
    const keepsMuted = this.channel.cells != null;
    if (cut == Infinity) deployment.cover(0);
    near.place(keepsMuted ? deployment.layout.points : deployment.live);
    if (cut < Infinity) near.keepWithin(cut);
    near.isBarred = deployment.barred;
    near.drawMarks(this.channel.marks, deployment.random);
    this.channel.evaluate(near, user);
    for (let i = 0, live = 0; keepsMuted && deployment.parent && i < near.count; i++) {
      if (i % CHUNK == 0) live = deployment.clearOfHoles(deployment.layout.points, i);
      if ((live >> (i % CHUNK)) & 1) continue;
      near.drop(i);
      near.v.set(i, Infinity);
    }
  }

  /** Enters a block's best link, and returns its level. */
  private compete(links: Links, best: BestServer): f64 {
    if (links.count == 0 || links.isBarred) return -Infinity;
    const link = this.isNearest ? links.bestOfNearest() : links.levels.indexOfLeast(links.size, -1);
    const level = <f64>links.levels.get(link);
    if (level < ABSENT / 2) return -Infinity;
    const v = <f64>links.v.get(links.stationOf(link));
    best.enter(links, link, this.isNearest ? -v : level + this.bias, v);
    return level;
  }

  /** No far station below this level can change the user's server or group. */
  private ceiling(best: BestServer, own: f64): f64 {
    if (this.deployment.barred || this.isNearest) return Infinity;
    const rival = this.isApart && own > -Infinity ? own : best.rank - this.bias;
    return (this.job.blankedTier < 0 ? rival : min(rival, best.strongest)) - this.headroom;
  }
}
