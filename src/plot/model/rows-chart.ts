// Rows as panels of curves or bars: one for each quantity, with a series for each setting.
import type { StudyRow } from "../../commands/options.js";
import type { Axis, Chart, Charted, Panel, Point, Series } from "./chart.js";
import { arrange, split, type Cell, type Dimension } from "./dimensions.js";
import {
  analysisName,
  approximationName,
  byMethod,
  methodCaption,
  methodKey,
  valueOf,
} from "./methods.js";
import { REGION_KEY, type Name } from "./names.js";
import { extent } from "./numbers.js";
import { suitsLog } from "./ruler.js";

/** A field of the rows, to be drawn in a panel of its own. */
export interface Quantity extends Name {
  field: string;
  /** A setting that was chosen, which has no standard error. */
  isChoice?: boolean;
}

export interface Layout {
  /** The rows' key for the x axis. Default: the number with the most values. */
  along?: string;
  /** Keeps any number of series together, for a chart that has room for one panel. */
  isOnePanel?: boolean;
  xScale?: "linear" | "log";
  yScale?: "linear" | "log";
}

function axisFor(key: string, name: Name, values: number[]): Axis {
  // A 0 before a logarithmic list is the case to compare with, and must not cramp the rest.
  // Distances from 0 stay linear, so that a PDF keeps its area.
  const rest = key === "distanceM" ? values : values.filter((value) => value !== 0);
  const isLog = !/Db[mi]?$|^(reliability|percent)$/.test(key) && suitsLog(rest);
  return { ...name, key, isLog, linearBelow: extent(rest)[0] / 3 };
}

function valueAxis(quantity: Quantity, rows: StudyRow[], x: Axis, scale?: string): Axis {
  const { field, title, unit, isShare, isWhole, isChoice } = quantity;
  const [low, high] = extent(rows.flatMap((row) => valueOf(row, field).y ?? []));
  const isWide = (isChoice || unit?.startsWith("bit/s")) && low > 0 && high > 50 * low;
  return {
    ...{ title, unit, isShare },
    isLog: !x.categories && (scale ? scale === "log" : isWide),
    // A curve that stays far from zero would be flattened by showing it.
    hasZero: low >= 0 && low < high / 3 && !unit?.startsWith("dB"),
    isWhole,
  };
}

/** A lone series gets a legend entry for each method. */
function named(series: Series, analysis: string | undefined): Series[] {
  if (!analysis) return [{ ...series, label: "simulation" }];
  return [
    { ...series, label: analysis, markers: undefined },
    ...(series.markers ? [{ ...series, label: "simulation", line: undefined }] : []),
  ];
}

/** Numbers the series by what they show, so that each looks the same in every panel. */
function numbering(rows: StudyRow[], dimensions: Dimension[]): (cell: Cell) => number {
  const idOf = (cell: Cell): string => JSON.stringify(dimensions.map(({ of }) => of(cell.rows[0])));
  const ids = split(rows, dimensions).map(idOf);
  return (cell) => ids.indexOf(idOf(cell));
}

/** Where only some of the cells rest on an approximation, their labels say so. */
function labelling(
  cells: Cell[],
  quantities: Quantity[],
): [(cell: Cell) => string, isUneven: boolean] {
  const isApproximate = ({ rows }: Cell): boolean =>
    quantities.every(({ field }) => approximationName(rows, field) !== "");
  const isUneven = new Set(cells.map(isApproximate)).size > 1;
  return [
    (cell) => cell.label + (isUneven && isApproximate(cell) ? " (approximate)" : ""),
    isUneven,
  ];
}

export function chartOfRows(
  result: Charted,
  subject: string,
  quantities: Quantity[],
  { along, isOnePanel, xScale, yScale }: Layout = {},
): Chart {
  const arranged = arrange(result, along, isOnePanel);
  const { across, categories, series, fixed } = arranged;
  const rows = [...result.rows, ...(result.curve ?? []).map((row) => ({ ...row, isCurve: true }))];
  const groups = split(rows, categories);
  const [categoryLabel] = labelling(groups, quantities);
  const [seriesLabel, isUneven] = labelling(split(rows, series), quantities);
  const places = new Map(groups.flatMap((cell, i) => cell.rows.map((row) => [row, i])));
  const x: Axis = across
    ? {
        ...axisFor(across.key, across.name, across.values as number[]),
        ...(xScale && { isLog: xScale === "log" }),
      }
    : { title: "", categories: groups.map((cell) => categoryLabel(cell) || "all users") };
  const [styleOf, scenarioOf, groupOf] = [
    series,
    series.filter(({ key }) => key === "scenario"),
    series.filter(({ key }) => key !== "scenario"),
  ].map((dimensions) => numbering(rows, dimensions));

  // Where the quantities rest on different approximations, each panel names its own.
  const isMixed = new Set(quantities.map(({ field }) => analysisName(rows, field))).size > 1;
  const analysis = isMixed ? "analysis" : analysisName(rows, quantities[0].field);
  const facets = split(
    groups.flatMap((cell) => cell.rows),
    arranged.panels,
  );
  const panels = quantities.flatMap((quantity) => {
    const y = valueAxis(quantity, rows, x, yScale);
    const pointOf = (row: StudyRow): Point => {
      const { y: value, error } = valueOf(row, quantity.field);
      return {
        x: (across?.of(row) as number) ?? places.get(row),
        y: y.isLog && value === 0 ? null : value,
        error: quantity.isChoice ? 0 : error,
      };
    };
    return facets.map((facet): Panel => {
      const all = split(facet.rows, series).map((cell): Series => {
        const [asked, curve] = [undefined, true].map((flag) =>
          cell.rows.filter((row) => row.isCurve === flag),
        );
        const place = { style: styleOf(cell), scenario: scenarioOf(cell), group: groupOf(cell) };
        return { label: seriesLabel(cell), ...place, ...byMethod(asked, pointOf, [x, y], curve) };
      });
      const hasAnalysis = facet.rows.some((row) => row.method === "analytic");
      const isLone = across && series.length === 0;
      const own = isMixed && approximationName(facet.rows, quantity.field);
      return {
        title: [facet.label, own].filter(Boolean).join("; "),
        x,
        y,
        series: isLone ? named(all[0], hasAnalysis ? analysis : undefined) : all,
      };
    });
  });
  const has = (key: string): boolean => rows.some((row) => key in row);
  const isConditional =
    result.command !== "association" && ["tier", "region", "state", "edge"].some(has);
  return {
    title: [subject, ...fixed.map(({ describe, values }) => describe(values[0]))].join(", "),
    panels,
    methods: across && series.length === 0 ? [] : methodKey(rows, isUneven ? "analysis" : analysis),
    caption: [
      ...methodCaption(
        rows,
        panels,
        isMixed ? "analysis, exact unless a panel says otherwise" : analysis,
      ),
      ...(isConditional ? ["Each value is among the users of its own group."] : []),
      ...(has("region") ? [REGION_KEY] : []),
      ...arranged.remarks,
    ],
  };
}
