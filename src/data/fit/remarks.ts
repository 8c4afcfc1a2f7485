import { show } from "../../common/errors.js";
import { counted, rounded } from "../words.js";
import { sideOf } from "./censored.js";
import { lossAt, type Curve } from "./curve.js";
import type { Measurements } from "./measurements.js";
import type { ComparisonRow, FitRow } from "./result.js";
import type { Series } from "./series.js";
import { leastLastExponent } from "./usable.js";

/** Says of each further slope whether the data call for it. */
export function verdicts(comparison: ComparisonRow[]): string[] {
  return comparison.slice(1).map(({ slopes, rmseDb, bic, earned, usable }, i) => {
    const fewer = comparison[i];
    return (
      `The ${slopes === 2 ? "second" : "third"} slope ${earned ? "fits significantly better" : "is not needed"}: the RMSE ` +
      `goes from ${fewer.rmseDb.toFixed(2)} to ${rmseDb.toFixed(2)} dB, and the BIC ` +
      `${bic < fewer.bic ? "falls" : "rises"} by ${Math.abs(bic - fewer.bic).toFixed(1)}.` +
      (earned && !usable ? " But that fit is outside a scenario's limits." : "")
    );
  });
}

export function unusableWarning(reasons: string[], { pathLoss, rmseDb }: FitRow): string {
  const exponents = pathLoss.exponents.map((exponent) => rounded(exponent));
  const held =
    pathLoss.exponents.at(-1) === leastLastExponent
      ? " Its last exponent is set by that limit and not by the data, and coverage depends strongly on it."
      : "";
  return (
    `A scenario cannot use this fit: ${reasons.join("; ")}. The best fit that one can use has ` +
    `exponents ${exponents.join(", ")} and an RMSE of ${rmseDb.toFixed(2)} dB.${held}`
  );
}

/** Warnings about a fit that a few rows decide. */
export function frailties(data: Measurements, series: Series, curve: Curve): string[] {
  const points = data.distanceM.length;
  const warnings: string[] = [];
  const ends = [0, ...curve.knots.map((knot) => series.countUpTo(knot)), series.length];
  for (let k = 1; k < ends.length && ends.length > 2; k++) {
    const { n } = series.moments(ends[k - 1], ends[k]);
    if (n < 5 || n < points / 100) {
      warnings.push(`Slope ${k} rests on only ${counted(n, "point")}. Try fewer slopes.`);
    }
  }
  const { xx, xy, yy } = series.moments(0, series.length);
  const neverFalls = data.distanceM.every((distance, i, all) => !(distance < all[i - 1]));
  // Empirical: a correlation under 0.3 leaves nine tenths of the variance unexplained.
  if (data.columns.distance && neverFalls && xy < 0.3 * Math.sqrt(xx * yy)) {
    warnings.push(
      `${show(data.columns.distance)} grows from row to row, and the level hardly follows it. ` +
        "If it is the distance driven, give --site or --distance.",
    );
  }
  // Log-normal shadowing goes past six standard deviations twice in a billion points.
  const limitDb = Math.max(6 * Math.sqrt(curve.error / points), 3);
  const wild = data.distanceM.filter(
    (distance, i) =>
      sideOf(data, data.lossDb[i]) === 0 &&
      Math.abs(data.lossDb[i] - lossAt(curve, Math.log10(distance))) > limitDb,
  );
  if (wild.length > 0) {
    warnings.push(
      `The fit includes ${counted(wild.length, "point")} more than ${rounded(limitDb, 2)} dB away from it, ` +
        `the first at ${rounded(wild[0], 5)} m. Check for readings that stand for "no signal".`,
    );
  }
  return warnings;
}
