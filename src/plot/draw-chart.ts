// Lays out a chart: its panels in a grid, then the legend and the caption.
import { InputError } from "../common/errors.js";
import { widestTick } from "./axes.js";
import { besideOf, frameOf, inkOf, LINE, panelMark, UNDER, type Frame } from "./draw-panel.js";
import { CORNERS, inCorner, legendOf, type Entry } from "./legend.js";
import type { Chart, Panel } from "./model/chart.js";
import { captionOf, PER_INCH, type Figure } from "./options.js";
import { BAR, SAMPLE, sampleOf } from "./series-marks.js";
import { Sheet } from "./sheet.js";
import { TEXT_SIZE } from "./style.js";
import { widthOf } from "./text.js";

/** The usual width of a panel with its axis: alone, and beside others. */
const [ALONE, BESIDE] = [530, 410];
const [NARROWEST, LOWEST] = [280, 50];
const SHAPE = 0.68;
const BETWEEN = 14;

function columnsOf(panels: Panel[], room: number = Infinity): number {
  const usual = panels[0].x.categories || panels.length === 1 ? 1 : panels.length > 4 ? 3 : 2;
  return Math.max(1, Math.min(usual, Math.floor(room / NARROWEST)));
}

/** Without a caption, the legend says what lines and markers are. */
function entriesOf({ panels, methods = [] }: Chart, figure: Figure): Entry[] {
  const isBars = panels[0].x.categories !== undefined;
  const series = panels.flatMap((panel) => panel.series);
  const entries = new Map<string, Entry[1]>();
  for (const one of (figure.caption ?? true) === true ? series : [...series, ...methods])
    if (one.label && !entries.has(one.label)) entries.set(one.label, sampleOf(one, isBars));
  const isIdle = figure.style === "column" && entries.size === 1 && entries.has("analysis");
  return figure.legend === "none" || isIdle ? [] : [...entries];
}

/** Fits each panel into a cell of the grid. Gives the room at their left too. */
function framesOf(panels: Panel[], cell: number, given: number | undefined): [Frame[], number] {
  const { categories } = panels[0].x;
  const bars = Math.max(...panels.map(({ series }) => series.length));
  const names = (categories ?? []).map((name) => widthOf(name, TEXT_SIZE));
  // Margins depend on the ticks, and the ticks on the room that margins leave. Two rounds settle it.
  let [frames, left, right]: [Frame[], number, number] = [[], 50, 0];
  for (let round = 0; round < 3; round++) {
    if (round > 0) {
      left = categories
        ? 8 + Math.min(0.45 * cell, Math.max(...names))
        : Math.max(...frames.map(besideOf));
      right = Math.max(0, ...frames.map(({ x }) => widestTick(x) / 2 - 4));
    }
    const width = cell - left - right;
    const usual = categories ? categories.length * (BAR * bars + 12) : Math.round(SHAPE * width);
    frames = panels.map((panel) => frameOf(panel, panels, [width, given ?? usual]));
  }
  return [frames, left];
}

/** Adds the panels and their legend to a sheet. Gives how many rows of panels there are. */
export function addChart(sheet: Sheet, chart: Chart, figure: Figure, height?: number): number {
  const columns = columnsOf(chart.panels, sheet.room);
  const cell = (sheet.room - (columns - 1) * BETWEEN) / columns;
  const [frames, beside] = framesOf(chart.panels, cell, height);

  const entries = entriesOf(chart, figure);
  const { legend: place = "below" } = figure;
  const [first] = frames;
  const isChosen = CORNERS.includes(place);
  const boxed = legendOf(entries, first.size[0] - 20, SAMPLE, 1);
  const inside =
    entries.length > 0 && (isChosen || (place === "inside" && first.y))
      ? inCorner(boxed, isChosen ? [place] : CORNERS, first.size, isChosen ? [] : inkOf(first))
      : undefined;

  for (let start = 0; start < frames.length; start += columns) {
    const row = frames.slice(start, start + columns);
    const linesOf = (title: "top" | "x"): number =>
      LINE * Math.max(...row.map(({ titles }) => titles[title].length));
    sheet.top += linesOf("top") + 4;
    row.forEach((frame, i) => {
      const corner = [sheet.margin + i * (cell + BETWEEN) + beside, sheet.top];
      sheet.add(panelMark(sheet, frame, corner, beside, (frame === first && inside) || []));
    });
    sheet.top += first.size[1] + UNDER + linesOf("x") + sheet.margin / 2;
  }
  if (!inside) sheet.legend(entries, SAMPLE);
  return Math.ceil(frames.length / columns);
}

export function drawChart(chart: Chart, figure: Figure = {}): Promise<string> {
  const columns = columnsOf(chart.panels);
  const layOut = (height?: number): [Sheet, number] => {
    const sheet = new Sheet(columns === 1 ? ALONE : columns * BESIDE, chart.title, figure);
    const rows = addChart(sheet, chart, figure, height);
    sheet.paragraph(captionOf(figure, chart.caption));
    return [sheet, rows];
  };
  if (figure.heightIn === undefined) return layOut()[0].toSvg();

  // What is not panel hardly depends on the panels' height. But a legend may no longer fit inside
  // a lower one, so a height is only ever taken back.
  const wanted = figure.heightIn * PER_INCH;
  for (let height = wanted; height >= LOWEST;) {
    const [sheet, rows] = layOut(height);
    if (sheet.height <= wanted) return sheet.toSvg(wanted);
    height -= Math.ceil((sheet.height - wanted) / rows);
  }
  throw new InputError(
    `--height-in is ${figure.heightIn}, which leaves no room for the panels. Raise it, or leave out panels, the legend or the caption.`,
  );
}
