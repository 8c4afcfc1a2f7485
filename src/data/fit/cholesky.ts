// Small symmetric positive definite systems. A matrix is n × n, row by row, and only its lower
// triangle is read.

/** Overwrites a matrix with L, where it was L Lᵀ. A pivot lost to rounding becomes a tiny one. */
export function factor(a: Float64Array, n: number): Float64Array {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = a[i * n + j];
      for (let k = 0; k < j; k++) sum -= a[i * n + k] * a[j * n + k];
      a[i * n + j] =
        j < i ? sum / a[j * n + j] : Math.sqrt(Math.max(sum, 1e-14 * a[i * n + i], 1e-300));
    }
  }
  return a;
}

/** Overwrites b with L⁻¹ b, which has unit covariance if b has covariance L Lᵀ. */
export function whiten(l: Float64Array, n: number, b: Float64Array): Float64Array {
  for (let i = 0; i < n; i++) {
    let sum = b[i];
    for (let k = 0; k < i; k++) sum -= l[i * n + k] * b[k];
    b[i] = sum / l[i * n + i];
  }
  return b;
}

/** Overwrites b with (L Lᵀ)⁻¹ b. */
export function solve(l: Float64Array, n: number, b: Float64Array): Float64Array {
  whiten(l, n, b);
  for (let i = n - 1; i >= 0; i--) {
    b[i] /= l[i * n + i];
    for (let k = 0; k < i; k++) b[k] -= l[i * n + k] * b[i];
  }
  return b;
}

/** The diagonal of (L Lᵀ)⁻¹: the variances of estimates whose information is L Lᵀ. */
export function variances(l: Float64Array, n: number): number[] {
  return Array.from({ length: n }, (_, i) => solve(l, n, new Float64Array(n).fill(1, i, i + 1))[i]);
}
