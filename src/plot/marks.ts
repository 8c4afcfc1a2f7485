// Vega's marks, placed by hand.
import type { Mark } from "vega";
import { FONT, INK, TEXT_SIZE } from "./style.js";

export type Look = Record<string, unknown>;

/** One mark with fixed properties, and perhaps one item for each row of a data set. */
export function mark(type: string, fixed: Look, from?: string, bound: Look = {}): Mark {
  const values = Object.entries(fixed).map(([name, value]) => [name, { value }]);
  const enter = { ...Object.fromEntries(values), ...bound };
  return { type, aria: false, ...(from && { from: { data: from } }), encode: { enter } } as Mark;
}

export function group(box: Look, marks: Mark[]): Mark {
  return { ...mark("group", box), marks } as Mark;
}

export function label(text: string, x: number, y: number, more: Look = {}): Mark {
  const look = { font: FONT, fontSize: TEXT_SIZE, fill: INK, baseline: "middle" };
  // Vega takes a bare "constructor" or "toString" for its own. It trims the space again.
  return mark("text", { text: `${text} `, x, y, ...look, ...more });
}
