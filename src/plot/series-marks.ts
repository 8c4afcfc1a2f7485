// The marks that stand for series, in a panel and in the legend.
import type { Mark } from "vega";
import { ERROR_BAR, type Panel, type Point, type Series } from "./model/chart.js";
import { label, mark, type Sample, type Sheet } from "./sheet.js";
import { INK, styleOf, TEXT_SIZE } from "./style.js";
import { shortened } from "./text.js";

export const BAR = 20;
export const WIDEST_CATEGORY = 240;

const onX = (field: string): object => ({ scale: "x", field });
const onY = (field: string): object => ({ scale: "y", field });

function lineLook(series: Series): Record<string, unknown> {
  const { colour, dash } = styleOf(series);
  return { stroke: colour, strokeWidth: 1.6, strokeDash: dash };
}

function faintLook(series: Series): Record<string, unknown> {
  return { ...lineLook(series), strokeWidth: 0.6, opacity: 0.5 };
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

export function known(points: Point[] = []): Point[] {
  return points.filter(({ y }) => y !== null);
}

export function withBars(points: Point[] | undefined, { y: axis }: Panel): (Point & Bar)[] {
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

export function curveMarks(sheet: Sheet, panel: Panel): Mark[] {
  const at = { x: onX("x"), y: onY("y") };
  const layers: Mark[][] = [[], [], []];
  for (const series of panel.series) {
    const { line, markers, cloud, highlight, isJoined, isSparse } = series;
    const { colour: stroke, shape } = styleOf(series);
    if (cloud) layers[0].push(mark("symbol", CLOUD, sheet.dataSet(cloud), at));
    if (line) {
      const rows = line.map(({ x, y }) => ({ x, y, isKnown: y !== null }));
      const look = isSparse ? faintLook(series) : lineLook(series);
      const defined = { field: "isKnown" };
      layers[1].push(mark("line", look, sheet.dataSet(rows), { ...at, defined }));
      // Dots show where a sparse line was computed, and a point between two gaps.
      const lone = rows.filter(
        (p, i) => p.isKnown && (isSparse || (!rows[i - 1]?.isKnown && !rows[i + 1]?.isKnown)),
      );
      layers[1].push(mark("symbol", { shape, size: 24, fill: stroke }, sheet.dataSet(lone), at));
    }
    if (markers) {
      const rows = sheet.dataSet(withBars(markers, panel));
      const size = markers.length > 80 ? 10 : markers.length > 35 ? 20 : undefined;
      if (isJoined) layers[1].push(mark("line", faintLook(series), rows, at));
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
export function barMarks(sheet: Sheet, panel: Panel, height: number): Mark[] {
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

export function sampleOf(series: Series, isBar: boolean): Sample {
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
