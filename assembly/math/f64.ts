// Constants are loaded from memory: V8 rebuilds a literal vector, in three steps, at every use.
const REDUCTION = memory.data<f64>([
  1.4426950408889634, 6755399441055744, -0.6931471803691238, -1.9082149292705877e-10, -708,
]);
const TAYLOR = memory.data<f64>([
  1,
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
]);

/** Helpers on two float64 lanes. */
export class F64 {
  /** e^x within a relative 2e-14 for x up to 709, and 0 below -708. */
  @inline static exp(x: v128): v128 {
    // Adding 1.5·2^52 rounds to an integer and leaves it in the low bits.
    const magic = F64.entry(REDUCTION, 1);
    const rounded = F64.mulAdd(x, F64.entry(REDUCTION, 0), magic);
    const n = f64x2.sub(rounded, magic);
    // ln 2 in two parts, so that the first product is exact (Cody and Waite).
    const r = F64.mulAdd(n, F64.entry(REDUCTION, 3), F64.mulAdd(n, F64.entry(REDUCTION, 2), x));
    // Taylor's series, in three parts that run side by side.
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const high = F64.mulAdd(r4, F64.cubic(TAYLOR + 64, r, r2), F64.cubic(TAYLOR + 32, r, r2));
    const series = F64.mulAdd(r4, high, F64.cubic(TAYLOR, r, r2));
    const power = i64x2.add(series, i64x2.shl(rounded, 52));
    return v128.and(power, f64x2.gt(x, F64.entry(REDUCTION, 4)));
  }

  @inline private static entry(table: usize, i: i32): v128 {
    return v128.load64_splat(table + 8 * i);
  }

  /** The polynomial whose four coefficients are at `c`, given x and x². */
  @inline static cubic(c: usize, x: v128, x2: v128): v128 {
    const high = F64.mulAdd(x, v128.load64_splat(c, 24), v128.load64_splat(c, 16));
    return F64.mulAdd(x2, high, F64.mulAdd(x, v128.load64_splat(c, 8), v128.load64_splat(c)));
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
    const factor = f64x2.splat(scale);
    const to = total.dataStart;
    const from = values.dataStart;
    for (let at: usize = 0, end = <usize>values.byteLength; at < end; at += 16) {
      v128.store(to + at, F64.mulAdd(factor, v128.load(from + at), v128.load(to + at)));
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
