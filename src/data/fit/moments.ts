/**
 * All that least squares needs of a run of points, where x is log10 of metres and y is dB. The sums
 * are centred, so that a narrow run among a million points keeps its digits.
 */
export interface Moments {
  n: number;
  x: number;
  y: number;
  xx: number;
  xy: number;
  yy: number;
}

export const none: Moments = { n: 0, x: 0.0, y: 0.0, xx: 0.0, xy: 0.0, yy: 0.0 };

/** The moments of two runs together (the pairwise update of Chan, Golub and LeVeque). */
export function join(a: Moments, b: Moments): Moments {
  if (a.n === 0) return b;
  if (b.n === 0) return a;
  const n = a.n + b.n;
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const weight = (a.n * b.n) / n;
  return {
    n,
    x: a.x + (dx * b.n) / n,
    y: a.y + (dy * b.n) / n,
    xx: a.xx + b.xx + weight * dx * dx,
    xy: a.xy + b.xy + weight * dx * dy,
    yy: a.yy + b.yy + weight * dy * dy,
  };
}

/** Puts `n` points at one place into a run: `join`, but with no new object. */
export function add(m: Moments, x: number, y: number, n = 1): void {
  const dx = x - m.x;
  const dy = y - m.y;
  const share = n / (m.n + n);
  m.xx += m.n * share * dx * dx;
  m.xy += m.n * share * dx * dy;
  m.yy += m.n * share * dy * dy;
  m.x += share * dx;
  m.y += share * dy;
  m.n += n;
}

// The least-squares line of a run, which needs two distinct x.
export const slope = (m: Moments): number => m.xy / m.xx;
export const valueAt = (m: Moments, x: number): number => m.y + slope(m) * (x - m.x);
export const squaredError = (m: Moments): number => (m.xx > 0 ? m.yy - m.xy * slope(m) : m.yy);

/** The covariance of the line's values at two places, for noise of variance 1. */
export const covariance = (m: Moments, s: number, t: number): number =>
  1 / m.n + ((s - m.x) * (t - m.x)) / m.xx;
