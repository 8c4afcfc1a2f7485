import type { Mark } from "vega";
import { scaleAndAxis } from "./axes.js";
import { ERROR_BAR, type Chart, type Panel, type Point, type Series } from "./chart.js";
import { label, MARGIN, mark, Sheet, type Sample } from "./sheet.js";
import { INK, styleOf, TEXT_SIZE } from "./style.js";
import { shortened, widthOf } from "./text.js";

const LEFT = 66;
const BELOW = 48;
const BAR = 20;
const WIDEST_CATEGORY = 240;

const onX = (field: string): object => ({ scale: "x", field });
const onY = (field: string): object => ({ scale: "y", field });

function lineLook(series: Series): Record<string, unknown> {
  const { colour, dash } = styleOf(series);
  return { stroke: colour, strokeWidth: 1.6, strokeDash: dash };
}

function markerLook(series: Series, size: number = 42): Record<string, unknown> {
  const { colour, shape } = styleOf(series);
  return { shape, size, stroke: colour, strokeWidth: size < 30 ? 0.8 : 1.2, fill: "white" };
}

function barLook(series: Series): Record<string, unknown> {
  const fillOpacity = series.style % 2 === 0 ? 0.4 : 0.1;
  return { ...lineLook(series), strokeWidth: 1, fill: styleOf(series).colour, fillOpacity };
}

const CLOUD = { size: 12, fill: "#777777", fillOpacity: 0.4 };
const HIGHLIGHT = { shape: "diamond", size: 130, fill: "#d55e00", stroke: INK, strokeWidth: 1 };

function known(points: Point[] = []): Point[] {
  return points.filter(({ y }) => y !== null);
}

function withBars(points: Point[] | undefined, { y: axis }: Panel): (Point & Bar)[] {
  return known(points).map(({ x, y, error }) => {
    const [low, high] = [y! - ERROR_BAR * (error ?? 0), y! + ERROR_BAR * (error ?? 0)];
    const floor = axis.isLog ? y! / 10 : axis.hasZero || axis.isShare ? Math.min(0, y!) : -Infinity;
    return { x, y, low: Math.max(low, floor), high: axis.isShare ? Math.min(1, high) : high };
  });
}

interface Bar {
  low: number;
  high: number;
}

function curveMarks(sheet: Sheet, panel: Panel): Mark[] {
  const at = { x: onX("x"), y: onY("y") };
  const layers: Mark[][] = [[], [], []];
  for (const series of panel.series) {
    const { line, markers, cloud, highlight, isJoined } = series;
    const stroke = styleOf(series).colour;
    if (cloud) layers[0].push(mark("symbol", CLOUD, sheet.dataSet(cloud), at));
    if (line) {
      const rows = line.map(({ x, y }) => ({ x, y, isKnown: y !== null }));
      const defined = { field: "isKnown" };
      layers[1].push(mark("line", lineLook(series), sheet.dataSet(rows), { ...at, defined }));
      // A point between two gaps would not show.
      const lone = rows.filter(
        (p, i) => p.isKnown && !rows[i - 1]?.isKnown && !rows[i + 1]?.isKnown,
      );
      layers[1].push(mark("symbol", { size: 24, fill: stroke }, sheet.dataSet(lone), at));
    }
    if (markers) {
      const rows = sheet.dataSet(withBars(markers, panel));
      const size = markers.length > 80 ? 10 : markers.length > 35 ? 20 : undefined;
      if (isJoined)
        layers[1].push(mark("line", { stroke, strokeWidth: 0.6, opacity: 0.5 }, rows, at));
      layers[2].push(
        mark("symbol", markerLook(series, size), rows, at),
        mark("rule", { stroke }, rows, { x: onX("x"), y: onY("low"), y2: onY("high") }),
      );
    }
    if (highlight) layers[2].push(mark("symbol", HIGHLIGHT, sheet.dataSet([highlight]), at));
  }
  return layers.flat();
}

/** Categories run down the side, where long names have room. */
function barMarks(sheet: Sheet, panel: Panel, height: number): Mark[] {
  const categories = panel.x.categories!;
  const step = height / categories.length;
  const names = categories.map((name, i) =>
    label(shortened(name, TEXT_SIZE, WIDEST_CATEGORY), -7, (i + 0.5) * step, { align: "right" }),
  );
  const bars = panel.series.flatMap((series, s) => {
    const offset = (s + 0.5 - panel.series.length / 2) * BAR;
    const placed = (points: Point[]): string =>
      sheet.dataSet(points.map((point) => ({ ...point, x: (point.x + 0.5) * step + offset })));
    const [y, markers] = [{ field: "x" }, placed(withBars(series.markers, panel))];
    return [
      mark("rect", { ...barLook(series), height: BAR - 4, x: 0 }, placed(known(series.line)), {
        yc: y,
        x2: onX("y"),
      }),
      mark("symbol", markerLook(series), markers, { x: onX("y"), y }),
      mark("rule", { stroke: styleOf(series).colour }, markers, {
        x: onX("low"),
        x2: onX("high"),
        y,
      }),
    ];
  });
  return [...names, ...bars];
}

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
    ? [scaleAndAxis("x", { ...panel.y, isLog: false, hasZero: true }, ys, box.width)]
    : [scaleAndAxis("x", panel.x, xs, box.width), scaleAndAxis("y", panel.y, ys, box.height)];
  const title = shortened(panel.title ?? "", TEXT_SIZE, box.width);
  return {
    ...mark("group", box),
    signals: ["width", "height"].map((name) => ({ name, value: box[name] })),
    scales: sides.map(([scale]) => scale),
    axes: sides.map(([, axis]) => axis),
    marks: [
      mark("rect", { width: box.width, height: box.height, stroke: INK, strokeWidth: 0.8 }),
      ...(title ? [label(title, 0, -9)] : []),
      ...(panel.x.categories ? barMarks(sheet, panel, box.height) : curveMarks(sheet, panel)),
    ],
  } as Mark;
}

function sampleOf(series: Series, isBar: boolean): Sample {
  const stroke = (x: number, y: number): Mark =>
    isBar
      ? mark("rect", { ...barLook(series), x: x - 18, width: 36, y: y - 6, height: 12 })
      : mark("rule", { ...lineLook(series), x: x - 19, x2: x + 19, y });
  return (x, y) => [
    ...(series.line ? [stroke(x, y)] : []),
    ...(series.markers ? [mark("symbol", { ...markerLook(series), x, y })] : []),
    ...(series.cloud ? [mark("symbol", { ...CLOUD, size: 24, x, y })] : []),
    ...(series.highlight ? [mark("symbol", { ...HIGHLIGHT, x, y })] : []),
  ];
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
