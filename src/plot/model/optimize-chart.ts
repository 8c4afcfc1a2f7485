import type { OptimizeResult, OptimizeRow } from "../../commands/optimize/index.js";
import type { StudyRow } from "../../commands/options.js";
import { byPath, parseNumber } from "../../plan/lists.js";
import type { Chart, Charted, Panel, Point, Series } from "./chart.js";
import { analysisName, byMethod, methodCaption, valueOf } from "./methods.js";
import { FIELDS, nameOf, phrase, type Name } from "./names.js";
import { chartOfRows } from "./rows-chart.js";
import { numeral } from "./numbers.js";

const METRICS: Record<OptimizeRow["metric"], Name> = {
  coverage: FIELDS.coverage,
  reliability: { title: "Share of users above the reliability", isShare: true },
  "spectral-efficiency": FIELDS.spectralEfficiency,
  "band-spectral-efficiency": FIELDS.bandSpectralEfficiency,
  "area-spectral-efficiency": FIELDS.areaSpectralEfficiency,
  "rate-share": { title: "Share of users above the rate", isShare: true },
  "median-rate": FIELDS.medianRateBps,
  "fifth-percentile-rate": FIELDS.fifthPercentileRateBps,
};

/** The metric against one path, at every setting that the search tried. */
function searchPanel({ rows, tried, options, scenario }: OptimizeResult, path: string): Panel {
  const pointOf = (row: StudyRow): Point => ({ x: row[path] as number, ...valueOf(row, "value") });
  const bounds = byPath("--over", options.over);
  const [low, high] = String(bounds[path]).split(/[:,]/).map(parseNumber);
  const isAlone = Object.keys(bounds).length === 1;
  // A search crowds its points about the answer, so their spacing says nothing of the axis.
  const isLog = path.endsWith("PerKm2") && high > 10 * low;
  // From 0, it shows four decades, or as many as it takes to reach the answer.
  const linearBelow = Math.min(
    high / 1e4,
    ...rows.map((row) => (row[path] as number) / 10 || high),
  );
  const x = { ...nameOf(path, scenario), isLog, linearBelow };
  const y = METRICS[rows[0].metric];
  const { line, isSparse, markers, isJoined } = byMethod(tried, pointOf, [x, y]);
  const series: Series[] = [];
  if (!isAlone) series.push({ label: "settings tried", style: 0, cloud: tried.map(pointOf) });
  if (isAlone && line) series.push({ label: analysisName(tried), style: 0, line, isSparse });
  if (isAlone && markers) series.push({ label: "simulation", style: 0, markers, isJoined });
  if (typeof options.target === "number") {
    const target = [low, high].map((x) => ({ x, y: options.target as number }));
    series.push({ label: "target", style: 3, dash: 1, line: target });
  }
  for (const row of rows) {
    const label = row.status === "unreachable" ? "closest to the target" : "chosen";
    series.push({ label, style: 0, highlight: pointOf(row) });
  }
  return { x, y, series };
}

export function optimizeChart(result: OptimizeResult & Charted): Chart {
  const { rows, tried = [], options, scenario = result.scenarios![0].scenario } = result;
  const paths = Object.keys(byPath("--over", options.over));
  const subject =
    typeof options.target === "number"
      ? `Least setting that reaches ${numeral(options.target)}`
      : "Best setting";
  const missed = rows.filter(({ status }) => status === "unreachable").length;
  const remarks =
    missed > 0 ? [`The target is out of reach in ${missed} of ${rows.length} cases.`] : [];
  if (tried.length === 0 || "link" in rows[0]) {
    const chart = chartOfRows(result, subject, [
      { field: "value", ...METRICS[rows[0].metric] },
      ...paths.map((field) => ({ field, ...nameOf(field, scenario), isChoice: true })),
    ]);
    return { ...chart, caption: [...chart.caption, ...remarks] };
  }
  const found = paths
    .map((path) => phrase(nameOf(path, scenario), rows[0][path] as number))
    .join(", ");
  const sources = rows.map((row) =>
    row.method === "analytic" ? analysisName(tried) : "simulation",
  );
  const panels = paths.map((path) => searchPanel(result, path));
  return {
    title:
      rows[0].status === "unreachable"
        ? `Target not reached. Closest: ${found}`
        : `${subject}: ${found}`,
    panels,
    caption: paths.length === 1 ? methodCaption(tried, panels) : [`By ${sources.join(" and ")}.`],
  };
}
