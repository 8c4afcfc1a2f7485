import { F32 } from "../../math/f32";

const BITS_OF_ONE = 0x3f800000;

/**
 * Sums up to 255 vectors of chances in fixed point. In float32 a sum would drop outages of 1e-6,
 * whereas the bits of 1 + p hold p to 2^-23, and add as integers.
 */
export class ChanceSum {
  @inline static add(sum: v128, chances: v128): v128 {
    const held = f32x4.pmin(f32x4.pmax(chances, f32x4.splat(0)), f32x4.splat(1));
    return i32x4.add(sum, i32x4.sub(f32x4.add(held, F32.of(1)), i32x4.splat(BITS_OF_ONE)));
  }

  @inline static total(sum: v128): f64 {
    const pair = f64x2.add(
      f64x2.convert_low_i32x4_s(sum),
      f64x2.convert_low_i32x4_s(v128.shuffle<f64>(sum, sum, 1, 1)),
    );
    return (f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1)) / <f64>(1 << 23);
  }
}
