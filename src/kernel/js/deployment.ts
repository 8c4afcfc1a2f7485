import type { JobTier } from "./tier.js";
import { Random } from "./random.js";

/** Points by rising distance r from the user. */
export class Points {
  readonly x: number[] = [];
  readonly y: number[] = [];
  readonly r: number[] = [];
  count = 0;

  push(x: number, y: number, r: number): void {
    this.x[this.count] = x;
    this.y[this.count] = y;
    this.r[this.count++] = r;
  }

  /** The distance search: the squared distance to the nearest point, if one is within `reach`. */
  search(x: number, y: number, r: number, reach: number): number {
    let least = Infinity;
    for (let i = 0; i < this.count && this.r[i] <= r + reach; i++) {
      if (this.r[i] < r - reach) continue;
      const dx = this.x[i] - x;
      const dy = this.y[i] - y;
      least = Math.min(least, dx * dx + dy * dy);
    }
    return least;
  }
}

/** One Poisson tier in one trial, drawn outward from the user, less what its parent mutes. */
export class Deployment {
  readonly random = new Random();
  readonly live = new Points();
  /** Every station within this squared distance has been drawn. */
  reach = 0;
  /** Whether the user is so near a parent that this tier may not serve. */
  barred = false;
  /** Uniform numbers for the next stations, the nearest last. */
  private first: number[] = [];

  constructor(
    readonly tier: JobTier,
    readonly parent: Deployment | undefined,
  ) {}

  /** Whether each station costs several of its parent's, so that as few as possible are drawn. */
  get isSparse(): boolean {
    return this.parent !== undefined && this.tier.intensity < this.parent.tier.intensity;
  }

  /** `first` holds the lattice's numbers for the nearest stations, if there are any. */
  begin(source: Random, first: number[]): void {
    const { parent, tier } = this;
    this.random.forkFrom(source);
    this.first = first.reverse();
    this.live.count = this.reach = 0;
    if (!parent) return;
    parent.cover(tier.muteRadius ** 2);
    // Everything nearer than the edge of a hole that holds the user is muted.
    const depth = Math.max(0, tier.muteRadius - parent.live.r[0]);
    this.barred = depth > 0 && tier.forced;
    this.reach = depth * depth;
  }

  /** Makes `live` complete out to squared distance u. */
  cover(u: number): void {
    while (this.reach < u) {
      this.reach -= Math.log(this.first.pop() ?? this.random.uniform()) / this.tier.intensity;
      if (this.reach > u && this.isSparse) {
        // A station past what was asked is independent of the nearer ones, so it can be forgotten.
        this.reach = u;
        return;
      }
      const r = Math.sqrt(this.reach);
      const angle = 2 * Math.PI * this.random.uniform();
      const x = r * Math.cos(angle);
      const y = r * Math.sin(angle);
      if (this.isClearOfHoles(x, y, r)) this.live.push(x, y, r);
    }
  }

  isClearOfHoles(x: number, y: number, r: number): boolean {
    if (!this.parent) return true;
    const radius = this.tier.muteRadius;
    this.parent.cover((r + radius) * (r + radius));
    return this.parent.live.search(x, y, r, radius) > radius * radius;
  }
}
