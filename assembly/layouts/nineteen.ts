import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Random } from "../random/random";
import { ROW, spacingOf } from "./hexagonal";
import { Layout, Start } from "./layout";

const SITES = 19;

/** One site and two rings of a hexagonal grid, with the user anywhere in the middle hexagon. */
@final
export class NineteenLayout extends Layout {
  private spacing: f64;
  /** From the middle site, which is the first. */
  private x: Floats = new Floats();
  private y: Floats = new Floats();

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
    if (start.anchored) return this.shift(start.anchorX, start.anchorY);
    let across = <f64>f32x4.extract_lane(start.uniforms, 0);
    let up = <f64>f32x4.extract_lane(start.uniforms, 1);
    for (; ; across = this.random.uniform(), up = this.random.uniform()) {
      // A rectangle of one spacing by one row tiles the plane. Its two lower corners and the middle
      // of its top are sites, and a point's offset from the nearest is uniform in a hexagon.
      let x = across - nearest(across);
      let y = ROW * up;
      if ((across - 0.5) ** 2 + (y - ROW) ** 2 < x * x + y * y) {
        x = across - 0.5;
        y -= ROW;
      }
      if (this.spacing * sqrt(x * x + y * y) >= this.clearance)
        return this.shift(this.spacing * x, this.spacing * y);
    }
  }

  /** Puts the middle site at an offset from the user. */
  private shift(x: f64, y: f64): void {
    const points = this.points;
    for (let i = 0; i < SITES; i += 4) {
      points.x.store(i, f32x4.add(this.x.load(i), F32.of(x)));
      points.y.store(i, f32x4.add(this.y.load(i), F32.of(y)));
      points.u.store(i, F32.squaredLength(points.x.load(i), points.y.load(i)));
    }
    points.seal();
  }

  extend(_u: f64): void {}
}
