import { F32 } from "../math/f32";

/**
 * The rectangle that a whole network is drawn in, from 0 to its width and height. A random network
 * wraps round it, as on a torus, so that it has no edge. One with real sites does not.
 */
@final
export class Window {
  /** Where the corner is on the plane of the real sites. */
  left: f64 = 0;
  bottom: f64 = 0;
  widths: v128;
  heights: v128;
  /** The reciprocals, or 0 where nothing wraps. */
  perWidth: v128;
  perHeight: v128;

  constructor(
    public width: f64,
    public height: f64,
    public wraps: bool,
  ) {
    this.widths = F32.of(width);
    this.heights = F32.of(height);
    this.perWidth = F32.of(wraps ? 1 / width : 0);
    this.perHeight = F32.of(wraps ? 1 / height : 0);
  }

  get area(): f64 {
    return this.width * this.height;
  }

  /** The squared radius of the widest disc that holds no station twice. */
  get widest(): f64 {
    return this.wraps ? (0.4999 * min(this.width, this.height)) ** 2 : Infinity;
  }

  /** The shortest way round, for differences along one side. */
  @inline static across(d: v128, side: v128, perSide: v128): v128 {
    return f32x4.sub(d, f32x4.mul(side, f32x4.nearest(f32x4.mul(d, perSide))));
  }

  @inline acrossX(dx: v128): v128 {
    return Window.across(dx, this.widths, this.perWidth);
  }

  @inline acrossY(dy: v128): v128 {
    return Window.across(dy, this.heights, this.perHeight);
  }

  /** Brings a coordinate back between 0 and the side. */
  @inline wrap(x: f64, side: f64): f64 {
    return this.wraps ? x - side * floor(x / side) : x;
  }
}
