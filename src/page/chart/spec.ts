// What the live chart shows. It is not hetcov/plot's, which is too slow to follow a slider.
import { ERROR_BAR } from "../../plot/chart.js";
import { sweptField } from "../model/question.js";
import type { Answer } from "../work/engine.js";
import type { Row } from "../work/study-worker.js";

export interface Point {
  /** Among categories, a place in their list. */
  x: number;
  y: number | null;
  /** One standard error. */
  error: number;
}

export interface Series {
  label: string;
  colour: string;
  dash?: string;
  line: Point[];
  markers: Point[];
}

export interface Spec {
  title: string;
  x: { title: string; categories?: string[] };
  y: { title: string; isShare: boolean; isFitted: boolean };
  series: Series[];
}

/** The rows of the current network or of a pinned one. */
export interface Curve {
  name: string;
  rows: Row[];
}

/** A key of the rows, and the title of its axis. */
type Axis = [key: string, title: string];

const COLOURS = ["#1d5fc2", "#d9580d", "#0a8a66", "#a8449a", "#9a7400", "#2b9cc9", "#39424e"];
const DASHES = [undefined, "7 5", "1 5", "11 5 1 5", "15 6", "4 5"];

export function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}

export function rowsOf({ analytic, simulate }: Answer): Row[] {
  return [...(analytic?.rows ?? []), ...(simulate?.rows ?? [])];
}

function groupOf({ network, region, tier, slope, thresholdDb }: Row, byThreshold: boolean): string {
  return [
    network && (network === "sites" ? "real sites" : "Poisson"),
    region,
    region && tier ? `to ${tier}` : tier,
    slope !== undefined && `slope ${slope}`,
    byThreshold && `${thresholdDb} dB`,
  ]
    .filter(Boolean)
    .join(", ");
}

function measured({ command, options }: Answer["question"]): [title: string, y: Axis] {
  if (command === "coverage") return ["Coverage", ["coverage", "Coverage probability"]];
  if (command === "association") return ["Share of users served", ["share", "Share of users"]];
  if (options.rateBps !== undefined) return ["Users above a rate", ["share", "Share of users"]];
  return ["Mean spectral efficiency", ["spectralEfficiency", "Efficiency (bit/s/Hz)"]];
}

/** Without an x, the chart has bars. */
function axesOf({ state, question }: Answer): { title: string; x?: Axis; y: Axis } {
  const [title, y] = measured(question);
  const { thresholdDb, rateBps } = question.options;
  if (rateBps !== undefined) return { title, x: ["rateBps", "Rate (bit/s)"], y };
  if (state.settings.view === "coverage")
    return { title: `${title} against threshold`, x: ["thresholdDb", "SINR threshold (dB)"], y };
  if (state.settings.view !== "sweep") return { title, y };
  const { id, path, fullLabel, unit } = sweptField(state);
  const at = thresholdDb === undefined ? "" : ` at ${thresholdDb} dB`;
  return {
    title: `${title}${at} against ${id === path ? fullLabel.toLowerCase() : fullLabel}`,
    x: [path, unit ? `${fullLabel} (${unit.replace("/", "per ")})` : fullLabel],
    y,
  };
}

export function specOf(answer: Answer, curves: Curve[]): Spec {
  const { title, x, y } = axesOf(answer);
  const { view, axis } = answer.state.settings;
  const all = curves.flatMap(({ rows }) => rows);
  const byThreshold =
    x?.[0] !== "thresholdDb" && all.some((row) => row.thresholdDb !== all[0].thresholdDb);
  const group = (row: Row): string => groupOf(row, byThreshold);
  const groups = [...new Set(all.map(group))];
  const points = (rows: Row[], method: string): Point[] =>
    rows
      .filter((row) => row.method === method)
      .map((row) => ({
        x: x ? (row[x[0]] as number) : groups.indexOf(group(row)),
        y: row[y[0]] as number | null,
        error: (row[`${y[0]}StandardError`] ?? row.standardError ?? 0) as number,
      }))
      .sort((a, b) => a.x - b.x);

  // Colour tells groups apart where there are some, and dashes always tell networks apart.
  const isSplit = x !== undefined && groups.length > 1;
  const series = curves.flatMap(({ name, rows }, c) =>
    (isSplit ? groups : [""]).flatMap((label, g) => {
      const own = isSplit ? rows.filter((row) => group(row) === label) : rows;
      if (own.length === 0) return [];
      return {
        label: [(curves.length > 1 || !label) && name, label].filter(Boolean).join(": "),
        colour: colourOf(isSplit ? g : c),
        dash: DASHES[c],
        line: points(own, "analytic"),
        markers: points(own, "simulate"),
      };
    }),
  );
  return {
    title,
    x: x ? { title: x[1] } : { title: "", categories: groups.map((name) => name || "all users") },
    y: {
      title: y[1],
      isShare: y[0] !== "spectralEfficiency",
      isFitted: view === "sweep" && axis === "fitted",
    },
    series,
  };
}

/** Says how the rows were got. */
export function captionOf(rows: Row[], spec: Spec): string {
  const analytic = rows.filter((row) => row.method === "analytic");
  const names = [
    ...new Set(analytic.flatMap((row) => (row.approximation as string)?.split("+") ?? [])),
  ];
  const trials = rows.find((row) => row.method === "simulate")?.trials as number | undefined;
  const formula =
    names.length > 0 ? `approximate analysis (${names.join(", ")})` : "exact analysis";
  return [
    analytic.length > 0 && `${spec.x.categories ? "Bars" : "Lines"}: ${formula}.`,
    trials &&
      `Markers: simulation, ${trials.toLocaleString("en-US")} trials, ±${ERROR_BAR} standard errors.`,
  ]
    .filter(Boolean)
    .join(" ");
}
