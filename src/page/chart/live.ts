// The shared chart model as the page asks for it: one panel, whose axes stand still under a slider.
import {
  merged,
  studyChart,
  type Axis,
  type Charted,
  type Panel,
  type Series,
} from "../../plot/model/index.js";
import { sweptField } from "../model/sweeps.js";
import type { Answer } from "../work/engine.js";

/** The current network or a pinned one. */
export interface Curve {
  name: string;
  rows: Charted["rows"];
}

export interface Styled extends Series {
  colour: string;
  dashes?: string;
}

export interface LiveChart extends Panel {
  title: string;
  series: Styled[];
  caption: string[];
}

const COLOURS = ["#1d5fc2", "#d9580d", "#0a8a66", "#a8449a", "#9a7400", "#2b9cc9", "#39424e"];
const DASHES = [undefined, "7 5", "1 5", "11 5 1 5", "15 6", "4 5"];

export function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}

/** The model tells networks apart by name. */
function distinct(curves: Curve[]): Curve[] {
  const names: string[] = [];
  for (const { name } of curves) {
    let own = name || "Unnamed";
    while (names.includes(own)) own += "′";
    names.push(own);
  }
  return curves.map(({ rows }, i) => ({ name: names[i], rows }));
}

function steady(y: Axis, isFitted: boolean): Axis {
  if (y.isLog || isFitted) return y;
  return y.isShare ? { ...y, range: [0, 1] } : { ...y, hasZero: !y.unit?.startsWith("dB") };
}

export function liveChart({ state, question }: Answer, curves: Curve[]): LiveChart {
  const { command, options } = question;
  const { view, axis } = state.settings;
  const drawn = distinct(curves)
    .map((curve, place) => ({ ...curve, place }))
    .filter(({ rows }) => rows.length > 0);
  const results = drawn.map(({ name, rows }): [string, Charted] => [
    name,
    { command, options, rows, scenario: state.scenario },
  ]);
  const along =
    view === "sweep"
      ? sweptField(state).path
      : { coverage: "thresholdDb", rate: "rateBps", percentiles: "percent" }[view];
  const { title, caption, panels } = studyChart(
    results.length > 1 ? merged(results) : results[0][1],
    {
      along,
      isOnePanel: true,
      panels: question.shown ? [question.shown] : undefined,
      outage: command === "coverage" && axis === "outage",
    },
  );
  const [{ x, y, series }] = panels;
  // Colour tells groups apart where there are some, and dashes always tell networks apart.
  const isSplit = series.some(({ group }) => group);
  const styled = (one: Series): Styled => {
    const { place } = drawn[one.scenario ?? 0];
    return { ...one, colour: colourOf(isSplit ? one.group! : place), dashes: DASHES[place] };
  };
  return {
    title,
    caption,
    x,
    y: steady(y, axis === "fitted" && !x.categories),
    series: series.map(styled),
  };
}
