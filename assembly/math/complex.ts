/** Complex numbers as two float64 lanes: the real part, then the imaginary. */
export class Complex {
  @inline static of(re: f64, im: f64 = 0): v128 {
    return f64x2(re, im);
  }

  @inline static re(z: v128): f64 {
    return f64x2.extract_lane(z, 0);
  }

  @inline static im(z: v128): f64 {
    return f64x2.extract_lane(z, 1);
  }

  @inline static polar(size: f64, angle: f64): v128 {
    return Complex.of(size * Math.cos(angle), size * Math.sin(angle));
  }

  @inline static squaredSize(z: v128): f64 {
    return Complex.re(z) * Complex.re(z) + Complex.im(z) * Complex.im(z);
  }

  @inline static scale(z: v128, factor: f64): v128 {
    return f64x2.mul(z, f64x2.splat(factor));
  }

  @inline static plus(z: v128, real: f64): v128 {
    return f64x2.add(z, Complex.of(real));
  }

  @inline static mul(a: v128, b: v128): v128 {
    const turned = Complex.of(-Complex.im(a), Complex.re(a));
    return f64x2.add(Complex.scale(a, Complex.re(b)), Complex.scale(turned, Complex.im(b)));
  }

  @inline static div(a: v128, b: v128): v128 {
    const conjugate = Complex.of(Complex.re(b), -Complex.im(b));
    return Complex.mul(a, Complex.scale(conjugate, 1 / Complex.squaredSize(b)));
  }

  static exp(z: v128): v128 {
    return Complex.polar(Math.exp(Complex.re(z)), Complex.im(z));
  }

  /** e^z - 1, with all its digits for small z. */
  static expm1(z: v128): v128 {
    const grown = Math.expm1(Complex.re(z));
    if (grown == -1) return Complex.of(-1);
    const half = Complex.polar(1, 0.5 * Complex.im(z));
    const twice = 2 * (1 + grown) * Complex.im(half);
    return Complex.of(grown - twice * Complex.im(half), twice * Complex.re(half));
  }

  /** ln(1 + z), with all its digits for small z. */
  static log1p(z: v128): v128 {
    const size = 0.5 * Math.log1p(2 * Complex.re(z) + Complex.squaredSize(z));
    return Complex.of(size, Math.atan2(Complex.im(z), 1 + Complex.re(z)));
  }
}
