import { InputError } from "../../common/errors.js";
import { pause } from "../../common/pause.js";
import type { FileReport, Tally } from "../table/tally.js";
import { counted } from "../words.js";
import { censoredFit, sideOf, type Fit } from "./censored.js";
import { curveThrough, lossAt, standardErrors, type Curve } from "./curve.js";
import type { Measurements } from "./measurements.js";
import { frailties, unusableWarning, verdicts } from "./remarks.js";
import type { ComparisonRow, FitResult, FitRow, LossPoint } from "./result.js";
import { Series } from "./series.js";
import { bestKnotPair } from "./three-slopes.js";
import { bestKnot } from "./two-slopes.js";
import { bestUsable, objections } from "./usable.js";

type Analysis = Omit<FitResult, keyof FileReport | "command" | "version">;

const samplePoints = 2000;
/** The fall in BIC that is by convention strong evidence. */
const earningMargin = 6;
/** Past this many distinct distances, three slopes are compared only if they were asked for. */
const mostDistancesUnasked = 20_000;

const KNOT_SEARCHES: ((series: Series) => number[])[] = [
  () => [],
  (series) => bestKnot(series).knots,
  (series) => bestKnotPair(series).knots,
];

export async function analyse(
  data: Measurements,
  slopes: number,
  tally: Tally,
  signal?: AbortSignal,
): Promise<Analysis> {
  await pause(signal);
  const { distanceM, lossDb, hasReference } = data;
  const isExact = (_: number, i: number): boolean => sideOf(data, lossDb[i]) === 0;
  const hasLimit = data.limitsDb.some(Number.isFinite);
  const [exactM, exactDb] = [distanceM, lossDb].map((all) =>
    hasLimit ? all.filter(isExact) : all,
  );
  const exact = new Series(exactM, exactDb);
  const points = distanceM.length;
  const censored = points - exactM.length;
  // Each slope has two parameters, and one more point is needed for the spread.
  const affordable = Math.floor(Math.min(exact.length, exactM.length - 1) / 2);
  if (slopes > affordable) {
    throw new InputError(
      [
        `Too few points for ${counted(slopes, "slope")}: ${2 * slopes + 1} are needed, at ${2 * slopes} or more ` +
          `distances, and the file has ${counted(exactM.length, "usable point")} at ${counted(exact.length, "distance")}` +
          (censored > 0 ? `, besides ${censored} at the receiver's limit.` : "."),
        ...tally.sentences(),
        affordable > 0 ? `Try --slopes ${affordable}.` : "Measure at more distances.",
      ].join(" "),
    );
  }
  const compared = Math.min(
    affordable,
    exact.length > mostDistancesUnasked ? Math.max(slopes, 2) : 3,
  );
  const fits: Fit[] = [];
  for (const findKnots of KNOT_SEARCHES.slice(0, compared)) {
    await pause(signal);
    fits.push(
      censored > 0
        ? await censoredFit(data, exact, findKnots, signal)
        : leastSquares(exact, findKnots(exact), points),
    );
  }
  await pause(signal);
  const curves = fits.map(({ curve }) => curve);
  const comparison = compare(fits, points, hasReference);
  tally.notes.push(...verdicts(comparison));

  const rowOf = (curve: Curve): FitRow => ({
    slopes,
    pathLoss: {
      ...(hasReference && { referenceLossDb: curve.reference }),
      exponents: curve.exponents,
      breakpointsM: curve.knots.map((knot) => 10 ** knot),
    },
    rmseDb: Math.sqrt(curve.error / points),
    residualSdDb: Math.sqrt(curve.error / (points - 2 * slopes)),
    points,
    ...(censored > 0 && { censored }),
    usable: objections(curve, hasReference).length === 0,
  });
  const { curve, series, errors } = fits[slopes - 1];
  const row = rowOf(curve);
  row.standardErrors = {
    ...(hasReference && { referenceLossDb: errors.reference }),
    exponents: errors.exponents,
    breakpointsM: errors.knots.map((error, k) =>
      Number.isFinite(error) ? error * Math.LN10 * row.pathLoss.breakpointsM[k] : null,
    ),
  };

  const usable = row.usable ? curve : bestUsable(series, curves.slice(0, slopes), hasReference);
  const usableFit = row.usable ? row : rowOf(usable);
  if (!row.usable) tally.warnings.push(unusableWarning(objections(curve, hasReference), usableFit));
  if (!hasReference) {
    tally.warnings.push(
      "Without the transmit power, received power gives the slopes but no reference loss. " +
        "Give --transmit-power-dbm to get one.",
    );
  }
  tally.warnings.push(...frailties(data, series, curve));

  const corners = (of: Curve): LossPoint[] =>
    [series.x[0], ...of.knots, series.x[series.length - 1]].map((x) => ({
      distanceM: 10 ** x,
      lossDb: lossAt(of, x),
    }));
  const size = Math.min(points, samplePoints);
  return {
    rows: [row],
    usableFit,
    comparison,
    recommendedSlopes: comparison.findLast((fit) => fit.earned && fit.usable)?.slopes ?? 1,
    hasReference,
    sample: Array.from({ length: size }, (_, i) => {
      const at = Math.floor((i * points) / size);
      return {
        distanceM: distanceM[at],
        lossDb: lossDb[at],
        ...(!isExact(0, at) && { censored: true as const }),
      };
    }),
    curves: { fit: corners(curve), usableFit: corners(usable) },
  };
}

function leastSquares(series: Series, knots: number[], points: number): Fit {
  const curve = curveThrough(series, knots);
  const sd = Math.sqrt(curve.error / (points - 2 * curve.exponents.length));
  // Below a ten-thousandth of a dB, a closer fit is only following the rounding.
  const deviance = points * Math.log(Math.max(curve.error / points, 1e-8));
  return { curve, series, deviance, errors: standardErrors(series, curve, sd) };
}

function compare(fits: Fit[], points: number, hasReference: boolean): ComparisonRow[] {
  let lowest = Infinity;
  return fits.map(({ curve, deviance }, i) => {
    const rmseDb = Math.sqrt(curve.error / points);
    const bic = deviance + 2 * (i + 1) * Math.log(points);
    const earned = bic < lowest - earningMargin;
    lowest = Math.min(lowest, bic);
    return {
      slopes: i + 1,
      rmseDb,
      bic,
      earned,
      usable: objections(curve, hasReference).length === 0,
    };
  });
}
