// The marks that stand for series, in a panel and in the legend.
import type { Mark } from "vega";
import type { Sample } from "./legend.js";
import { group, label, mark, type Look } from "./marks.js";
import { ERROR_BAR, type Axis, type Panel, type Point, type Series } from "./model/chart.js";
import type { Sheet } from "./sheet.js";
import { INK, styleOf, TEXT_SIZE } from "./style.js";
import { shortened } from "./text.js";

export const BAR = 20;
/** The width of a legend's sample. */
export const SAMPLE = 32;

const onX = (field: string): object => ({ scale: "x", field });
const onY = (field: string): object => ({ scale: "y", field });

function lineLook(series: Series): Look {
  const { colour, dash } = styleOf(series);
  return { stroke: colour, strokeWidth: 1.6, strokeDash: dash };
}

function faintLook(series: Series): Look {
  return { ...lineLook(series), strokeWidth: 0.6, opacity: 0.5 };
}

function markerLook(series: Series, size: number = 42): Look {
  const { colour, shape } = styleOf(series);
  return { shape, size, stroke: colour, strokeWidth: size < 30 ? 0.8 : 1.2, fill: "white" };
}

function barLook(series: Series): Look {
  const fillOpacity = series.style % 2 === 0 ? 0.4 : 0.1;
  return { ...lineLook(series), strokeWidth: 1, fill: styleOf(series).colour, fillOpacity };
}

const CLOUD = { size: 12, fill: "#777777", fillOpacity: 0.4 };
const HIGHLIGHT = { shape: "diamond", size: 130, fill: "#d55e00", stroke: INK, strokeWidth: 1 };

export function known(points: Point[] = []): Point[] {
  return points.filter(({ y }) => y !== null);
}

function clamped({ range }: Axis, value: number): number {
  return Math.max(range?.[0] ?? -Infinity, Math.min(range?.[1] ?? Infinity, value));
}

export function withBars(
  points: Point[] | undefined,
  { x: across, y: axis }: Panel,
): (Point & Bar)[] {
  return known(points).map(({ x, y, error, xError }) => {
    const [left, right] = [-1, 1].map((side) =>
      clamped(across, x + side * ERROR_BAR * (xError ?? 0)),
    );
    const [low, high] = [y! - ERROR_BAR * (error ?? 0), y! + ERROR_BAR * (error ?? 0)];
    const floor = axis.isLog ? y! / 10 : axis.hasZero || axis.isShare ? Math.min(0, y!) : -Infinity;
    const ends = [Math.max(low, floor), axis.isShare ? Math.min(1, high) : high];
    return { x, y, left, right, low: clamped(axis, ends[0]), high: clamped(axis, ends[1]) };
  });
}

interface Bar {
  low: number;
  high: number;
  left: number;
  right: number;
}

export function isWithin({ range }: Axis, value: number): boolean {
  return value >= (range?.[0] ?? -Infinity) && value <= (range?.[1] ?? Infinity);
}

export function curveMarks(sheet: Sheet, panel: Panel, [width, height]: number[]): Mark[] {
  const at = { x: onX("x"), y: onY("y") };
  // Strokes are cut at the frame, but a marker on it stays whole.
  const [clouds, strokes, dots]: Mark[][] = [[], [], []];
  const shown = (points: Point[]): string =>
    sheet.dataSet(points.filter(({ x, y }) => isWithin(panel.x, x) && isWithin(panel.y, y!)));
  const join = (points: Point[], look: Look): void => {
    const rows = sheet.dataSet(points.map(({ x, y }) => ({ x, y, isKnown: y !== null })));
    strokes.push(mark("line", look, rows, { ...at, defined: { field: "isKnown" } }));
  };
  for (const series of panel.series) {
    const { line, markers, cloud, highlight, isJoined, isSparse } = series;
    const { colour: stroke, shape } = styleOf(series);
    if (cloud) clouds.push(mark("symbol", CLOUD, shown(cloud), at));
    if (line) {
      join(line, isSparse ? faintLook(series) : lineLook(series));
      // Dots show where a sparse line was computed, and a point between two gaps.
      const isAlone = (i: number): boolean => (line[i - 1]?.y ?? line[i + 1]?.y ?? null) === null;
      const lone = known(line.filter((_, i) => isSparse || isAlone(i)));
      dots.push(mark("symbol", { shape, size: 24, fill: stroke }, shown(lone), at));
    }
    if (markers) {
      const size = markers.length > 80 ? 10 : markers.length > 35 ? 20 : undefined;
      // A hollow marker lets the analysis's dot show through.
      const fill = isSparse ? { fillOpacity: 0 } : {};
      const rows = shown(withBars(markers, panel));
      if (isJoined) join(markers, faintLook(series));
      dots.push(
        mark("symbol", { ...markerLook(series, size), ...fill }, rows, at),
        markers.some(({ xError }) => xError)
          ? mark("rule", { stroke }, rows, { x: onX("left"), x2: onX("right"), y: onY("y") })
          : mark("rule", { stroke }, rows, { x: onX("x"), y: onY("low"), y2: onY("high") }),
      );
    }
    if (highlight) dots.push(mark("symbol", HIGHLIGHT, shown([highlight]), at));
  }
  const isCut = panel.x.range ?? panel.y.range;
  return [
    ...clouds,
    ...(isCut ? [group({ width, height, clip: true }, strokes)] : strokes),
    ...dots,
  ];
}

/** Categories run down the side, where long names have room. */
export function barMarks(
  sheet: Sheet,
  panel: Panel,
  [width, height]: number[],
  room: number,
): Mark[] {
  const categories = panel.x.categories!;
  const step = height / categories.length;
  const thickness = Math.min(BAR, (0.9 * step) / panel.series.length);
  const names = categories.map((name, i) =>
    label(shortened(name, TEXT_SIZE, room - 7), -7, (i + 0.5) * step, { align: "right" }),
  );
  const bars = panel.series.flatMap((series, s) => {
    const offset = (s + 0.5 - panel.series.length / 2) * thickness;
    const placed = (points: Point[]): string =>
      sheet.dataSet(points.map((point) => ({ ...point, x: (point.x + 0.5) * step + offset })));
    const [y, markers] = [{ field: "x" }, placed(withBars(series.markers, panel))];
    return [
      mark("rect", { ...barLook(series), height: 0.8 * thickness }, placed(known(series.line)), {
        yc: y,
        x: { scale: "x", value: 0 },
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
  return [...names, ...(panel.y.range ? [group({ width, height, clip: true }, bars)] : bars)];
}

export function sampleOf(series: Series, isBar: boolean): Sample {
  const look = series.isSparse ? faintLook(series) : lineLook(series);
  const { colour: fill, shape } = styleOf(series);
  const stroke = (x: number, y: number): Mark =>
    isBar
      ? mark("rect", { ...barLook(series), x: x - SAMPLE / 2, width: SAMPLE, y: y - 6, height: 12 })
      : mark("rule", { ...look, x: x - SAMPLE / 2, x2: x + SAMPLE / 2, y });
  return (x, y) => [
    ...(series.line ? [stroke(x, y)] : []),
    ...(series.line && series.isSparse ? [mark("symbol", { shape, size: 24, fill, x, y })] : []),
    ...(series.markers ? [mark("symbol", { ...markerLook(series), x, y })] : []),
    ...(series.cloud ? [mark("symbol", { ...CLOUD, size: 24, x, y })] : []),
    ...(series.highlight ? [mark("symbol", { ...HIGHLIGHT, x, y })] : []),
  ];
}
