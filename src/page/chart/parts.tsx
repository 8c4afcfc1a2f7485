// Pieces that curves and bars share. Looks are attributes, so that a saved SVG needs no styles.
import { scaleLinear, type ScaleLinear } from "d3-scale";
import type { JSX } from "preact";
import { ERROR_BAR } from "../../plot/chart.js";
import type { Series, Spec } from "./spec.js";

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
  spec: Spec;
  size: Size;
}

const compact = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });

/** Four digits, with an SI prefix for large numbers. */
export function numeral(value: number): string {
  const size = Math.abs(value);
  if (size > 0 && size < 1e-4) return value.toExponential(1);
  const power = size < 1e4 ? 0 : Math.min(4, Math.floor(Math.log10(size) / 3));
  return compact.format(value / 1000 ** power).replace("-", "−") + ["", "k", "M", "G", "T"][power];
}

/** Also drops the characters that XML forbids. */
export function shortened(text: string, width: number): string {
  const letters = [...text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ")];
  const most = Math.max(4, Math.floor(width / LETTER));
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : letters.join("");
}

/** Shares run from 0 to 1 unless asked, so that a slider moves the curve and not the axis. */
export function valueScale({ y, series }: Spec, range: number[]): ScaleLinear<number, number> {
  let [low, high] = [Infinity, 0];
  for (const point of series.flatMap(({ line, markers }) => [...line, ...markers])) {
    low = Math.min(low, (point.y ?? Infinity) - ERROR_BAR * point.error);
    high = Math.max(high, (point.y ?? 0) + ERROR_BAR * point.error);
  }
  // Closer than this, the ticks' four digits would all read alike.
  const isFitted = y.isFitted && high - low > 0.005 * high;
  return scaleLinear(isFitted ? [Math.max(0, low), high] : [0, y.isShare ? 1 : high || 1], range)
    .nice(5)
    .clamp(true);
}

export function Marker({ x, y, colour }: { x: number; y: number; colour: string }): JSX.Element {
  return <circle cx={x} cy={y} r={3.4} fill="#fff" stroke={colour} stroke-width={1.3} />;
}

function Sample({ series, isBar }: { series: Series; isBar: boolean }): JSX.Element {
  const { colour, dash, line, markers } = series;
  if (isBar) return <rect y={-5} width={SAMPLE} height={10} rx={2} fill={colour} opacity={0.6} />;
  return (
    <>
      {line.length > 0 && (
        <line x2={SAMPLE} stroke={colour} stroke-width={2} stroke-dasharray={dash} />
      )}
      {markers.length > 0 && <Marker x={SAMPLE / 2} y={0} colour={colour} />}
    </>
  );
}

/** Entries run in rows, as words do. */
export function legend(spec: Spec, width: number): { height: number; marks: JSX.Element[] } {
  let [x, y] = [0, LEGEND_ROW / 2];
  const marks = spec.series.map((series) => {
    const label = shortened(series.label, width - SAMPLE - 8);
    const length = SAMPLE + 8 + label.length * LETTER;
    if (x > 0 && x + length > width) [x, y] = [0, y + LEGEND_ROW];
    const at = `translate(${x} ${y})`;
    x += length + 14;
    return (
      <g transform={at}>
        <Sample series={series} isBar={spec.x.categories !== undefined} />
        <text x={SAMPLE + 8} y={4} fill={INK}>
          {label}
        </text>
      </g>
    );
  });
  return { height: y + LEGEND_ROW / 2, marks };
}
