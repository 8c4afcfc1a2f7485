// Small symmetric positive definite systems. A matrix is n × n, row by row, and only its lower
// triangle is read.

/** The product of `count` entries of a and of b. Four sums, so that no addition waits for the last. */
export function dot(a: Float64Array, b: Float64Array, count: number, i = 0, j = 0): number {
  let s0 = 0,
    s1 = 0,
    s2 = 0,
    s3 = 0;
  const end = i + count;
  for (; i + 3 < end; i += 4, j += 4) {
    s0 += a[i] * b[j];
    s1 += a[i + 1] * b[j + 1];
    s2 += a[i + 2] * b[j + 2];
    s3 += a[i + 3] * b[j + 3];
  }
  for (; i < end; i++, j++) s0 += a[i] * b[j];
  return s0 + s1 + s2 + s3;
}

/** Overwrites a matrix with L, where it was L Lᵀ. A pivot lost to rounding becomes a tiny one. */
export function factor(a: Float64Array, n: number): Float64Array {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const sum = a[i * n + j] - dot(a, a, j, i * n, j * n);
      a[i * n + j] =
        j < i ? sum / a[j * n + j] : Math.sqrt(Math.max(sum, 1e-14 * a[i * n + i], 1e-300));
    }
  }
  return a;
}

/** Overwrites b with L⁻¹ b, which has unit covariance if b has covariance L Lᵀ. */
export function whiten(l: Float64Array, n: number, b: Float64Array): Float64Array {
  for (let i = 0; i < n; i++) b[i] = (b[i] - dot(l, b, i, i * n)) / l[i * n + i];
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
