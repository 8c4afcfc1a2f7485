// How the two methods are told apart: lines for the analysis, and markers for the simulation.
import type { StudyRow } from "../../commands/options.js";
import { ERROR_BAR, type Axis, type Panel, type Point, type Series } from "./chart.js";
import { numeral } from "./numbers.js";
import { isSparse } from "./shape.js";

/** More would bury the line that they check, so only every second or third one is drawn. */
const MOST_MARKERS = 45;
/** The formula for shared rates bears on these fields alone. */
const BY_LOAD_MODEL = ["share", "medianRateBps", "fifthPercentileRateBps", "value"];

/** The rows of `curve` only fill in the line, which is simulated where there is no analysis. */
export function byMethod(
  rows: StudyRow[],
  pointOf: (row: StudyRow) => Point,
  [x, y]: [Axis, Axis],
  curve: StudyRow[] = [],
): Pick<Series, "line" | "isSparse" | "markers" | "isJoined"> {
  const [analytic, simulated] = ["analytic", "simulate"].map((method) =>
    rows.filter((row) => row.method === method),
  );
  const [line, markers] = [[...analytic, ...curve], simulated].map((some) =>
    some.length > 0 ? some.map(pointOf).sort((a, b) => a.x - b.x) : undefined,
  );
  const step = line && markers && !x.categories ? Math.ceil(markers.length / MOST_MARKERS) : 1;
  return {
    line,
    // The noise of a simulated line is no bend.
    isSparse: line && !x.categories && curve[0]?.method !== "simulate" && isSparse(line, x, y),
    markers: markers?.filter((_, i) => i % step === 0),
    isJoined: !line,
  };
}

/** A field of a row, with its own standard error if it has one, or else the row's. */
export function valueOf(row: StudyRow, field: string): Omit<Point, "x"> {
  const own = `${field}StandardError`;
  return {
    y: Number.isFinite(row[field]) ? (row[field] as number) : null,
    error: (own in row ? row[own] : row.standardError) as number | null | undefined,
  };
}

/** The approximations that a field of a row rests on. Without a field, that any does. */
function approximationsOf(row: StudyRow, field?: string): string[] {
  if (row.method !== "analytic" || row.exact) return [];
  const isLoaded = field === undefined || BY_LOAD_MODEL.includes(field);
  return (row.approximation ?? "an").split("+").filter((name) => isLoaded || name !== "load-model");
}

/** As in "nearest-hole approximation". Empty if the analysis of the field is exact. */
export function approximationName(rows: StudyRow[], field?: string): string {
  const names = [...new Set(rows.flatMap((row) => approximationsOf(row, field)))];
  if (names.length === 0) return "";
  return `${names.join(" and ")} ${names.length > 1 ? "approximations" : "approximation"}`;
}

/** "analysis", or which approximation it is. */
export function analysisName(rows: StudyRow[], field?: string): string {
  const name = approximationName(rows, field);
  const isExact = (row: StudyRow): boolean =>
    row.method === "analytic" && approximationsOf(row, field).length === 0;
  const rest = rows.some(isExact) ? " where there is no exact formula" : "";
  return name ? `analysis (${name}${rest})` : "analysis";
}

/** Says how the panels' marks were got. `analysis` is the name to give the analysis. */
export function methodCaption(
  rows: StudyRow[],
  panels: Panel[],
  analysis: string = analysisName(rows),
): string[] {
  const series = panels.flatMap((panel) => panel.series);
  const [hasDots, hasLines] = [true, false].map((sparse) =>
    series.some(({ line, isSparse }) => line && isSparse === sparse),
  );
  const isBars = panels[0].x.categories !== undefined;
  const marks = isBars ? "Bars" : !hasDots ? "Lines" : hasLines ? "Lines and dots" : "Dots";
  const trials = new Set(rows.flatMap((row) => (row.method === "simulate" ? [row.trials!] : [])));
  const most = [...trials].reduce((a, b) => Math.max(a, b), 0);
  const effort = `${trials.size > 1 ? "up to " : ""}${numeral(most, 13)} ${most > 1 ? "trials" : "trial"}`;
  const isSimulatedLine = (row: StudyRow): boolean => row.method === "simulate" && !!row.isCurve;
  const sources = [
    rows.some((row) => row.method === "analytic") && analysis,
    rows.some(isSimulatedLine) && "simulation",
  ].filter(Boolean);
  const rough = rows.find((row) => row.method === "simulate" && !row.exact);
  const caveat = rough ? ` (${rough.approximation} approximation)` : "";
  const isJoined = !isBars && (hasDots || series.some((one) => one.markers && one.isJoined));
  return [
    sources.length > 0 && `${marks}: ${sources.join(", or else ")}.`,
    trials.size > 0 &&
      `Markers: simulation${caveat}, ${effort}, with error bars of ±${ERROR_BAR} standard errors.`,
    isJoined && "Faint lines only join the computed points.",
  ].filter((sentence) => sentence !== false);
}

/** The style that is black, with a solid line. */
const NEUTRAL = { style: 3, dash: 0 };

/** Legend entries for the methods. One method on its own needs none, if it is exact. */
export function methodKey(rows: StudyRow[], analysis: string): Series[] {
  const has = (method: string): boolean => rows.some((row) => row.method === method);
  if (!has("analytic") || (!has("simulate") && analysis === "analysis")) return [];
  return [
    { label: analysis, ...NEUTRAL, line: [] },
    ...(has("simulate") ? [{ label: "simulation", ...NEUTRAL, shape: 0, markers: [] }] : []),
  ];
}
