import { scaleLinear, scaleLog, type ScaleContinuousNumeric } from "d3-scale";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { GRID, INK, LETTER, Marker, numeral, shortened, SOFT_INK, valueScale } from "./parts.js";
import type { Drawing } from "./parts.js";
import { ERROR_BAR } from "../../plot/chart.js";
import type { Point, Series } from "./spec.js";

type Scale = ScaleContinuousNumeric<number, number>;

const [LEFT, RIGHT, TOP, BELOW] = [56, 14, 8, 44];
const MOST_READINGS = 10;

/** Logarithmic where the values crowd at the low end. */
function acrossScale(xs: number[], range: number[]): { scale: Scale; ticks: number[] } {
  const [low, high] = xs.length > 1 ? [xs[0], xs.at(-1)!] : [(xs[0] ?? 0) - 1, (xs[0] ?? 0) + 1];
  const room = Math.max(2, Math.floor((range[1] - range[0]) / 60));
  if (low <= 0 || high < 20 * low || xs[(xs.length - 1) >> 1] > (low + high) / 4) {
    const scale = scaleLinear([low, high], range);
    return { scale, ticks: scale.ticks(Math.min(room, xs.length + 1, 10)) };
  }
  const scale = scaleLog([low, high], range);
  const leading = 3 * Math.log10(high / low) <= room ? /^[125]e/ : /^1e/;
  const ticks = scale.ticks(room + 2).filter((tick) => leading.test(tick.toExponential(0)));
  return { scale, ticks };
}

function pathOf(points: Point[], x: Scale, y: Scale): string {
  const step = (point: Point, i: number): string => {
    if (point.y === null) return "";
    const place = `${x(point.x).toFixed(2)},${y(point.y).toFixed(2)}`;
    // A stroke of no length makes a lone point show as a dot.
    return (points[i - 1]?.y ?? null) === null ? `M${place}h0` : `L${place}`;
  };
  return points.map(step).join("");
}

function SeriesMarks({ series, x, y }: { series: Series; x: Scale; y: Scale }): JSX.Element {
  const { colour, dash, line, markers } = series;
  const look = {
    "stroke-dasharray": dash,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  } as const;
  return (
    <g fill="none" stroke={colour}>
      {line.length > 0 && (
        <path class="analytic" d={pathOf(line, x, y)} {...look} stroke-width={2.2} />
      )}
      {line.length === 0 && <path d={pathOf(markers, x, y)} {...look} opacity={0.4} />}
      {markers.map(({ x: at, y: value, error }) => {
        if (value === null) return null;
        const [low, high] = [y(value - ERROR_BAR * error), y(value + ERROR_BAR * error)];
        return (
          <g class="simulated">
            <Marker x={x(at)} y={y(value)} colour={colour} />
            <path d={`M${x(at) - 2},${low}h4m-2,0V${high}m-2,0h4`} />
          </g>
        );
      })}
    </g>
  );
}

/** The values under the pointer. */
function Readings({ spec, size, at, x }: Drawing & { at: number; x: number }): JSX.Element {
  const readings = spec.series.flatMap(({ label, colour, line, markers }) => {
    const value = [...line, ...markers].find((point) => point.x === at)?.y ?? null;
    return value === null ? [] : { colour, text: `${numeral(value)} · ${shortened(label, 170)}` };
  });
  const lines = [{ colour: INK, text: `at ${numeral(at)}` }, ...readings.slice(0, MOST_READINGS)];
  const width = 16 + LETTER * Math.max(...lines.map(({ text }) => text.length));
  const left = x + width + 10 < size.width ? x + 8 : Math.max(0, x - width - 8);
  return (
    <g pointer-events="none" text-anchor="start" transform={`translate(${left} ${TOP})`}>
      <line x1={x - left} x2={x - left} y2={size.height - BELOW - TOP} stroke={SOFT_INK} />
      <rect y={4} width={width} height={10 + 17 * lines.length} rx={6} fill="#fff" stroke="#ccc" />
      {lines.map(({ colour, text }, i) => (
        <text x={8} y={22 + 17 * i} fill={colour}>
          {text}
        </text>
      ))}
    </g>
  );
}

export function Curves({ spec, size }: Drawing): JSX.Element {
  const [pointed, setPointed] = useState(NaN);
  const [right, bottom] = [size.width - RIGHT, size.height - BELOW];
  const points = spec.series.flatMap(({ line, markers }) => [...line, ...markers]);
  const xs = [...new Set(points.map((point) => point.x))].sort((a, b) => a - b);
  const { scale: x, ticks } = acrossScale(xs, [LEFT + 6, right - 6]);
  const y = valueScale(spec, [bottom, TOP]);
  const point = (event: PointerEvent): void => {
    const { left } = (event.currentTarget as Element).getBoundingClientRect();
    const gap = (value: number): number => Math.abs(x(value) - (event.clientX - left + LEFT));
    setPointed(xs.reduce((a, b) => (gap(b) < gap(a) ? b : a), xs[0]));
  };
  return (
    <g fill={SOFT_INK} text-anchor="middle">
      {y.ticks(5).map((tick) => (
        <g transform={`translate(0 ${y(tick)})`}>
          <line x1={LEFT} x2={right} stroke={tick === 0 ? SOFT_INK : GRID} />
          <text x={LEFT - 7} y={4} text-anchor="end">
            {numeral(tick)}
          </text>
        </g>
      ))}
      {ticks.map((tick) => (
        <g transform={`translate(${x(tick)} 0)`}>
          <line y1={TOP} y2={bottom - 1} stroke={GRID} />
          <text y={bottom + 17}>{numeral(tick)}</text>
        </g>
      ))}
      <text x={(LEFT + right) / 2} y={bottom + 36} fill={INK}>
        {shortened(spec.x.title, right - LEFT)}
      </text>
      <text transform={`translate(12 ${(TOP + bottom) / 2}) rotate(-90)`} fill={INK}>
        {spec.y.title}
      </text>
      {spec.series.toReversed().map((series) => (
        <SeriesMarks series={series} x={x} y={y} />
      ))}
      <path
        d={`M${LEFT},${TOP}H${right}V${bottom}H${LEFT}z`}
        fill="none"
        pointer-events="all"
        onPointerMove={point}
        onPointerLeave={() => setPointed(NaN)}
      />
      {xs.includes(pointed) && <Readings spec={spec} size={size} at={pointed} x={x(pointed)} />}
    </g>
  );
}
