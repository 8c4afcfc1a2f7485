import { render, type JSX } from "preact";
import { Bars, leastHeight } from "./bars.js";
import { Curves } from "./curves.js";
import { INK, legend, shortened, SOFT_INK, type Drawing } from "./parts.js";
import type { Spec } from "./spec.js";

const FONT = "Helvetica, Arial, sans-serif";
const SAVED_SIZE = { width: 720, height: 420 };

/** With a caption it stands alone, as a file must: it gets a margin and its title too. */
export function Chart({ spec, size, caption }: Drawing & { caption?: string }): JSX.Element {
  const [margin, top, below] = caption === undefined ? [0, 0, 0] : [16, 42, 36];
  const body = { ...size, height: Math.max(size.height, leastHeight(spec)) };
  const key = legend(spec, size.width - 8);
  const width = size.width + 2 * margin;
  const height = Math.ceil(top + body.height + key.height + below);
  return (
    <svg
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={shortened(spec.title, Infinity)}
      font-family={FONT}
      font-size={12.5}
    >
      {caption !== undefined && (
        <>
          <rect width={width} height={height} fill="#fff" />
          <text x={margin} y={28} font-size={14} font-weight={600} fill={INK}>
            {shortened(spec.title, 0.8 * size.width)}
          </text>
          <text x={margin + 8} y={height - 16} font-size={11} fill={SOFT_INK}>
            {caption}
          </text>
        </>
      )}
      <g transform={`translate(${margin} ${top})`}>
        {spec.x.categories ? <Bars spec={spec} size={body} /> : <Curves spec={spec} size={body} />}
        <g transform={`translate(8 ${body.height})`}>{key.marks}</g>
      </g>
    </svg>
  );
}

export function chartSvg(spec: Spec, caption: string): string {
  const holder = document.createElement("div");
  render(<Chart spec={spec} size={SAVED_SIZE} caption={caption} />, holder);
  const text = new XMLSerializer().serializeToString(holder.firstChild!);
  render(null, holder);
  return `${text}\n`;
}
