import { LINEAR_BELOW } from "../commands/optimize/axes.js";
import type { OptimizeResult, OptimizeRow } from "../commands/optimize/index.js";
import type { StudyRow } from "../commands/options.js";
import { byPath, parseNumber } from "../plan/lists.js";
import type { Chart, Panel, Point, Series } from "./chart.js";
import { analysisName, byMethod, methodCaption, valueOf } from "./methods.js";
import { axisTitle, phrase, QUANTITIES } from "./names.js";
import { axisFor, chartOfRows } from "./study-chart.js";
import { numeral } from "./text.js";

const TITLES: Record<OptimizeRow["metric"], string> = {
  coverage: QUANTITIES.coverage,
  reliability: "Share of users above the reliability",
  "spectral-efficiency": QUANTITIES.spectralEfficiency,
  "band-spectral-efficiency": QUANTITIES.bandSpectralEfficiency,
  "area-spectral-efficiency": QUANTITIES.areaSpectralEfficiency,
  "rate-share": "Share of users above the rate",
  "median-rate": QUANTITIES.medianRateBps,
  "fifth-percentile-rate": QUANTITIES.fifthPercentileRateBps,
};

/** The metric against one path, at every setting that the search tried. */
function searchPanel({ rows, tried, options }: OptimizeResult, path: string): Panel {
  const pointOf = (row: StudyRow): Point => ({ x: row[path] as number, ...valueOf(row, "value") });
  const bounds = byPath("--over", options.over);
  const [low, high] = String(bounds[path]).split(/[:,]/).map(parseNumber);
  const isAlone = Object.keys(bounds).length === 1;
  const { line, markers, isJoined } = byMethod(tried, pointOf);
  const series: Series[] = [];
  if (!isAlone) series.push({ label: "settings tried", style: 0, cloud: tried.map(pointOf) });
  if (isAlone && line) series.push({ label: analysisName(tried), style: 0, line });
  if (isAlone && markers) series.push({ label: "simulation", style: 0, markers, isJoined });
  if (typeof options.target === "number") {
    const target = [low, high].map((x) => ({ x, y: options.target as number }));
    series.push({ label: "target", style: 3, dash: 1, line: target, isStraight: true });
  }
  for (const row of rows) {
    const label = row.status === "unreachable" ? "closest to the target" : "chosen";
    series.push({ label, style: 0, highlight: pointOf(row) });
  }
  // A search crowds its points about the answer, so their spacing says nothing of the axis.
  const isLog = path.endsWith("PerKm2") && high > 10 * low;
  const x = { ...axisFor(path, []), isLog, linearBelow: LINEAR_BELOW * high };
  return { x, y: { title: TITLES[rows[0].metric] }, series };
}

export function optimizeChart(result: OptimizeResult): Chart {
  const { rows, tried, options } = result;
  const paths = Object.keys(byPath("--over", options.over));
  const subject =
    typeof options.target === "number"
      ? `Least setting that reaches ${numeral(options.target)}`
      : "Best setting";
  const missed = rows.filter(({ status }) => status === "unreachable").length;
  const remarks =
    missed > 0 ? [`The target is out of reach in ${missed} of ${rows.length} cases.`] : [];
  if (tried.length === 0) {
    const chart = chartOfRows(result, subject, [
      { field: "value", title: TITLES[rows[0].metric] },
      ...paths.map((field) => ({ field, title: axisTitle(field), isChoice: true })),
    ]);
    return { ...chart, caption: [...chart.caption, ...remarks] };
  }
  const found = paths.map((path) => phrase(path, rows[0][path] as number)).join(", ");
  const sources = rows.map((row) =>
    row.method === "analytic" ? analysisName(tried) : "simulation",
  );
  return {
    title:
      rows[0].status === "unreachable"
        ? `Target not reached. Closest: ${found}`
        : `${subject}: ${found}`,
    panels: paths.map((path) => searchPanel(result, path)),
    caption: paths.length === 1 ? methodCaption(tried) : [`By ${sources.join(" and ")}.`],
  };
}
