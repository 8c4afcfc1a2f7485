export const EARTH_RADIUS_M = 6.37e6;

/**
 * A box of latitude and longitude, on the plane: a sector of a ring about the pole. It is given as
 * a rectangle x0, y0, x1, y1 with x0 = -x1, and the curvature that bends its rows into arcs.
 * The bending keeps areas, as in Albers's projection. An empty list is the whole plane.
 */
@final
export class Area {
  /** The last point that `locate` found. */
  x: f64 = 0;
  y: f64 = 0;
  private curvature: f64 = 0;
  /** Of the angle between the middle and a side: its cosine, and its sine over the curvature. */
  private cos: f64 = 1;
  private half: f64 = 0;
  /** What the sector may be off the true box, so that sites on its edge are inside. */
  private slack: f64 = 0;

  constructor(private box: Float64Array) {
    if (box.length > 0) {
      const size = Math.hypot(box[2] - box[0], box[3] - box[1]);
      this.curvature = box[4];
      this.cos = Math.cos(box[4] * box[2]);
      this.half = this.across(box[2]);
      this.slack = 0.01 + size * (size / EARTH_RADIUS_M) ** 2;
    }
  }

  private across(x: f64): f64 {
    return this.curvature == 0 ? x : Math.sin(this.curvature * x) / this.curvature;
  }

  /** Sets x and y from fractions of the rectangle's width and height. */
  locate(u: f64, v: f64): void {
    const box = this.box;
    const x = box[0] + (box[2] - box[0]) * u;
    const y = box[1] + (box[3] - box[1]) * v;
    const shrink = sqrt(max(0, 1 - 2 * this.curvature * y));
    const chord = this.across(x / 2);
    const sin = this.curvature * chord;
    this.x = shrink * 2 * chord * sqrt(1 - sin * sin);
    this.y = (2 * y) / (1 + shrink) + shrink * 2 * chord * sin;
  }

  contains(x: f64, y: f64): bool {
    const box = this.box;
    if (box.length == 0) return true;
    const row = y - 0.5 * this.curvature * (x * x + y * y);
    const beyond = abs(x) * this.cos - (1 - this.curvature * y) * this.half;
    return max(beyond, max(box[1] - row, row - box[3])) <= this.slack;
  }

  /** How far from a point the farthest corner is. */
  farthestFrom(x: f64, y: f64): f64 {
    if (this.box.length == 0) return Infinity;
    let farthest = 0.0;
    for (let v = 0; v <= 1; v++) {
      this.locate(x < 0 ? 1 : 0, v);
      farthest = max(farthest, Math.hypot(this.x - x, this.y - y));
    }
    return farthest;
  }
}
