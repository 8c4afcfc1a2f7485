import type { Axis as VegaAxis, Scale } from "vega";
import type { Axis } from "./chart.js";
import { FONT, INK, SMALL_SIZE, TEXT_SIZE } from "./style.js";
import { shortened } from "./text.js";

export function extent(values: number[]): [number, number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}

/** Whether the values are spread more evenly on a logarithmic axis. */
export function suitsLog(values: number[]): boolean {
  const sorted = [...new Set(values)].sort((a, b) => a - b);
  const [low, high] = [sorted[0], sorted.at(-1)!];
  if (sorted.length < 3 || low <= 0 || high < 10 * low) return false;
  const unevenness = (place: (value: number) => number): number =>
    sorted.reduce((sum, value, i) => sum + Math.abs(place(value) - i / (sorted.length - 1)), 0);
  return (
    unevenness((value) => Math.log(value / low) / Math.log(high / low)) <
    unevenness((value) => (value - low) / (high - low))
  );
}

/** Values that differ by less than `flat`, as a part of their size, get a range about them. */
function domainOf(
  { isLog, hasZero, isShare }: Axis,
  values: number[],
  flat: number,
): [number, number] {
  if (values.length === 0) return isLog ? [1, 10] : [0, 1];
  // Rounding can leave a share a hair outside, which would add a whole tick.
  const bounded = isShare ? values.map((value) => Math.max(0, Math.min(1, value))) : values;
  const [low, high] = extent(hasZero && !isLog ? [0, ...bounded] : bounded);
  if (high - low > flat * Math.abs(high)) return [low, high];
  if (isLog) return [low / 2, 2 * high];
  if (low === 0) return [0, 1];
  return [low - Math.abs(low) / 10, Math.min(high + Math.abs(high) / 10, isShare ? 1 : Infinity)];
}

/** 1, 2 and 5 in each decade, or fewer where there are many decades. */
function logTicks([low, high]: [number, number]): number[] {
  const decades = Math.log10(high / low);
  const steps = decades > 3.2 ? [1] : decades > 0.7 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 6, 8];
  const ticks: number[] = [];
  for (
    let e = Math.floor(Math.log10(low));
    e <= Math.log10(high) + 1e-9;
    e += Math.ceil(decades / 8)
  )
    ticks.push(...steps.map((step) => Number(`${step}e${e}`)));
  return ticks.filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9));
}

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

/** The scale and the drawn axis for values along one side of a panel. */
export function scaleAndAxis(
  name: "x" | "y",
  axis: Axis,
  values: number[],
  length: number,
): [Scale, VegaAxis] {
  const isAcross = name === "x";
  const domain = domainOf(axis, values, isAcross ? 1e-9 : 1e-4);
  const size = Math.max(...domain.map(Math.abs));
  const [small, large] = [size < 1e-3 ? ".6~e" : ".8~r", size >= 2e4 ? ".6~s" : ".8~r"];
  const bend = axis.isLog && domain[0] === 0 ? axis.linearBelow : undefined;
  const ticks = bend ? [0, ...logTicks([2 * bend, domain[1]])] : axis.isLog ? logTicks(domain) : [];
  const startsAtZero = axis.hasZero && domain[0] === 0;
  const scale = {
    name,
    type: axis.isLog ? "log" : "linear",
    ...(bend && { type: "symlog", constant: bend }),
    domain,
    zero: false,
    nice: !axis.isLog && (!isAcross || startsAtZero) && TICKS,
    // Room for a marker at either end.
    range: isAcross ? [startsAtZero ? 0 : 8, length - 8] : [length - (startsAtZero ? 0 : 8), 8],
  } as Scale;
  const drawn: VegaAxis = {
    ...LOOK,
    scale: name,
    orient: isAcross ? "bottom" : "left",
    grid: true,
    title: shortened(axis.title, TEXT_SIZE, length + 50),
    ...(isAcross ? { titleY: 24 } : { titleX: -54 }),
    tickCount: TICKS,
    ...(axis.isWhole && { tickMinStep: 1 }),
    ...(ticks.length > 1 && { values: ticks, tickCount: 100 }),
    // Vega's own formats leave some of the ticks of a logarithmic axis blank.
    encode: {
      labels: {
        update: {
          text: {
            signal: `format(datum.value, abs(datum.value) < 1 ? "${small}" : "${large}")`,
          },
        },
      },
    },
  };
  return [scale, drawn];
}
