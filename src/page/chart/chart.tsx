import { render, type JSX } from "preact";
import { Bars, leastHeight } from "./bars.js";
import { Curves } from "./curves.js";
import { INK, legend, shortened, SOFT_INK, type Drawing } from "./parts.js";
import type { LiveChart } from "./live.js";

const FONT = "Helvetica, Arial, sans-serif";
const CAPTION_LINE = 15;
const SAVED_SIZE = { width: 720, height: 420 };

/** A file must stand alone, so it gets a margin, the title and the caption. */
export function Chart({ chart, size, isFile }: Drawing & { isFile?: boolean }): JSX.Element {
  const [margin, top, below] = isFile
    ? [16, 42, 20 + CAPTION_LINE * chart.caption.length]
    : [0, 0, 0];
  const body = { ...size, height: Math.max(size.height, leastHeight(chart)) };
  const key = legend(chart, size.width - 8);
  const width = size.width + 2 * margin;
  const height = Math.ceil(top + body.height + key.height + below);
  return (
    <svg
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={shortened(chart.title, Infinity)}
      font-family={FONT}
      font-size={12.5}
    >
      {isFile && (
        <>
          <rect width={width} height={height} fill="#fff" />
          <text x={margin} y={28} font-size={14} font-weight={600} fill={INK}>
            {shortened(chart.title, 0.8 * size.width)}
          </text>
          {chart.caption.map((sentence, i) => (
            <text
              x={margin + 8}
              y={height - below + CAPTION_LINE * (i + 1)}
              font-size={11}
              fill={SOFT_INK}
            >
              {sentence}
            </text>
          ))}
        </>
      )}
      <g transform={`translate(${margin} ${top})`}>
        {chart.x.categories ? (
          <Bars chart={chart} size={body} />
        ) : (
          <Curves chart={chart} size={body} />
        )}
        <g transform={`translate(8 ${body.height})`}>{key.marks}</g>
      </g>
    </svg>
  );
}

export function chartSvg(chart: LiveChart): string {
  const holder = document.createElement("div");
  render(<Chart chart={chart} size={SAVED_SIZE} isFile />, holder);
  const text = new XMLSerializer().serializeToString(holder.firstChild!);
  render(null, holder);
  return `${text}\n`;
}
