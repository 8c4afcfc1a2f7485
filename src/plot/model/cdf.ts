import type { Panel, Point } from "./chart.js";
import { FIELDS } from "./names.js";

/** Percentiles against their percent, turned on their side. Their errors then run along x. */
export function asCdf({ title, y, series }: Panel): Panel {
  const turned = (points?: Point[]): Point[] | undefined =>
    points?.flatMap(({ x, y, error }) => (y === null ? [] : { x: y, y: x / 100, xError: error }));
  return {
    title,
    x: { title: y.title, unit: y.unit },
    y: { ...FIELDS.cdf, hasZero: true },
    series: series.map((one) => ({ ...one, line: turned(one.line), markers: turned(one.markers) })),
  };
}
