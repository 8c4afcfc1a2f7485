// An axis made concrete: its scale, its ticks and their text.
import { scaleLinear, scaleLog, scaleSymlog, type ScaleContinuousNumeric } from "d3-scale";
import { InputError } from "../../common/errors.js";
import type { Axis } from "./chart.js";
import { extent, numeral, prefixed, scientific } from "./numbers.js";

export interface Ruler {
  /** From values to 0..1. Set its range to draw with it. */
  scale: ScaleContinuousNumeric<number, number>;
  /** Where a logarithmic axis from 0 turns linear. */
  bend?: number;
  ticks: { value: number; text: string }[];
  /** With the unit that the ticks are in. */
  title: string;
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
function spanOf({ isLog, hasZero, isShare }: Axis, values: number[], flat: number): number[] {
  if (values.length === 0) return isLog ? [0.1, 1] : [0, 1];
  // Rounding can leave a share a hair outside, which would add a whole tick.
  const bounded = isShare ? values.map((value) => Math.max(0, Math.min(1, value))) : values;
  const [low, high] = extent(hasZero && !isLog ? [0, ...bounded] : bounded);
  if (high - low > flat * Math.abs(high)) return [low, high];
  if (isLog) return [low / 2, 2 * high];
  if (low === 0) return [0, 1];
  return [low - Math.abs(low) / 10, Math.min(high + Math.abs(high) / 10, isShare ? 1 : Infinity)];
}

function domainOf(axis: Axis, values: number[], count: number, isAcross: boolean): number[] {
  let span = spanOf(axis, values, isAcross ? 1e-9 : 1e-4);
  if (!axis.isLog && (!isAcross || axis.hasZero)) span = scaleLinear(span, []).nice(count).domain();
  // Outage is read by its decades.
  if (axis.isLog && axis.isShare && !isAcross) span = scaleLog(span, []).nice().domain();
  const [low, high] = span.map((end, i) => axis.range?.[i] ?? end);
  if (low >= high || (axis.isLog && axis.range?.[0] != null && low <= 0 && !axis.linearBelow)) {
    const fix = low >= high ? "Give both ends." : "It is logarithmic, so start above 0.";
    throw new InputError(`The axis "${axis.title}" would run from ${low} to ${high}. ${fix}`);
  }
  return [low, high];
}

/** 1, 2 and 5 in each decade, or fewer where there is room for only about `count`. */
function logTicks([low, high]: number[], count: number): number[] {
  const decades = Math.log10(high / low);
  const steps = decades > 0.54 * count ? [1] : decades > 0.7 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 6, 8];
  const stride = Math.ceil(decades / (count + 2));
  const ticks: number[] = [];
  for (let e = Math.floor(Math.log10(high) + 1e-9); e > Math.log10(low) - 1; e -= stride)
    ticks.unshift(...steps.map((step) => Number(`${step}e${e}`)));
  return ticks.filter((tick) => tick >= low * (1 - 1e-9) && tick <= high * (1 + 1e-9));
}

/** `count` is about how many ticks there is room for. */
export function rulerOf(axis: Axis, values: number[], count: number, isAcross: boolean): Ruler {
  const domain = domainOf(axis, values, count, isAcross);
  const bend = axis.isLog && domain[0] <= 0 ? axis.linearBelow : undefined;
  const scale = bend ? scaleSymlog().constant(bend) : axis.isLog ? scaleLog() : scaleLinear();
  const even = scaleLinear(domain, []).ticks(count);
  const decades = !axis.isLog ? [] : logTicks([bend ? 2 * bend : domain[0], domain[1]], count);
  const ticks = decades.length > 1 ? [...(bend ? [0] : []), ...decades] : even;

  const size = Math.max(...domain.map(Math.abs));
  const [unit, factor] = prefixed(axis.unit ?? "", size);
  // One notation for the whole axis.
  const isTiny = ticks.some((tick) => tick !== 0 && Math.abs(tick / factor) < 1e-3);
  const textOf = (value: number): string =>
    isTiny && axis.isLog && value !== 0 && value !== 1
      ? scientific(value)
      : numeral(value, 8).replace(/^(−?\d),(\d{3})$/, "$1$2");
  return {
    scale: scale.domain(domain),
    bend,
    ticks: ticks
      .filter((tick) => !axis.isWhole || Number.isInteger(tick))
      .map((value) => ({ value, text: textOf(value / factor) })),
    title: unit ? `${axis.title} (${unit})` : axis.title,
  };
}
