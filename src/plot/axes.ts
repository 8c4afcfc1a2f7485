// A ruler as Vega's scale and axis.
import type { Axis as VegaAxis, Scale } from "vega";
import type { Axis } from "./model/chart.js";
import { rulerOf } from "./model/ruler.js";
import { FONT, INK, SMALL_SIZE, TEXT_SIZE } from "./style.js";
import { shortened } from "./text.js";

const TICKS = 6;
const LOOK = {
  labelFont: FONT,
  titleFont: FONT,
  labelFontSize: SMALL_SIZE,
  titleFontSize: TEXT_SIZE,
  titleFontWeight: "normal",
  labelColor: INK,
  titleColor: INK,
  tickColor: INK,
  gridColor: "#e4e4e4",
  domain: false,
  tickSize: 4,
  aria: false,
} as const;

/** The scales and the drawn axis for values along one side of a panel. */
export function scalesAndAxis(
  name: "x" | "y",
  axis: Axis,
  values: number[],
  length: number,
): [Scale[], VegaAxis] {
  const isAcross = name === "x";
  const { scale, bend, ticks, title } = rulerOf(axis, values, TICKS, isAcross);
  const domain = scale.domain();
  // Room for a marker at either end.
  const start = axis.hasZero && domain[0] === 0 ? 0 : 8;
  const place = {
    name,
    type: axis.isLog ? "log" : "linear",
    ...(bend && { type: "symlog", constant: bend }),
    domain,
    zero: false,
    range: isAcross ? [start, length - 8] : [length - start, 8],
  };
  const at = ticks.map(({ value }) => value);
  const words = {
    name: `${name}Text`,
    type: "ordinal",
    domain: at,
    range: ticks.map(({ text }) => text),
  };
  const drawn: VegaAxis = {
    ...LOOK,
    scale: name,
    orient: isAcross ? "bottom" : "left",
    grid: true,
    title: shortened(title, TEXT_SIZE, length + 50),
    ...(isAcross ? { titleY: 24 } : { titleX: -54 }),
    values: at,
    tickCount: 100,
    encode: { labels: { update: { text: { scale: words.name, field: "value" } } } },
  };
  return [[place, words] as Scale[], drawn];
}
