import { F32 } from "../math/f32";

/** No gain goes above 2^60, so that the product of two stays within float32. */
const GREATEST_LEAD: f32 = 60;
/** The noise is only ever multiplied by a threshold. */
const GREATEST_NOISE: f32 = 100;

/** Powers relative to the server's, from levels that are logarithms to base 2. */
export class Relative {
  @inline static gain(level: v128, server: v128): v128 {
    return F32.exp2(f32x4.pmin(f32x4.sub(level, server), f32x4.splat(GREATEST_LEAD)));
  }

  /** The two addresses may be the same. */
  static gains(levels: usize, out: usize, count: i32, server: v128): void {
    for (let at: usize = 0, end = (<usize>count) << 4; at < end; at += 16)
      v128.store(out + at, Relative.gain(v128.load(levels + at), server));
  }

  @inline static noise(level: v128, server: v128): v128 {
    const noise = F32.exp2(f32x4.pmin(f32x4.sub(level, server), f32x4.splat(GREATEST_NOISE)));
    return v128.and(noise, f32x4.gt(level, f32x4.splat(-Infinity)));
  }
}
