import { F32 } from "../math/f32";
import { vectors } from "../math/floats";
import { LayoutKind, Tier } from "../model/tier";
import { Random } from "../random/random";
import { FixedLayout } from "./fixed";
import { HardCoreLayout } from "./hard-core";
import { HexagonalLayout } from "./hexagonal";
import { Layout, Start } from "./layout";
import { NineteenLayout } from "./nineteen";
import { CHUNK, Points } from "./points";
import { PoissonLayout } from "./poisson";

function layoutOf(tier: Tier, random: Random): Layout {
  switch (tier.layout) {
    case LayoutKind.Hexagonal:
      return new HexagonalLayout(random, tier.intensity);
    case LayoutKind.HardCore:
      return new HardCoreLayout(random, tier.intensity, tier.minDistance);
    case LayoutKind.Nineteen:
      return new NineteenLayout(random, tier.intensity, tier.minDistance);
    case LayoutKind.Fixed:
      return new FixedLayout(random, tier.sites);
    default:
      return new PoissonLayout(random, tier.intensity);
  }
}

/** One tier's stations in one trial: its layout, less the stations that its parent mutes. */
@final
export class Deployment {
  random: Random;
  layout: Layout;
  /** The stations that transmit. */
  live: Points;
  /** The share of stations that transmit, far from the user. */
  liveShare: f64;
  /** The squared radius about the user in which all stations are muted. */
  silence: f64 = 0;
  /** Whether the user is so near a parent that this tier may not serve. */
  barred: bool = false;
  /** Whether muted stations have to be drawn too. */
  keepsMuted: bool = false;
  private judged: i32 = 0;
  private distances: usize = vectors(CHUNK / 4);

  constructor(
    public tier: Tier,
    public parent: Deployment | null,
  ) {
    const random = new Random();
    const layout = layoutOf(tier, random);
    this.random = random;
    this.layout = layout;
    this.live = parent ? new Points() : layout.points;
    this.liveShare = tier.liveShare;
    if (this.isSparse) changetype<PoissonLayout>(layout).stopsShort = true;
  }

  /** Whether each station costs several of its parent's, so that as few as possible are drawn. */
  get isSparse(): bool {
    const parent = this.parent;
    const tier = this.tier;
    return (
      parent != null && tier.layout == LayoutKind.Poisson && tier.intensity < parent.tier.intensity
    );
  }

  get isEndless(): bool {
    return !this.isFixed && this.tier.layout != LayoutKind.Nineteen;
  }

  get isFixed(): bool {
    return this.tier.layout == LayoutKind.Fixed;
  }

  /** The parent must have begun already. */
  begin(source: Random, start: Start): void {
    this.random.forkFrom(source);
    this.layout.begin(start);
    const parent = this.parent;
    if (!parent) return;
    const radius = this.tier.muteRadius;
    this.live.count = this.judged = 0;
    parent.cover(radius * radius);
    const depth = max(0, radius - sqrt(parent.live.nearest));
    this.barred = depth > 0 && this.tier.forced;
    this.silence = depth * depth;
    if (!this.keepsMuted) this.layout.skip(this.silence);
  }

  /** Makes `live` complete out to squared distance u. */
  cover(u: f64): void {
    const all = this.layout.points;
    if (this.layout.reach < u) this.layout.extend(u);
    if (!this.parent || this.judged == all.count) return;
    this.live.reserve(all.count - this.judged);
    for (let i = this.judged; i < all.count; i += CHUNK) {
      this.live.keep(all, i, min(CHUNK, all.count - i), this.clearOfHoles(all, i));
    }
    this.judged = all.count;
    this.live.seal();
  }

  /** One bit for each of a chunk of points: whether it is outside every parent's radius. */
  clearOfHoles(points: Points, from: i32): i32 {
    const radius = this.tier.muteRadius;
    const distances = this.parent!.distancesTo(points, from, radius);
    let clear = 0;
    for (let i = 0; i < CHUNK; i += 4) {
      clear |= i32x4.bitmask(f32x4.gt(v128.load(distances + 4 * i), F32.of(radius * radius))) << i;
    }
    return clear;
  }

  /** Points.search among the live stations, drawing as many as that needs. */
  distancesTo(points: Points, from: i32, reach: f64): usize {
    const radius = points.farthestOf(from) + reach;
    this.cover(radius * radius);
    this.live.search(points, from, reach, this.distances);
    return this.distances;
  }
}
