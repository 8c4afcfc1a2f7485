import { F32 } from "../math/f32";
import { F64 } from "../math/f64";
import { Random } from "../random/random";
import { Layout, Start } from "./layout";

/** Real sites: all x, then all y. */
@final
export class FixedLayout extends Layout {
  constructor(
    random: Random,
    private sites: Float64Array,
  ) {
    super(random);
    this.reach = Infinity;
    this.points.reserve(sites.length >> 1);
    this.points.count = sites.length >> 1;
  }

  begin(start: Start): void {
    const points = this.points;
    const count = points.count;
    for (let i = 0; i < count; i += 4) {
      const x = this.offsets(i, start.userX);
      const y = this.offsets(count + i, start.userY);
      points.x.store(i, x);
      points.y.store(i, y);
      points.u.store(i, F32.squaredLength(x, y));
    }
    points.seal();
  }

  /** Subtracts in float64, because the sites may be far from the plane's origin. */
  @inline private offsets(i: i32, user: f64): v128 {
    const low = f32x4.demote_f64x2_zero(f64x2.sub(F64.load(this.sites, i), f64x2.splat(user)));
    const high = f32x4.demote_f64x2_zero(f64x2.sub(F64.load(this.sites, i + 2), f64x2.splat(user)));
    return v128.shuffle<f32>(low, high, 0, 1, 4, 5);
  }

  extend(_u: f64): void {}
}
