import type { Result, StudyRow } from "../commands/options.js";
import { extent, suitsLog } from "./axes.js";
import type { Axis, Chart, Panel, Series } from "./chart.js";
import { arrange, split } from "./dimensions.js";
import { analysisName, byMethod, methodCaption, valueOf } from "./methods.js";
import { axisTitle, QUANTITIES, REGION_KEY } from "./names.js";

/** A field of the rows, to be drawn in a panel of its own. */
export interface Quantity {
  field: string;
  title: string;
  /** A setting that was chosen, which has no standard error. */
  isChoice?: boolean;
}

function subjectOf({ command, rows }: Result<StudyRow>): [string, (keyof typeof QUANTITIES)[]] {
  if (command === "association") return ["Association", ["share"]];
  if (command === "distance") return ["Distance to the server", ["pdf", "cdf"]];
  if (command === "reliability") return ["Users above a reliability", ["share"]];
  if (command === "coverage") return ["Coverage", ["coverage"]];
  if ("rateBps" in rows[0]) return ["Users above a rate", ["share"]];
  return [
    "Rate",
    ["spectralEfficiency", "areaSpectralEfficiency", "medianRateBps", "fifthPercentileRateBps"],
  ];
}

export function axisFor(key: string, values: number[]): Axis {
  // A 0 before a logarithmic list is the case to compare with, and must not cramp the rest.
  // Distances from 0 stay linear, so that a PDF keeps its area.
  const rest = key === "distanceM" ? values : values.filter((value) => value !== 0);
  const isLog = !/Dbm?$|^reliability$/.test(key) && suitsLog(rest);
  const linearBelow = extent(rest)[0] / 3;
  return { title: axisTitle(key), isLog, linearBelow, isWhole: key === "reuse" };
}

function valueAxis({ field, title, isChoice }: Quantity, rows: StudyRow[], x: Axis): Axis {
  const values = rows.flatMap((row) => valueOf(row, field).y ?? []);
  const [low, high] = extent(values);
  const isUnbounded = isChoice || title.includes("bit/s");
  return {
    title,
    isLog: isUnbounded && !x.categories && low > 0 && high > 50 * low,
    // A curve that stays far from zero would be flattened by showing it.
    hasZero: low >= 0 && low < high / 3,
    isShare: ["coverage", "share", "cdf"].includes(field),
    isWhole: field === "reuse",
  };
}

/** A lone series gets a legend entry for each method. */
function named(series: Series, rows: StudyRow[]): Series[] {
  const { line, markers } = series;
  return [
    ...(line ? [{ label: analysisName(rows), style: 0, line }] : []),
    ...(markers ? [{ ...series, label: "simulation", line: undefined }] : []),
  ];
}

export function chartOfRows(
  result: Result<StudyRow>,
  subject: string,
  quantities: Quantity[],
): Chart {
  const { rows } = result;
  const { across, categories, series, panels: facets, fixed, remarks } = arrange(result);
  const groups = split(rows, categories);
  const places = new Map(groups.flatMap((cell, i) => cell.rows.map((row) => [row, i])));
  const x: Axis = across
    ? axisFor(across.key!, across.values as number[])
    : { title: "", categories: groups.map(({ label }) => label || "all users") };
  const placeOf = (row: StudyRow): number => (across?.of(row) as number) ?? places.get(row);

  const shown = quantities.filter(({ field }, i) => i === 0 || rows.some((r) => r[field] != null));
  const panels = shown.flatMap((quantity) => {
    const y = valueAxis(quantity, rows, x);
    return split(
      groups.flatMap((cell) => cell.rows),
      facets,
    ).map((facet): Panel => {
      const all = split(facet.rows, series).map(({ label, rows: own }, style) => ({
        label,
        style,
        ...byMethod(own, (row) => ({
          x: placeOf(row),
          ...valueOf(row, quantity.field),
          ...(quantity.isChoice && { error: 0 }),
        })),
      }));
      const isLone = across && series.length === 0;
      return { title: facet.label, x, y, series: isLone ? named(all[0], rows) : all };
    });
  });
  const conditions = fixed.map(({ describe, values }) => describe(values[0]));
  const isConditional =
    result.command !== "association" && ("tier" in rows[0] || "region" in rows[0]);
  return {
    title: [subject, ...conditions].join(", "),
    panels,
    caption: [
      ...methodCaption(rows, across ? "Lines" : "Bars"),
      ...(isConditional ? ["Each value is among the users of its own group."] : []),
      ...("region" in rows[0] ? [REGION_KEY] : []),
      ...remarks,
    ],
  };
}

/** The usual distances reach far enough to integrate, which is too far to see the bulk. */
function withoutTail({ command, options, rows }: Result<StudyRow>): StudyRow[] {
  if (command !== "distance" || options.distanceM !== undefined) return rows;
  const bulk = rows.filter(({ cdf }) => typeof cdf === "number" && cdf < 0.999);
  const [, end] = extent(bulk.map((row) => row.distanceM as number));
  return end > 0 ? rows.filter((row) => (row.distanceM as number) <= end) : rows;
}

/** For coverage, association, distance, rate and reliability. */
export function studyChart(result: Result<StudyRow>): Chart {
  const [subject, fields] = subjectOf(result);
  const quantities = fields.map((field) => ({ field, title: QUANTITIES[field] }));
  return chartOfRows({ ...result, rows: withoutTail(result) }, subject, quantities);
}
