import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Random } from "../random/random";
import { ROW, spacingOf } from "./hexagonal";
import { Layout, Start } from "./layout";

export const SITES = 19;

/** One site and two rings of a hexagonal grid, with the user anywhere in the middle hexagon. */
@final
export class NineteenLayout extends Layout {
  private spacing: f64;
  /** From the middle site, which is the first. */
  x: Floats = new Floats();
  y: Floats = new Floats();
  /** Where that one is from the user. */
  middleX: f64 = 0;
  middleY: f64 = 0;

  /** Users are at least `clearance` from the middle site. */
  constructor(
    random: Random,
    intensity: f64,
    private clearance: f64,
  ) {
    super(random);
    const spacing = spacingOf(intensity);
    this.spacing = spacing;
    this.reach = Infinity;
    this.points.count = SITES;
    this.x.fill(SITES, 0);
    this.y.fill(SITES, 0);
    for (let row = -2, i = 1; row <= 2; row++) {
      for (let column = max(-2, -2 - row); column <= min(2, 2 - row); column++) {
        if (row == 0 && column == 0) continue;
        this.x.set(i, <f32>(spacing * (0.5 * row + column)));
        this.y.set(i++, <f32>(spacing * ROW * row));
      }
    }
  }

  begin(start: Start): void {
    const points = this.points;
    this.findMiddle(start);
    for (let i = 0; i < SITES; i += 4) {
      points.x.store(i, f32x4.add(this.x.load(i), F32.of(this.middleX)));
      points.y.store(i, f32x4.add(this.y.load(i), F32.of(this.middleY)));
      points.u.store(i, F32.squaredLength(points.x.load(i), points.y.load(i)));
    }
    points.seal();
  }

  findMiddle(start: Start): void {
    this.middleX = start.anchorX;
    this.middleY = start.anchorY;
    if (start.anchored) return;
    this.fold(f32x4.extract_lane(start.uniforms, 0), f32x4.extract_lane(start.uniforms, 1));
    while (this.middleX ** 2 + this.middleY ** 2 < this.clearance ** 2)
      this.fold(this.random.uniform(), this.random.uniform());
  }

  /**
   * A rectangle of one spacing by one row tiles the plane. Its two lower corners and the middle of
   * its top are sites, and a point's offset from the nearest is uniform in a hexagon.
   */
  private fold(across: f64, up: f64): void {
    const x = across - nearest(across);
    const y = ROW * up;
    const isTop = (across - 0.5) * (across - 0.5) + (y - ROW) * (y - ROW) < x * x + y * y;
    this.middleX = this.spacing * (isTop ? across - 0.5 : x);
    this.middleY = this.spacing * (isTop ? y - ROW : y);
  }

  extend(_u: f64): void {}
}
