// Once the points are dealt out to the slopes, the best continuous fit has a closed form (Hudson,
// 1966): two neighbouring lines either cross between their points anyway, or are tied together at
// one end of that gap.
import { covariance, slope, squaredError, valueAt, type Moments } from "./moments.js";

/** Breakpoints as log10 of metres, and the squared error of the best fit through them. */
export interface Knots {
  knots: number[];
  error: number;
}

/** The stretch of x in which a breakpoint must lie. */
export interface Gap {
  low: number;
  high: number;
}

/** Where a difference of lines is zero, given its values at the gap's ends. NaN if elsewhere. */
function crossing({ low, high }: Gap, atLow: number, atHigh: number): number {
  return atLow * atHigh < 0 ? low + ((high - low) * atLow) / (atLow - atHigh) : NaN;
}

const jump = (a: Moments, b: Moments, x: number): number => valueAt(b, x) - valueAt(a, x);

const jumpVariance = (a: Moments, b: Moments, x: number): number =>
  covariance(a, x, x) + covariance(b, x, x);

export const bend = (a: Moments, b: Moments): number => slope(b) - slope(a);

export function joinTwo(left: Moments, gap: Gap, right: Moments): Knots {
  const apart = squaredError(left) + squaredError(right);
  const atLow = jump(left, right, gap.low);
  const atHigh = jump(left, right, gap.high);
  const free = crossing(gap, atLow, atHigh);
  if (!Number.isNaN(free)) return { knots: [free], error: apart };
  const low = atLow ** 2 / jumpVariance(left, right, gap.low);
  const high = atHigh ** 2 / jumpVariance(left, right, gap.high);
  return { knots: [low <= high ? gap.low : gap.high], error: apart + Math.min(low, high) };
}

export function joinThree(left: Moments, a: Gap, middle: Moments, b: Gap, right: Moments): Knots {
  const apart = squaredError(left) + squaredError(middle) + squaredError(right);
  const best = { knots: [NaN, NaN], error: Infinity };
  const offer = (s: number, t: number, cost: number): void => {
    if (Number.isNaN(s + t) || apart + cost >= best.error) return;
    best.error = apart + cost;
    best.knots[0] = s;
    best.knots[1] = t;
  };
  const aLow = jump(left, middle, a.low);
  const aHigh = jump(left, middle, a.high);
  const bLow = jump(right, middle, b.low);
  const bHigh = jump(right, middle, b.high);
  offer(crossing(a, aLow, aHigh), crossing(b, bLow, bHigh), 0);
  if (best.error < Infinity) return best;

  for (let end = 0; end < 2; end++) {
    // Tying one joint moves the middle line, and with it the crossing at the other.
    const s = end ? a.high : a.low;
    const u = end ? aHigh : aLow;
    const uu = jumpVariance(left, middle, s);
    const movedB = (x: number): number => (covariance(middle, s, x) * u) / uu;
    offer(s, crossing(b, bLow - movedB(b.low), bHigh - movedB(b.high)), (u * u) / uu);

    for (let other = 0; other < 2; other++) {
      const t = other ? b.high : b.low;
      const v = other ? bHigh : bLow;
      const vv = jumpVariance(right, middle, t);
      const uv = covariance(middle, s, t);
      offer(s, t, (u * u) / uu + (v - (uv * u) / uu) ** 2 / Math.max(vv - (uv * uv) / uu, 0));
      if (end > 0) continue;
      const movedA = (x: number): number => (covariance(middle, t, x) * v) / vv;
      offer(crossing(a, aLow - movedA(a.low), aHigh - movedA(a.high)), t, (v * v) / vv);
    }
  }
  return best;
}
