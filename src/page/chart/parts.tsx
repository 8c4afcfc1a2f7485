// Pieces that curves and bars share. Looks are attributes, so that a saved SVG needs no styles.
import type { JSX } from "preact";
import { ERROR_BAR, rulerOf, type Point, type Ruler } from "../../plot/model/index.js";
import type { LiveChart, Styled } from "./live.js";

export const INK = "#1b2430";
export const SOFT_INK = "#56616f";
export const GRID = "#e6e9ee";
/** A generous mean width of a letter at the chart's size. */
export const LETTER = 6.8;
const LEGEND_ROW = 20;
const SAMPLE = 26;

interface Size {
  width: number;
  height: number;
}

export interface Drawing {
  chart: LiveChart;
  size: Size;
}

/** Also drops the characters that XML forbids. */
export function shortened(text: string, width: number): string {
  const letters = [...text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")];
  const most = Math.max(4, Math.floor(width / LETTER));
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
}

export function pointsOf({ series }: LiveChart): Point[] {
  return series.flatMap(({ line = [], markers = [] }) => [...line, ...markers]);
}

/** It has room for the error bars. One that reaches below a logarithmic axis stops at its end. */
export function valueRuler(chart: LiveChart, range: number[], ticks: number): Ruler {
  const values = pointsOf(chart).flatMap(({ y, error }) => {
    const reach = chart.y.isLog ? 0 : ERROR_BAR * (error ?? 0);
    return y === null ? [] : [y - reach, y + reach];
  });
  const ruler = rulerOf(chart.y, values, ticks, false);
  ruler.scale.range(range).clamp(true);
  return ruler;
}

export function Marker({ x, y, colour }: { x: number; y: number; colour: string }): JSX.Element {
  return <circle cx={x} cy={y} r={3.4} fill="#fff" stroke={colour} stroke-width={1.3} />;
}

function Sample({ series, isBar }: { series: Styled; isBar: boolean }): JSX.Element {
  const { colour, dashes, line, isSparse, markers } = series;
  if (isBar) return <rect y={-5} width={SAMPLE} height={10} rx={2} fill={colour} opacity={0.6} />;
  return (
    <>
      {line && (
        <line
          x2={SAMPLE}
          stroke={colour}
          stroke-width={isSparse ? 0.5 : 2}
          stroke-dasharray={dashes}
        />
      )}
      {line && isSparse && <circle cx={SAMPLE / 2} r={4.5} fill={colour} />}
      {markers && <Marker x={SAMPLE / 2} y={0} colour={colour} />}
    </>
  );
}

/** Entries run in rows, as words do. */
export function legend(chart: LiveChart, width: number): { height: number; marks: JSX.Element[] } {
  let [x, y] = [0, LEGEND_ROW / 2];
  const marks = chart.series
    .filter(({ label }) => label)
    .map((series) => {
      const label = shortened(series.label, width - SAMPLE - 8);
      const length = SAMPLE + 8 + label.length * LETTER;
      if (x > 0 && x + length > width) [x, y] = [0, y + LEGEND_ROW];
      const at = `translate(${x} ${y})`;
      x += length + 14;
      return (
        <g transform={at}>
          <Sample series={series} isBar={chart.x.categories !== undefined} />
          <text x={SAMPLE + 8} y={4} fill={INK}>
            {label}
          </text>
        </g>
      );
    });
  return { height: y + LEGEND_ROW / 2, marks };
}
