// One side of a panel: its ruler, as Vega's scales and axis.
import type { Axis as VegaAxis, Scale } from "vega";
import type { Axis } from "./model/chart.js";
import { rulerOf, type Ruler } from "./model/ruler.js";
import { FONT, INK, SMALL_SIZE } from "./style.js";
import { widthOf } from "./text.js";

export interface Side extends Ruler {
  scales: Scale[];
  drawn: VegaAxis;
}

/** Room for a marker at the end of an axis. */
const PADDING = 8;
const LOOK = {
  labelFont: FONT,
  labelFontSize: SMALL_SIZE,
  labelColor: INK,
  tickColor: INK,
  gridColor: "#e4e4e4",
  grid: true,
  domain: false,
  tickSize: 4,
  aria: false,
} as const;

export function widestTick({ ticks }: Ruler): number {
  return Math.max(0, ...ticks.map(({ text }) => widthOf(text, SMALL_SIZE)));
}

/** Its `scale` gives places in the panel, in pixels. */
export function sideOf(name: "x" | "y", axis: Axis, values: number[], length: number): Side {
  const isAcross = name === "x";
  let count = Math.max(3, Math.min(6, Math.round(length / (isAcross ? 48 : 32))));
  let ruler = rulerOf(axis, values, count, isAcross);
  while (isAcross && count > 2 && ruler.ticks.length * (widestTick(ruler) + 4) > length)
    ruler = rulerOf(axis, values, --count, isAcross);

  const { bend, ticks } = ruler;
  const domain = ruler.scale.domain();
  const isFlush = (end: number): boolean =>
    axis.range?.[end] != null || (end === 0 && !!axis.hasZero && domain[0] === 0);
  const [start, end] = [0, 1].map((end) => (isFlush(end) ? 0 : PADDING));
  const range = isAcross ? [start, length - end] : [length - start, end];
  const type = bend ? "symlog" : axis.isLog ? "log" : "linear";
  const at = ticks.map(({ value }) => value);
  const words = `${name}Text`;
  ruler.scale.range(range);
  return {
    ...ruler,
    scales: [
      { name, type, ...(bend && { constant: bend }), domain, range, zero: false },
      { name: words, type: "ordinal", domain: at, range: ticks.map(({ text }) => text) },
    ] as Scale[],
    drawn: {
      ...LOOK,
      scale: name,
      orient: isAcross ? "bottom" : "left",
      values: at,
      tickCount: 100,
      encode: { labels: { update: { text: { scale: words, field: "value" } } } },
    },
  };
}
