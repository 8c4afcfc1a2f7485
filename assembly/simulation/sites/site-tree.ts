// The users' area, halved again and again into patches. A patch lists the sites that are near it
// and interpolates the sums over all others, so a trial meets about as many however many there are.
import { Patch } from "../../links/patch";
import { Rectangle } from "../../links/far-sums";
import { Stations } from "../../links/stations";
import { stillWorking } from "../../model/progress";
import { Tier } from "../../model/tier";
import { FarSiteRule } from "./far-site-rule";

/** Empirical: with this few near sites, a patch costs a trial about as much as all else. */
const FEW = 96;
/** So far that its squared distance counts as no station. */
export const NOWHERE: f32 = 1e16;

@final
export class SiteNode {
  /** The halves. Where there is none, this patch stands for it. */
  low: SiteNode | null = null;
  high: SiteNode | null = null;
  /** The near sites, from the patch's middle. A whole vector of absent ones follows them. */
  x: usize = 0;
  y: usize = 0;
  vectors: i32 = 0;

  constructor(public patch: Patch) {}

  get isWide(): bool {
    return this.patch.halfWidth > this.patch.halfHeight;
  }

  /** Keeps the near sites, which are the first of the stations only for now. */
  list(stations: Stations): void {
    const count = this.patch.near[0];
    this.vectors = (count + 3) >> 2;
    const length = 4 * this.vectors + 4;
    this.x = heap.alloc(8 * length);
    this.y = this.x + 4 * length;
    for (let i = 0; i < length; i++) {
      store<f32>(this.x + 4 * i, i < count ? <f32>(stations.x(i) - this.patch.x) : NOWHERE);
      store<f32>(this.y + 4 * i, i < count ? <f32>(stations.y(i) - this.patch.y) : NOWHERE);
    }
  }
}

@final
export class SiteTree {
  private stations: Stations[];
  private root!: SiteNode;

  /** `box` holds every user. */
  constructor(
    tier: Tier,
    box: Rectangle,
    private rule: FarSiteRule,
  ) {
    this.stations = [new Stations(tier)];
    this.root = this.closeInOn(box);
  }

  /** The smallest patch that holds a place. */
  find(x: f64, y: f64): SiteNode {
    let node = this.root;
    for (let half: SiteNode | null = node; half;) {
      node = half;
      const isLow = node.isWide ? x < node.patch.x : y < node.patch.y;
      half = isLow ? node.low : node.high;
    }
    return node;
  }

  /** From all sites down to the box, which may be a mere point, by patches about its middle. */
  private closeInOn(box: Rectangle): SiteNode {
    const stations = this.stations[0];
    let patch = new Patch(this.stations);
    patch.x = box.x;
    patch.y = box.y;
    let half = 0.0;
    for (let i = 0; i < stations.count; i++)
      half = max(half, max(abs(stations.x(i) - box.x), abs(stations.y(i) - box.y)));
    for (; patch.near[0] > FEW; half /= 2) {
      const width = max(half, box.halfWidth);
      const height = max(half, box.halfHeight);
      const inner = this.narrowed(patch, box.x, box.y, width, height);
      if (!inner) break;
      if (half <= min(box.halfWidth, box.halfHeight)) return this.grow(inner, 1);
      patch = inner;
    }
    const node = new SiteNode(patch);
    node.list(stations);
    return node;
  }

  /** `share` is the patch's part of the box. */
  private grow(patch: Patch, share: f64): SiteNode {
    const stations = this.stations[0];
    const node = new SiteNode(patch);
    const near = patch.near[0];
    // A patch that few users fall in may have more. That holds the tree to about a leaf a site.
    if (near > FEW && share * stations.count * near > 4 * FEW) {
      stillWorking();
      node.low = this.half(node, -1, share);
      node.high = this.half(node, 1, share);
    }
    if (!node.low || !node.high) node.list(stations);
    return node;
  }

  private half(node: SiteNode, side: f64, share: f64): SiteNode | null {
    const patch = node.patch;
    const width = node.isWide ? patch.halfWidth / 2 : patch.halfWidth;
    const height = node.isWide ? patch.halfHeight : patch.halfHeight / 2;
    const x = patch.x + side * (patch.halfWidth - width);
    const y = patch.y + side * (patch.halfHeight - height);
    const inner = this.narrowed(patch, x, y, width, height);
    return inner ? this.grow(inner, share / 2) : null;
  }

  /** Null if the far sites of such a patch would matter too much to be taken together. */
  private narrowed(parent: Patch, x: f64, y: f64, halfWidth: f64, halfHeight: f64): Patch | null {
    const patch = new Patch(this.stations);
    patch.x = x;
    patch.y = y;
    patch.halfWidth = halfWidth;
    patch.halfHeight = halfHeight;
    patch.inherit(parent);
    return patch.near[0] == parent.near[0] || this.rule.allows(patch, this.stations[0])
      ? patch
      : null;
  }
}
