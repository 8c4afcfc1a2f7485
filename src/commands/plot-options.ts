// How a figure looks. src/plot checks these, so that code which only computes need not.

/** "LOW:HIGH" or a pair, in the rows' own unit. An end that is left out, or null, is fitted. */
type Range = string | readonly [low: number | null, high: number | null];

export interface FigureOptions {
  /** "column" is for a journal: 3.5 inches wide, with no title or caption. Default "screen". */
  style?: "screen" | "column";
  /** Of the whole figure. Text keeps its size, which is 8 pt or more. */
  widthIn?: number;
  heightIn?: number;
  /** Replaces the usual title. Empty for none. */
  title?: string;
  /** False for none, true for the usual one, or a text of your own. */
  caption?: boolean | string;
  xLabel?: string;
  yLabel?: string;
  xRange?: Range;
  yRange?: Range;
  xScale?: "linear" | "log";
  yScale?: "linear" | "log";
  /** "inside" takes a free corner, if there is one. Default "below", or "inside" for a column. */
  legend?: "below" | "inside" | "top-left" | "top-right" | "bottom-left" | "bottom-right" | "none";
  /** Replace the legend's entries, in order. An empty one is left out. */
  labels?: string[];
  /** For coverage: draws 1 − coverage, on a logarithmic axis. */
  outage?: boolean;
  /** The fields of the rows to draw, a panel each, such as "medianRateBps". */
  panels?: string | string[];
}

/** What every function that can draw its result takes. Node only; elsewhere call `plot`. */
export interface PlotRequest {
  /** An SVG, PNG or PDF file to draw the result in. */
  plot?: string;
  plotOptions?: FigureOptions;
}
