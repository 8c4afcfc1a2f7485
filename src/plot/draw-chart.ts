// Lays out a chart: its panels with their axes, then the legend and the caption.
import type { Mark } from "vega";
import { scalesAndAxis } from "./axes.js";
import type { Chart, Panel, Point } from "./model/chart.js";
import {
  BAR,
  barMarks,
  curveMarks,
  known,
  sampleOf,
  WIDEST_CATEGORY,
  withBars,
} from "./series-marks.js";
import { label, MARGIN, mark, Sheet, type Sample } from "./sheet.js";
import { INK, TEXT_SIZE } from "./style.js";
import { shortened, widthOf } from "./text.js";

const LEFT = 74;
const BELOW = 48;

function pointsOf(panel: Panel): Point[] {
  return panel.series.flatMap(({ line = [], cloud = [], markers, highlight }) => [
    ...line,
    ...cloud,
    ...(highlight ? [highlight] : []),
    ...withBars(markers, panel).flatMap(({ x, low, high }) => [low, high].map((y) => ({ x, y }))),
  ]);
}

function panelMark(sheet: Sheet, panel: Panel, all: Panel[], box: Record<string, number>): Mark {
  // Panels of one quantity share its range, so that they can be compared.
  const alike = all.filter(({ y }) => y.title === panel.y.title);
  const ys = known(alike.flatMap(pointsOf)).map(({ y }) => y!);
  const xs = pointsOf(panel).map(({ x }) => x);
  const sides = panel.x.categories
    ? [scalesAndAxis("x", { ...panel.y, isLog: false, hasZero: true }, ys, box.width)]
    : [scalesAndAxis("x", panel.x, xs, box.width), scalesAndAxis("y", panel.y, ys, box.height)];
  const title = shortened(panel.title ?? "", TEXT_SIZE, box.width);
  return {
    ...mark("group", box),
    signals: ["width", "height"].map((name) => ({ name, value: box[name] })),
    scales: sides.flatMap(([scales]) => scales),
    axes: sides.map(([, axis]) => axis),
    marks: [
      mark("rect", { width: box.width, height: box.height, stroke: INK, strokeWidth: 0.8 }),
      ...(title ? [label(title, 0, -9)] : []),
      ...(panel.x.categories ? barMarks(sheet, panel, box.height) : curveMarks(sheet, panel)),
    ],
  } as Mark;
}

export function drawChart({ title, panels, caption }: Chart): Promise<string> {
  const { categories } = panels[0].x;
  const columns = categories || panels.length === 1 ? 1 : panels.length > 4 ? 3 : 2;
  const names = (categories ?? []).map((name) => widthOf(name, TEXT_SIZE));
  const left = categories ? MARGIN + 8 + Math.min(WIDEST_CATEGORY, Math.max(...names)) : LEFT;
  const width = columns === 1 ? 450 : 330;
  const height = categories
    ? categories.length * (BAR * Math.max(...panels.map(({ series }) => series.length)) + 12)
    : Math.round(width * 0.68);
  const above = panels.some((panel) => panel.title) ? 20 : 0;
  const sheet = new Sheet(Math.ceil(columns * (left + width + MARGIN) + 6), title);
  panels.forEach((panel, i) => {
    const x = left + (i % columns) * (left + width + MARGIN);
    sheet.add(panelMark(sheet, panel, panels, { x, y: sheet.top + above, width, height }));
    if ((i + 1) % columns === 0 || i + 1 === panels.length) sheet.top += above + height + BELOW;
  });
  const entries = new Map<string, Sample>();
  for (const series of panels.flatMap((panel) => panel.series))
    if (series.label && !entries.has(series.label))
      entries.set(series.label, sampleOf(series, categories !== undefined));
  sheet.legend([...entries], MARGIN, 38);
  sheet.paragraph(caption.join(" "));
  return sheet.toSvg();
}
