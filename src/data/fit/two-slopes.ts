import { joinTwo, type Knots } from "./joints.js";
import { join, squaredError, type Moments } from "./moments.js";
import type { Series } from "./series.js";

/** The best single breakpoint for the distances from `from` up to `to`, over every gap. */
export function bestKnot(series: Series, from = 0, to = series.length): Knots {
  let best: Knots = { knots: [], error: Infinity };
  // The distances from `low` up to `high` are not yet dealt to a side.
  const search = (left: Moments, low: number, high: number, right: Moments): void => {
    if (squaredError(left) + squaredError(right) >= best.error) return;
    if (low === high) {
      const fit = joinTwo(left, { low: series.x[low - 1], high: series.x[low] }, right);
      if (fit.error < best.error) best = fit;
      return;
    }
    const middle = (low + high) >> 1;
    search(left, low, middle, join(series.moments(middle, high), right));
    search(join(left, series.moments(low, middle + 1)), middle + 1, high, right);
  };
  search(series.moments(from, from + 2), from + 2, to - 2, series.moments(to - 2, to));
  return best;
}
