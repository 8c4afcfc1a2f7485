// Puts the user's labels, ranges and scales into a chart.
import { InputError } from "../common/errors.js";
import type { Axis, Chart, Panel, Point, Series } from "./model/chart.js";
import { refuse, type Figure } from "./options.js";

function adjustedAxis(axis: Axis, figure: Figure, side: "x" | "y"): Axis {
  const [label, range, scale] = [
    figure[`${side}Label`],
    figure[`${side}Range`],
    figure[`${side}Scale`],
  ];
  return {
    ...axis,
    // The user's label says the unit, so the ticks stay in that of the rows.
    ...(label !== undefined && { title: label, unit: undefined }),
    ...(range && { range }),
    ...(scale && { isLog: scale === "log" }),
  };
}

function checkLog({ x, y, series }: Panel, figure: Figure): void {
  const points = series.flatMap(({ line = [], markers = [], cloud = [] }) => [
    line,
    markers,
    cloud,
  ]);
  const isOff = {
    x: (point: Point) => point.x < 0 || (point.x === 0 && !x.linearBelow),
    y: (point: Point) => point.y !== null && point.y <= 0,
  };
  for (const side of ["x", "y"] as const) {
    if (figure[`${side}Scale`] !== "log" || !points.flat().some(isOff[side])) continue;
    throw new InputError(
      `--${side}-scale is log, but "${{ x, y }[side].title}" has values of 0 or less. Leave it out.`,
    );
  }
}

function relabelled(panels: Panel[], labels: string[]): Panel[] {
  const usual = [...new Set(panels.flatMap(({ series }) => series.map(({ label }) => label)))];
  const entries = usual.filter(Boolean);
  if (labels.length !== entries.length) {
    throw new InputError(
      `The legend has ${entries.length} entries (${entries.join("; ")}), but the labels given are ${labels.length}. Give one for each.`,
    );
  }
  const renamed = (series: Series): Series => ({
    ...series,
    label: labels[entries.indexOf(series.label)] ?? "",
  });
  return panels.map((panel) => ({ ...panel, series: panel.series.map(renamed) }));
}

export function adjusted(chart: Chart, figure: Figure): Chart {
  const isBars = chart.panels[0].x.categories !== undefined;
  // Bars lie on their side, so their values run along x.
  const sides = isBars
    ? ([["x", "y"]] as const)
    : ([
        ["x", "x"],
        ["y", "y"],
      ] as const);
  if (isBars) refuse(figure, ["yLabel", "yRange", "xScale", "yScale"], "bars");
  for (const [side, axis] of sides) {
    if (new Set(chart.panels.map((panel) => panel[axis].title)).size > 1)
      refuse(figure, [`${side}Label`, `${side}Range`], "panels of different quantities");
  }
  const panels = chart.panels.map((panel) => {
    checkLog(panel, figure);
    const axes = sides.map(([side, axis]) => [axis, adjustedAxis(panel[axis], figure, side)]);
    return { ...panel, ...Object.fromEntries(axes) } as Panel;
  });
  return { ...chart, panels: figure.labels ? relabelled(panels, figure.labels) : panels };
}
