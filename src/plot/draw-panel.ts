// One panel of a chart: its frame, its axes with their titles, and its series.
import type { Mark } from "vega";
import { sideOf, widestTick, type Side } from "./axes.js";
import { group, label, mark } from "./marks.js";
import type { Axis, Panel, Point } from "./model/chart.js";
import { barMarks, curveMarks, isWithin, known, withBars } from "./series-marks.js";
import type { Sheet } from "./sheet.js";
import { INK, TEXT_SIZE } from "./style.js";
import { wrapped } from "./text.js";

/** From one line of a title to the next. */
export const LINE = 15;
/** The ticks and their text under a panel. */
export const UNDER = 21;
/** An axis's title may reach this far beyond its panel, both ends together. */
const OVERHANG = 36;

/** A panel fitted to a size. Bars have no `y` side. */
export interface Frame {
  panel: Panel;
  size: [width: number, height: number];
  x: Side;
  y?: Side;
  titles: Record<"top" | "x" | "y", string[]>;
}

function pointsOf(panel: Panel): Point[] {
  return panel.series.flatMap(({ line = [], cloud = [], markers, highlight }) => [
    ...line,
    ...cloud,
    ...(highlight ? [highlight] : []),
    ...withBars(markers, panel).flatMap(({ left, right, low, high }) => [
      { x: left, y: low },
      { x: right, y: high },
    ]),
  ]);
}

/** Panels of one quantity share its range, so that they can be compared. */
function valuesOf(all: Panel[], side: "x" | "y", { title }: Axis): number[] {
  return all
    .filter((panel) => panel[side].title === title)
    .flatMap((panel) => {
      const points = pointsOf(panel);
      if (side === "x") return points.map(({ x }) => x);
      return known(points.filter(({ x }) => isWithin(panel.x, x))).map(({ y }) => y!);
    });
}

export function frameOf(panel: Panel, all: Panel[], size: Frame["size"]): Frame {
  const [width, height] = size;
  const ys = valuesOf(all, "y", panel.y);
  const [x, y] = panel.x.categories
    ? [sideOf("x", { ...panel.y, isLog: false, hasZero: true }, ys, width)]
    : [sideOf("x", panel.x, valuesOf(all, "x", panel.x), width), sideOf("y", panel.y, ys, height)];
  const lines = (text: string | undefined, room: number): string[] =>
    text ? wrapped(text, TEXT_SIZE, room, 3) : [];
  const titles = {
    top: lines(panel.title, width),
    x: lines(x.title, width + OVERHANG / 2),
    y: lines(y?.title, height + OVERHANG),
  };
  return { panel, size, x, y, titles };
}

/** The room that the y axis needs beside its panel. */
export function besideOf({ y, titles }: Frame): number {
  return y ? widestTick(y) + 9 + titles.y.length * LINE : 0;
}

/** What a legend must not hide, in pixels: the points, and the strokes between them. */
export function inkOf({ panel, x, y }: Frame): Point[] {
  const placed = (points: Point[] = []): Point[] =>
    known(points).map((point) => ({ x: x.scale(point.x), y: y!.scale(point.y!) }));
  const strokes = panel.series.flatMap(({ line, markers }) =>
    placed(line ?? markers).flatMap((to, i, all) => {
      const from = all[i - 1] ?? to;
      return Array.from({ length: 20 }, (_, step) => ({
        x: from.x + ((to.x - from.x) * step) / 20,
        y: from.y! + ((to.y! - from.y!) * step) / 20,
      }));
    }),
  );
  return [...placed(pointsOf(panel)), ...strokes];
}

/** `beside` is the room at its left, and `over` is drawn on top of all. */
export function panelMark(
  sheet: Sheet,
  frame: Frame,
  [left, top]: number[],
  beside: number,
  over: Mark[],
): Mark {
  const { panel, size, x, y, titles } = frame;
  const [width, height] = size;
  const sides = y ? [x, y] : [x];
  const middle = { align: "center" };
  const marks = [
    mark("rect", { width, height, stroke: INK, strokeWidth: 0.8 }),
    ...titles.top.map((line, i) => label(line, 0, (i - titles.top.length) * LINE + 6)),
    ...titles.x.map((line, i) => label(line, width / 2, height + UNDER + (i + 0.5) * LINE, middle)),
    ...titles.y.map((line, i) =>
      label(line, (i + 0.4) * LINE - beside, height / 2, { ...middle, angle: -90 }),
    ),
    ...(y ? curveMarks(sheet, panel, size) : barMarks(sheet, panel, size, beside)),
    ...over,
  ];
  return {
    ...group({ x: left, y: top, width, height }, marks),
    signals: Object.entries({ width, height }).map(([name, value]) => ({ name, value })),
    scales: sides.flatMap(({ scales }) => scales),
    axes: sides.map(({ drawn }) => drawn),
  } as Mark;
}
