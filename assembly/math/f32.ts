// Elementary functions on four float32 lanes. The coefficients are minimax fits, and
// test/kernel/math.test.ts holds each function to the bound given here.
// They are static methods because the linter cannot parse @inline on a function.
export class F32 {
  /** log2 of positive x, within 1.5e-7 + one rounding of the result. Gives -127 at 0. */
  @inline static log2(x: v128): v128 {
    // Subtracting the bits of √½ splits x into 2^e · m with m in [√½, √2), with no compare.
    const e = i32x4.shr_s(i32x4.sub(x, i32x4.splat(0x3f3504f3)), 23);
    const m = i32x4.sub(x, i32x4.shl(e, 23));
    // log m is odd in z, so three terms do what a polynomial in m needs eight for.
    const z = f32x4.div(f32x4.sub(m, f32x4.splat(1)), f32x4.add(m, f32x4.splat(1)));
    const zz = f32x4.mul(z, z);
    let p = F32.mulAdd(zz, f32x4.splat(0.59897392), f32x4.splat(0.961470808));
    p = F32.mulAdd(zz, p, f32x4.splat(2.885391289));
    return F32.mulAdd(z, p, f32x4.convert_i32x4_s(e));
  }

  /** 2^x within a relative 2.5e-7, for x up to 127. Stays at 2^-100 below -100. */
  @inline static exp2(x: v128): v128 {
    const clamped = f32x4.pmax(x, f32x4.splat(-100));
    // Adding 1.5·2^23 rounds to an integer and leaves it in the low bits.
    const rounded = f32x4.add(clamped, f32x4.splat(12582912));
    const f = f32x4.sub(clamped, f32x4.sub(rounded, f32x4.splat(12582912)));
    const ff = f32x4.mul(f, f);
    const high = F32.mulAdd(f, f32x4.splat(0.0013264729), f32x4.splat(0.0096715126));
    const middle = F32.mulAdd(f, f32x4.splat(0.0555073374), f32x4.splat(0.2402224209));
    const low = F32.mulAdd(f, f32x4.splat(0.6931469776), f32x4.splat(1));
    const p = F32.mulAdd(ff, F32.mulAdd(ff, high, middle), low);
    return i32x4.add(p, i32x4.shl(rounded, 23));
  }

  /** cos(2π·turns) within 1e-6, for turns in [-½, 1½]. */
  @inline static cos(turns: v128): v128 {
    const folded = f32x4.abs(f32x4.sub(turns, f32x4.nearest(turns)));
    return F32.quarterSin(f32x4.sub(f32x4.splat(0.25), folded));
  }

  /** sin(2π·x), for x within ±¼. */
  @inline static quarterSin(x: v128): v128 {
    const xx = f32x4.mul(x, x);
    let p = F32.mulAdd(xx, f32x4.splat(-70.993473), f32x4.splat(81.340774));
    p = F32.mulAdd(xx, p, f32x4.splat(-41.337143));
    return f32x4.mul(x, F32.mulAdd(xx, p, f32x4.splat(6.283164)));
  }

  @inline static sin(turns: v128): v128 {
    return F32.cos(f32x4.sub(turns, f32x4.splat(0.25)));
  }

  /** |sin(2π·turns)| within a relative 4e-6, also near its zeros. */
  @inline static absSin(turns: v128): v128 {
    const halves = f32x4.add(turns, turns);
    const past = f32x4.abs(f32x4.sub(halves, f32x4.nearest(halves)));
    return F32.quarterSin(f32x4.mul(past, f32x4.splat(0.5)));
  }

  /** The angle of (x, y) from the x axis, in degrees within ±180, to 2e-4. It is 0 at (0, 0). */
  @inline static atan2Deg(y: v128, x: v128): v128 {
    const high = f32x4.pmax(f32x4.abs(x), f32x4.abs(y));
    const low = f32x4.pmin(f32x4.abs(x), f32x4.abs(y));
    const t = f32x4.div(low, f32x4.pmax(high, f32x4.splat(1e-30)));
    const tt = f32x4.mul(t, t);
    let p = F32.mulAdd(tt, f32x4.splat(-0.67157529), f32x4.splat(3.016813));
    p = F32.mulAdd(tt, p, f32x4.splat(-6.6711121));
    p = F32.mulAdd(tt, p, f32x4.splat(11.089223));
    p = F32.mulAdd(tt, p, f32x4.splat(-19.057921));
    let angle = f32x4.mul(t, F32.mulAdd(tt, p, f32x4.splat(57.294477)));
    const isSteep = f32x4.gt(f32x4.abs(y), f32x4.abs(x));
    angle = v128.bitselect(f32x4.sub(f32x4.splat(90), angle), angle, isSteep);
    angle = v128.bitselect(f32x4.sub(f32x4.splat(180), angle), angle, f32x4.lt(x, f32x4.splat(0)));
    // -0 is the sign bit alone, so this gives the angle the sign of y.
    return v128.or(angle, v128.and(y, f32x4.splat(-0.0)));
  }

  /** e^(-x/scale). */
  @inline static decay(x: v128, scale: f64): v128 {
    return F32.exp2(f32x4.pmin(f32x4.mul(x, F32.of(-Math.LOG2E / scale)), f32x4.splat(100)));
  }

  @inline static mulAdd(a: v128, b: v128, c: v128): v128 {
    return f32x4.add(f32x4.mul(a, b), c);
  }

  @inline static squaredLength(x: v128, y: v128): v128 {
    return F32.mulAdd(x, x, f32x4.mul(y, y));
  }

  @inline static of(x: f64): v128 {
    return f32x4.splat(<f32>x);
  }

  @inline static first(x: v128): f64 {
    return f32x4.extract_lane(x, 0);
  }

  @inline static sum(x: v128): f64 {
    const pairs = f32x4.add(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
    return F32.first(f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)));
  }

  @inline static least(x: v128): f64 {
    const pairs = f32x4.pmin(x, v128.shuffle<f32>(x, x, 2, 3, 0, 1));
    return F32.first(f32x4.pmin(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)));
  }

  /** 2^x to float32 accuracy, over the range of a float64. */
  @inline static wideExp2(x: f64): f64 {
    const whole = nearest(x < -1000 ? -1000 : x);
    const scale = reinterpret<f64>((<i64>(<i32>whole + 1023)) << 52);
    return scale * F32.first(F32.exp2(F32.of(x - whole)));
  }
}
