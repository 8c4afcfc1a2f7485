import { Random } from "../random/random";
import { Layout, Start } from "./layout";

/** The distance between rows, in spacings. */
export const ROW: f64 = 0.8660254037844386;

export function spacingOf(intensity: f64): f64 {
  return sqrt(Math.PI / (intensity * ROW));
}

/** Stations at the centres of hexagonal cells, shifted at random against the user. */
@final
export class HexagonalLayout extends Layout {
  private spacing: f64;
  private x: f64 = 0;
  private y: f64 = 0;

  constructor(
    random: Random,
    private intensity: f64,
  ) {
    super(random);
    this.spacing = spacingOf(intensity);
  }

  begin(start: Start): void {
    this.points.count = 0;
    this.reach = 0;
    // A rectangle of one spacing by one row tiles the plane under the lattice's shifts.
    this.x = start.anchored ? start.anchorX : this.spacing * f32x4.extract_lane(start.uniforms, 0);
    this.y = start.anchored
      ? start.anchorY
      : this.spacing * ROW * f32x4.extract_lane(start.uniforms, 1);
  }

  extend(u: f64): void {
    if (u <= this.reach) return;
    const spacing = this.spacing;
    const radius = sqrt(u);
    const lastRow = (radius - this.y) / (ROW * spacing);
    for (let row = ceil((-radius - this.y) / (ROW * spacing)); row <= lastRow; row++) {
      const y = this.y + row * ROW * spacing;
      const offset = this.x + 0.5 * row * spacing;
      const half = sqrt(max(0, u - y * y));
      for (let column = floor((-half - offset) / spacing); ; column++) {
        const x = offset + column * spacing;
        if (x > half) break;
        if (x * x + y * y >= this.reach && x * x + y * y < u) this.points.push(x, y);
      }
    }
    this.reach = u;
    this.points.seal();
  }

  /** On a lattice, stations missing inside the circle stand just outside it. */
  get rest(): f64 {
    return <f64>this.points.count / this.intensity;
  }
}
