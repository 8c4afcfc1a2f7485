import { Floats } from "../math/floats";
import { Random } from "../random/random";
import { Layout, Start } from "./layout";
import { Points } from "./points";
import { PoissonLayout } from "./poisson";

/**
 * Matérn's second hard-core process: Poisson proposals with uniform marks, of which one stays
 * if no proposal within the minimum distance has a lower mark.
 */
@final
export class HardCoreLayout extends Layout {
  private proposals: PoissonLayout;
  private marks: Floats = new Floats();
  /** The mean number of proposals within the minimum distance of a point. */
  private crowding: f64;
  /** The next proposal to judge, and the first that can be its neighbour. */
  private next: i32 = 0;
  private window: i32 = 0;
  private anchorX: f64 = 0;
  private anchorY: f64 = 0;
  private anchorMark: f64 = 0;

  constructor(
    random: Random,
    intensity: f64,
    private distance: f64,
  ) {
    super(random);
    const crowding = -Math.log1p(-intensity * distance * distance);
    this.crowding = crowding;
    this.proposals = new PoissonLayout(random, crowding / (distance * distance));
  }

  begin(start: Start): void {
    this.points.count = this.next = this.window = 0;
    this.reach = 0;
    this.proposals.restart();
    this.anchorX = start.anchored ? start.anchorX : Infinity;
    this.anchorY = start.anchorY;
    if (!start.anchored) return;
    // A station known to stay has a mark m of density ∝ e^(-crowding·m).
    this.anchorMark =
      -Math.log1p(this.random.uniform() * Math.expm1(-this.crowding)) / this.crowding;
    this.points.push(start.anchorX, start.anchorY);
  }

  extend(u: f64): void {
    if (u <= this.reach) return;
    const all = this.proposals.points;
    const marked = all.count;
    const margin = sqrt(u) + this.distance;
    this.proposals.extend(margin * margin);
    this.marks.reserve(all.count);
    this.random.uniforms(this.marks.data + 4 * marked, (all.count - marked) >> 2);
    for (let i = marked; i < all.count; i++) {
      // Given that the anchor stays, its lower-marked neighbours were never proposed.
      if (this.isByAnchor(i) && this.marks.get(i) < this.anchorMark) this.marks.set(i, 2);
    }
    for (; this.next < all.count && all.u.get(this.next) <= u; this.next++) {
      if (this.stays(this.next)) this.points.push(all.x.get(this.next), all.y.get(this.next));
    }
    this.reach = u;
    this.points.seal();
  }

  private isByAnchor(i: i32): bool {
    const dx = this.proposals.points.x.get(i) - this.anchorX;
    const dy = this.proposals.points.y.get(i) - this.anchorY;
    return dx * dx + dy * dy < this.distance * this.distance;
  }

  private stays(i: i32): bool {
    if (this.isByAnchor(i)) return false;
    const all = this.proposals.points;
    const r = sqrt<f64>(all.u.get(i));
    const inner = max(0, r - this.distance);
    const outer = (r + this.distance) * (r + this.distance);
    while (all.u.get(this.window + 3) < 0.9999 * inner * inner) this.window += 4;
    const x = f32x4.splat(all.x.get(i));
    const y = f32x4.splat(all.y.get(i));
    const mark = f32x4.splat(this.marks.get(i));
    const limit = f32x4.splat(<f32>(this.distance * this.distance));
    for (let j = this.window; j < all.count && all.u.get(j) <= outer; j += 4) {
      const isClose = f32x4.lt(Points.between(all.x.load(j), all.y.load(j), x, y), limit);
      if (v128.any_true(v128.and(isClose, f32x4.lt(this.marks.load(j), mark)))) return false;
    }
    return true;
  }
}
