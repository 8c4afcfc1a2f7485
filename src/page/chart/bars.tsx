import type { JSX } from "preact";
import { ERROR_BAR, withUnit } from "../../plot/model/index.js";
import type { LiveChart } from "./live.js";
import {
  GRID,
  INK,
  LETTER,
  Marker,
  shortened,
  SOFT_INK,
  valueRuler,
  type Drawing,
} from "./parts.js";

const [RIGHT, BELOW] = [76, 44];
const [THINNEST, THICKEST] = [16, 64];

/** Many bars need more than the usual height. */
export function leastHeight({ x, series }: LiveChart): number {
  return BELOW + (x.categories?.length ?? 0) * (series.length + 0.6) * THINNEST;
}

/** Categories run down the side, where long names have room. */
export function Bars({ chart, size }: Drawing): JSX.Element {
  const names = chart.x.categories!.map((name) => shortened(name, size.width / 2));
  const left = 14 + LETTER * Math.max(0, ...names.map((name) => name.length));
  const [right, bottom] = [size.width - RIGHT, size.height - BELOW];
  const { scale: x, ticks, title } = valueRuler(chart, [left, right], right - left < 300 ? 2 : 5);
  const step = bottom / names.length;
  const thickness = Math.min(THICKEST, step / (chart.series.length + 0.6));
  const words = (value: number): string =>
    chart.y.isShare
      ? `${(100 * value).toFixed(1)} %`
      : withUnit(value, chart.y.unit === "bit/s" ? "bit/s" : "", { digits: 3 });
  return (
    <g fill={INK}>
      {ticks.map(({ value: tick, text }) => (
        <g transform={`translate(${x(tick)} 0)`}>
          <line y2={bottom} stroke={tick === 0 ? SOFT_INK : GRID} />
          <text y={bottom + 17} text-anchor="middle" fill={SOFT_INK}>
            {text}
          </text>
        </g>
      ))}
      <text x={(left + right) / 2} y={bottom + 36} text-anchor="middle">
        {title}
      </text>
      {names.map((name, i) => (
        <text x={left - 9} y={(i + 0.5) * step + 4} text-anchor="end">
          {name}
        </text>
      ))}
      {chart.series.flatMap(({ colour, line, markers }, s) =>
        names.map((_, i) => {
          const [bar, marker] = [line, markers].map((points) => points?.find((p) => p.x === i));
          const value = bar?.y ?? marker?.y ?? null;
          if (value === null) return null;
          const middle = (i + 0.5) * step + (s + 0.5 - chart.series.length / 2) * thickness;
          const [at, reach] = [marker?.y ?? value, ERROR_BAR * (marker?.error ?? 0)];
          return (
            <g transform={`translate(0 ${middle})`}>
              <rect
                class={bar && "analytic"}
                x={left}
                y={1.5 - thickness / 2}
                width={x(value) - left}
                height={thickness - 3}
                rx={2}
                fill={colour}
                opacity={bar ? 0.6 : 0.15}
              />
              {marker && (
                <g class="simulated" fill="none" stroke={colour}>
                  <Marker x={x(at)} y={0} colour={colour} />
                  <path d={`M${x(at - reach)},-2v4m0,-2H${x(at + reach)}m0,-2v4`} />
                </g>
              )}
              <text x={x(Math.max(value, at + reach)) + 9} y={4}>
                {words(value)}
              </text>
            </g>
          );
        }),
      )}
    </g>
  );
}
