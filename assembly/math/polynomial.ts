// Polynomials of 16 terms on [-1, 1]: fitted at Chebyshev's nodes, and kept as plain powers, which
// lose no digits while the Chebyshev coefficients fall quickly.
import { F64, pairs } from "./f64";

export const TERMS = 16;

const LEGENDRE_NODES = memory.data<f64>(
  [
    0.09501250983763744, 0.2816035507792589, 0.45801677765722737, 0.6178762444026438,
    0.755404408355003, 0.8656312023878318, 0.9445750230732326, 0.9894009349916499,
  ],
  16,
);
const LEGENDRE_WEIGHTS = memory.data<f64>(
  [
    0.18945061045506864, 0.18260341504492364, 0.16915651939500265, 0.1495959888165767,
    0.12462897125553407, 0.0951585116824926, 0.062253523938647456, 0.027152459411754176,
  ],
  16,
);

/** The 16-point Gauss–Legendre rule, exact for the product of two such polynomials. */
export class Legendre {
  /** Nodes i and i + 1, for even i: a positive one and its mirror image. */
  @inline static nodes(i: i32): v128 {
    return f64x2.mul(v128.load64_splat(LEGENDRE_NODES + 4 * i), f64x2(1, -1));
  }

  @inline static node(i: i32): f64 {
    return (i & 1 ? -1 : 1) * load<f64>(LEGENDRE_NODES + 8 * (i >> 1));
  }

  @inline static weight(i: i32): f64 {
    return load<f64>(LEGENDRE_WEIGHTS + 8 * (i >> 1));
  }
}

export class Polynomial {
  /** At two points, by Estrin's scheme. `powers` is the address of the coefficients. */
  @inline static at(powers: usize, t: v128): v128 {
    const t2 = f64x2.mul(t, t);
    const t4 = f64x2.mul(t2, t2);
    const low = F64.mulAdd(t4, F64.cubic(powers + 32, t, t2), F64.cubic(powers, t, t2));
    const high = F64.mulAdd(t4, F64.cubic(powers + 96, t, t2), F64.cubic(powers + 64, t, t2));
    return F64.mulAdd(f64x2.mul(t4, t4), high, low);
  }

  static atOne(powers: usize, t: f64): f64 {
    return f64x2.extract_lane(Polynomial.at(powers, f64x2.splat(t)), 0);
  }
}

/** cos(π·i/32) for a whole turn. */
const COSINES = memory.data(8 * 4 * TERMS, 8);
for (let i = 0; i < 4 * TERMS; i++) {
  store<f64>(COSINES + 8 * i, Math.cos((Math.PI * i) / (2 * TERMS)));
}

/** The Chebyshev polynomial T_k at node i. */
function chebyshev(k: i32, i: i32): f64 {
  return load<f64>(COSINES + 8 * ((k * (2 * i + 1)) & (4 * TERMS - 1)));
}

/** Fits many functions at once, one a column. Each array has a row for each node or term. */
@final
export class PolynomialFit {
  values: Float64Array;
  private coefficients: Float64Array;

  /** The number of columns is even. */
  constructor(private columns: i32) {
    this.values = pairs(TERMS * columns);
    this.coefficients = pairs(TERMS * columns);
  }

  /** From near 1 down to near -1. */
  static node(i: i32): f64 {
    return chebyshev(1, i);
  }

  /** Expands `values` in Chebyshev polynomials. */
  expand(): void {
    const columns = this.columns;
    for (let k = 0; k < TERMS; k++) {
      const scale = f64x2.splat((k == 0 ? 1.0 : 2.0) / TERMS);
      for (let c = 0; c < columns; c += 2) {
        let sum = f64x2.splat(0);
        for (let i = 0; i < TERMS; i++) {
          const value = F64.load(this.values, i * columns + c);
          sum = F64.mulAdd(value, f64x2.splat(chebyshev(k, i)), sum);
        }
        F64.store(this.coefficients, k * columns + c, f64x2.mul(sum, scale));
      }
    }
  }

  private lengthOf(term: i32, column: i32): f64 {
    return abs(this.coefficients[term * this.columns + column]);
  }

  /** About the greatest value of a column. */
  size(column: i32): f64 {
    return this.lengthOf(0, column) + this.lengthOf(1, column);
  }

  /** About the change of a column from the middle to an end. */
  rise(column: i32): f64 {
    return this.lengthOf(1, column);
  }

  /** A bound on the error of a column: two terms, as either may vanish by symmetry. */
  misfit(column: i32): f64 {
    return this.lengthOf(TERMS - 2, column) + this.lengthOf(TERMS - 1, column);
  }

  /** The coefficients of the powers of t, in an array that the next fit overwrites. */
  toPowers(): Float64Array {
    const rows = this.coefficients;
    const columns = this.columns;
    // T_j = 2t·T_(j-1) - T_(j-2) takes one power of t out of all higher terms in each round.
    for (let power = 0; power < TERMS - 2; power++) {
      for (let j = TERMS - 1; j >= power + 2; j--) {
        for (let at = j * columns; at < (j + 1) * columns; at += 2) {
          const term = F64.load(rows, at);
          F64.add(rows, at - 2 * columns, f64x2.neg(term));
          F64.add(rows, at, term);
        }
      }
    }
    return rows;
  }
}

/** How much wider the next range can be, after a misfit of `excess` times the tolerance. */
export function widthFactor(excess: f64): f64 {
  // The misfit goes as the width to the power 14. The margin makes most tries succeed.
  return max(0.25, min(2, 0.88 * Math.pow(excess, -1.0 / (TERMS - 2))));
}

/**
 * Turns the values at a few nodes into the powers of the polynomial through them, by Newton's
 * divided differences. `nodes` is an address. The values start at `first`, `stride` apart.
 */
export function interpolateInPlace(
  nodes: usize,
  count: i32,
  values: Float64Array,
  first: i32,
  stride: i32,
): void {
  const last = first + (count - 1) * stride;
  for (let order = 1; order < count; order++) {
    for (let i = count - 1, at = last; i >= order; i--, at -= stride) {
      const gap = load<f64>(nodes + 8 * i) - load<f64>(nodes + 8 * (i - order));
      values[at] = (values[at] - values[at - stride]) / gap;
    }
  }
  for (let i = count - 2; i >= 0; i--) {
    for (let at = first + i * stride; at < last; at += stride) {
      values[at] -= load<f64>(nodes + 8 * i) * values[at + stride];
    }
  }
}
