// What a plot shows, before any drawing. Users' text is only ever a label here, never a key.
import type { StudyRow } from "../../commands/options.js";
import type { Scenario } from "../../scenario/types.js";

export interface Point {
  /** On an axis with `categories`, a place in that list. */
  x: number;
  /** Null leaves a gap. */
  y: number | null;
  /** One standard error. */
  error?: number | null;
  /** The same, where it is x that was estimated. */
  xError?: number | null;
}

export interface Series {
  /** Empty for no legend entry. */
  label: string;
  /** Its colour and marker, as a place in the list of styles. */
  style: number;
  /** Its dash pattern and marker, if not the style's own. */
  dash?: number;
  shape?: number;
  /** Which of the compared scenarios it is of, and which group of users, both from 0. */
  scenario?: number;
  group?: number;
  /** A line, or bars on an axis with `categories`. */
  line?: Point[];
  /** The line's points are too few to give its shape: draw them as dots, faintly joined. */
  isSparse?: boolean;
  markers?: Point[];
  /** Joins the markers faintly, to lead the eye where there is no line. */
  isJoined?: boolean;
  /** Faint dots, behind everything else. */
  cloud?: Point[];
  /** A marker that stands out. */
  highlight?: Point;
}

export interface Axis {
  /** Without the unit, which `rulerOf` adds with a fitting prefix. */
  title: string;
  unit?: string;
  /** The key of the rows that runs along it. */
  key?: string;
  /** Its ends, where the user chose them. */
  range?: [low: number | null, high: number | null];
  isLog?: boolean;
  /** Lets a logarithmic axis start at 0, by turning it linear below this value. */
  linearBelow?: number;
  isWhole?: boolean;
  hasZero?: boolean;
  /** Its values lie from 0 to 1, so the axis and error bars stop there. */
  isShare?: boolean;
  categories?: string[];
}

export interface Panel {
  title?: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

export interface Chart {
  title: string;
  panels: Panel[];
  /** Sentences under the legend. */
  caption: string[];
  /** Legend entries that say what lines and markers are, for where there is no caption. */
  methods?: Series[];
}

/** As much of a result as its chart needs. */
export interface Charted {
  command: string;
  options: Record<string, unknown>;
  rows: StudyRow[];
  /** Gives the names of tiers. */
  scenario?: Scenario;
  scenarios?: { scenario: Scenario }[];
  /** Further rows, which only fill in the lines between those asked for. */
  curve?: StudyRow[];
}

/** An error bar reaches this many standard errors each way. */
export const ERROR_BAR = 2;
