// How the two methods are told apart: lines for the analysis, and markers for the simulation.
import type { StudyRow } from "../commands/options.js";
import { ERROR_BAR, type Point, type Series } from "./chart.js";
import { numeral } from "./text.js";

/** More would bury the line that they check, so only every second or third one is drawn. */
const MOST_MARKERS = 45;

export function byMethod(
  rows: StudyRow[],
  pointOf: (row: StudyRow) => Point,
): Pick<Series, "line" | "markers" | "isJoined"> {
  const [line, markers] = ["analytic", "simulate"].map((method) => {
    const points = rows.filter((row) => row.method === method).map(pointOf);
    return points.length > 0 ? points.sort((a, b) => a.x - b.x) : undefined;
  });
  const step = line && markers ? Math.ceil(markers.length / MOST_MARKERS) : 1;
  return { line, markers: markers?.filter((_, i) => i % step === 0), isJoined: !line };
}

/** A field of a row, with its own standard error if it has one, or else the row's. */
export function valueOf(row: StudyRow, field: string): Omit<Point, "x"> {
  const own = `${field}StandardError`;
  return {
    y: Number.isFinite(row[field]) ? (row[field] as number) : null,
    error: (own in row ? row[own] : row.standardError) as number | null | undefined,
  };
}

/** "analysis", or which approximation it is. */
export function analysisName(rows: StudyRow[]): string {
  const analytic = rows.filter((row) => row.method === "analytic");
  const names = new Set(analytic.flatMap((row) => (row.exact ? [] : (row.approximation ?? "an"))));
  if (names.size === 0) return "analysis";
  const rest = analytic.some((row) => row.exact) ? " where there is no exact formula" : "";
  return `analysis (${[...names].join(" or ")} approximation${rest})`;
}

export function methodCaption(rows: StudyRow[], analysisMark: string = "Lines"): string[] {
  const trials = new Set(rows.flatMap((row) => (row.method === "simulate" ? [row.trials!] : [])));
  const most = [...trials].reduce((a, b) => Math.max(a, b), 0);
  const effort = `${trials.size > 1 ? "up to " : ""}${numeral(most, 13)} ${most > 1 ? "trials" : "trial"}`;
  const sentences: string[] = [];
  if (rows.some((row) => row.method === "analytic"))
    sentences.push(`${analysisMark}: ${analysisName(rows)}.`);
  if (trials.size > 0)
    sentences.push(
      `Markers: simulation, ${effort}, with error bars of ±${ERROR_BAR} standard errors.`,
    );
  return sentences;
}
