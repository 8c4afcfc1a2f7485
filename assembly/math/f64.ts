/** Helpers on two float64 lanes. */
export class F64 {
  /** e^x within a relative 2e-14 for x up to 709, and 0 below -708. */
  @inline static exp(x: v128): v128 {
    // Adding 1.5·2^52 rounds to an integer and leaves it in the low bits.
    const magic = f64x2.splat(6755399441055744);
    const rounded = F64.mulAdd(x, f64x2.splat(Math.LOG2E), magic);
    const n = f64x2.sub(rounded, magic);
    // ln 2 in two parts, so that the first product is exact (Cody and Waite).
    let r = F64.mulAdd(n, f64x2.splat(-0.6931471803691238), x);
    r = F64.mulAdd(n, f64x2.splat(-1.9082149292705877e-10), r);
    // Taylor's series, as two chains that run side by side.
    const rr = f64x2.mul(r, r);
    let even = F64.mulAdd(rr, f64x2.splat(1.0 / 3628800), f64x2.splat(1.0 / 40320));
    let odd = F64.mulAdd(rr, f64x2.splat(1.0 / 39916800), f64x2.splat(1.0 / 362880));
    even = F64.mulAdd(rr, even, f64x2.splat(1.0 / 720));
    odd = F64.mulAdd(rr, odd, f64x2.splat(1.0 / 5040));
    even = F64.mulAdd(rr, even, f64x2.splat(1.0 / 24));
    odd = F64.mulAdd(rr, odd, f64x2.splat(1.0 / 120));
    even = F64.mulAdd(rr, even, f64x2.splat(0.5));
    odd = F64.mulAdd(rr, odd, f64x2.splat(1.0 / 6));
    even = F64.mulAdd(rr, even, f64x2.splat(1));
    odd = F64.mulAdd(rr, odd, f64x2.splat(1));
    const power = i64x2.add(F64.mulAdd(r, odd, even), i64x2.shl(rounded, 52));
    return v128.and(power, f64x2.gt(x, f64x2.splat(-708)));
  }

  @inline static mulAdd(a: v128, b: v128, c: v128): v128 {
    return f64x2.add(f64x2.mul(a, b), c);
  }

  @inline static load(array: Float64Array, i: i32): v128 {
    return v128.load(array.dataStart + ((<usize>i) << 3));
  }

  @inline static store(array: Float64Array, i: i32, pair: v128): void {
    v128.store(array.dataStart + ((<usize>i) << 3), pair);
  }

  @inline static add(array: Float64Array, i: i32, pair: v128): void {
    F64.store(array, i, f64x2.add(F64.load(array, i), pair));
  }

  @inline static addScaled(total: Float64Array, scale: f64, values: Float64Array): void {
    for (let i = 0, n = values.length; i < n; i += 2) {
      F64.add(total, i, f64x2.mul(f64x2.splat(scale), F64.load(values, i)));
    }
  }
}

/** An array with a spare element past its end, so that loops over pairs need no odd case. */
export function pairs(length: i32): Float64Array {
  return new Float64Array(length + 2).subarray(0, length);
}

export function clear(array: Float64Array): void {
  for (let i = 0, n = array.length; i < n; i += 2) F64.store(array, i, f64x2.splat(0));
}

/** (e^x - 1)/x, which is 1 at 0. */
export function exprel(x: f64): f64 {
  return x == 0 ? 1 : Math.expm1(x) / x;
}
