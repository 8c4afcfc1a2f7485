import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { ERROR_BAR, rulerOf, withUnit, type Point, type Ruler } from "../../plot/model/index.js";
import type { Styled } from "./live.js";
import {
  GRID,
  INK,
  LETTER,
  Marker,
  pointsOf,
  shortened,
  SOFT_INK,
  valueRuler,
  type Drawing,
} from "./parts.js";

type Scale = Ruler["scale"];

const [LEFT, RIGHT, TOP, BELOW] = [56, 14, 8, 44];
const MOST_READINGS = 10;

function pathOf(points: Point[], x: Scale, y: Scale): string {
  const step = (point: Point, i: number): string => {
    if (point.y === null) return "";
    const place = `${x(point.x).toFixed(2)},${y(point.y).toFixed(2)}`;
    // A stroke of no length makes a lone point show as a dot.
    return (points[i - 1]?.y ?? null) === null ? `M${place}h0` : `L${place}`;
  };
  return points.map(step).join("");
}

/** It runs along the axis whose value was estimated. */
function errorBarOf({ x: at, y: value, error, xError }: Point, x: Scale, y: Scale): string {
  const ends = (middle: number, one: number): number[] => [
    middle - ERROR_BAR * one,
    middle + ERROR_BAR * one,
  ];
  if (xError) {
    const [left, right] = ends(at, xError).map(x);
    return `M${left},${y(value!) - 2}v4m0,-2H${right}m0,-2v4`;
  }
  const [low, high] = ends(value!, error ?? 0).map(y);
  return `M${x(at) - 2},${low}h4m-2,0V${high}m-2,0h4`;
}

function SeriesMarks({ series, x, y }: { series: Styled; x: Scale; y: Scale }): JSX.Element {
  const { colour, dashes, line, isSparse, markers = [], isJoined } = series;
  const look = {
    "stroke-dasharray": dashes,
    "stroke-linejoin": "round",
    "stroke-linecap": "round",
  } as const;
  const faint = { opacity: 0.4 };
  const dots = (points: Point[]): string => points.map((point) => pathOf([point], x, y)).join("");
  return (
    <g fill="none" stroke={colour}>
      {line && (
        <path
          class="analytic"
          d={pathOf(line, x, y)}
          {...look}
          {...(isSparse ? faint : { "stroke-width": 2.2 })}
        />
      )}
      {line && isSparse && <path d={dots(line)} stroke-linecap="round" stroke-width={9} />}
      {isJoined && <path d={pathOf(markers, x, y)} {...look} {...faint} />}
      {markers.map((point) => {
        const { x: at, y: value } = point;
        if (value === null) return null;
        return (
          <g class="simulated">
            <Marker x={x(at)} y={y(value)} colour={colour} />
            <path d={errorBarOf(point, x, y)} />
          </g>
        );
      })}
    </g>
  );
}

/** The values under the pointer. */
function Readings({ chart, size, at, x }: Drawing & { at: number; x: number }): JSX.Element {
  const readings = chart.series.flatMap(({ label, colour, line = [], markers = [] }) => {
    const value = [...line, ...markers].find((point) => point.x === at)?.y ?? null;
    return value === null
      ? []
      : { colour, text: `${withUnit(value, chart.y.unit)} · ${shortened(label, 170)}` };
  });
  const lines = [
    { colour: INK, text: `at ${withUnit(at, chart.x.unit)}` },
    ...readings.slice(0, MOST_READINGS),
  ];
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

export function Curves({ chart, size }: Drawing): JSX.Element {
  const [pointed, setPointed] = useState(NaN);
  const [right, bottom] = [size.width - RIGHT, size.height - BELOW];
  const xs = [...new Set(pointsOf(chart).map((point) => point.x))];
  const across = rulerOf(
    chart.x,
    xs,
    Math.max(2, Math.min(10, Math.floor((right - LEFT) / 60))),
    true,
  );
  const up = valueRuler(chart, [bottom, TOP], 5);
  const [x, y] = [across.scale.range([LEFT + 6, right - 6]).clamp(true), up.scale];
  const pinsFirst = chart.series.toSorted((a, b) => b.scenario! - a.scenario!);
  const point = (event: PointerEvent): void => {
    const { left } = (event.currentTarget as Element).getBoundingClientRect();
    const gap = (value: number): number => Math.abs(x(value) - (event.clientX - left + LEFT));
    setPointed(xs.reduce((a, b) => (gap(b) < gap(a) ? b : a), xs[0]));
  };
  return (
    <g fill={SOFT_INK} text-anchor="middle">
      {up.ticks.map(({ value: tick, text }) => (
        <g transform={`translate(0 ${y(tick)})`}>
          <line x1={LEFT} x2={right} stroke={tick === 0 ? SOFT_INK : GRID} />
          <text x={LEFT - 7} y={4} text-anchor="end">
            {text}
          </text>
        </g>
      ))}
      {across.ticks.map(({ value: tick, text }) => (
        <g transform={`translate(${x(tick)} 0)`}>
          <line y1={TOP} y2={bottom - 1} stroke={GRID} />
          <text y={bottom + 17}>{text}</text>
        </g>
      ))}
      <text x={(LEFT + right) / 2} y={bottom + 36} fill={INK}>
        {shortened(across.title, right - LEFT)}
      </text>
      <text transform={`translate(12 ${(TOP + bottom) / 2}) rotate(-90)`} fill={INK}>
        {up.title}
      </text>
      {pinsFirst.map((series) => (
        <SeriesMarks series={series} x={x} y={y} />
      ))}
      <path
        d={`M${LEFT},${TOP}H${right}V${bottom}H${LEFT}z`}
        fill="none"
        pointer-events="all"
        onPointerMove={point}
        onPointerLeave={() => setPointed(NaN)}
      />
      {xs.includes(pointed) && <Readings chart={chart} size={size} at={pointed} x={x(pointed)} />}
    </g>
  );
}
