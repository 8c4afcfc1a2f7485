// What the rows of a result differ in, and which of that becomes the axis, series and panels.
import type { Result, StudyRow } from "../commands/options.js";
import { byPath } from "../plan/lists.js";
import { axisTitle, phrase } from "./names.js";

type Value = number | string;

interface Dimension {
  /** The rows' key, if its values are numbers. */
  key?: string;
  name: string;
  values: Value[];
  of(row: StudyRow): Value;
  describe(value: Value): string;
}

interface Arrangement {
  /** Undefined if no number varies. */
  across?: Dimension;
  categories: Dimension[];
  series: Dimension[];
  panels: Dimension[];
  /** Numbers with a single value. */
  fixed: Dimension[];
  /** Says what was left out to keep the plot legible. */
  remarks: string[];
}

const MOST = { series: 8, groups: 16, panels: 9, categories: 64, bars: 4 };

function numeric(rows: StudyRow[], key: string): Dimension {
  const of = (row: StudyRow): number => row[key] as number;
  const values = [...new Set(rows.map(of))].sort((a, b) => a - b);
  let digits = 4;
  while (new Set(values.map((value) => value.toPrecision(digits))).size < values.length) digits++;
  const describe = (value: number): string => phrase(key, value, digits);
  return { key, name: axisTitle(key), values, of, describe };
}

function textual(rows: StudyRow[], name: string, of: (row: StudyRow) => string): Dimension {
  return { name, values: [...new Set(rows.map(of))], of, describe: String };
}

function dimensionsOf({ rows, options }: Result<StudyRow>): Dimension[] {
  const has = (key: string): boolean => rows[0][key] !== undefined;
  const paths = Object.keys(byPath("--vary", options.vary));
  const texts: [string, (row: StudyRow) => string][] = [
    ["region", (row) => `region ${row.region}`],
    ["tier", (row) => (has("slope") ? `${row.tier}, slope ${row.slope}` : `${row.tier}`)],
    ["network", (row) => (row.network === "sites" ? "real sites" : "Poisson")],
  ];
  return [
    ...["distanceM", ...paths, "thresholdDb", "reliability", "rateBps"]
      .filter(has)
      .map((key) => numeric(rows, key)),
    ...texts.filter(([key]) => has(key)).map(([key, of]) => textual(rows, key, of)),
  ];
}

function count(dimensions: Dimension[]): number {
  return dimensions.reduce((product, { values }) => product * values.length, 1);
}

/** Keeps evenly spaced values of the longest dimensions, until their product is small enough. */
function thin(dimensions: Dimension[], most: number, remarks: string[]): void {
  const sizes = dimensions.map(({ values }) => values.length);
  while (sizes.reduce((a, b) => a * b, 1) > most) sizes[sizes.indexOf(Math.max(...sizes))]--;
  dimensions.forEach((dimension, d) => {
    const { values, name } = dimension;
    if (sizes[d] === values.length) return;
    const step = (values.length - 1) / Math.max(1, sizes[d] - 1);
    dimension.values = Array.from({ length: sizes[d] }, (_, i) => values[Math.round(i * step)]);
    remarks.push(`Only ${sizes[d]} of the ${values.length} values of ${name} are drawn.`);
  });
}

export function arrange(result: Result<StudyRow>): Arrangement {
  const all = dimensionsOf(result);
  const fixed = all.filter(({ key, values }) => key && values.length === 1);
  const rest = all.filter((dimension) => !fixed.includes(dimension));
  const remarks: string[] = [];
  const numbers = rest.filter(({ key }) => key);
  if (numbers.length === 0) {
    const series = rest.length > 1 ? [rest.at(-1)!].filter((d) => count([d]) <= MOST.bars) : [];
    const categories = rest.filter((dimension) => !series.includes(dimension));
    thin(categories, MOST.categories, remarks);
    return { categories, series, panels: [], fixed, remarks };
  }
  const across =
    numbers.find(({ key }) => key === "distanceM") ??
    numbers.reduce((a, b) => (b.values.length > a.values.length ? b : a));
  const series = rest.filter((dimension) => dimension !== across);
  const panels: Dimension[] = [];
  while (series.length > 1 && count(series) > MOST.series) {
    // The shortest goes to panels, but real sites stay beside their Poisson twin.
    const movable = series.filter(({ name }) => name !== "network");
    const shortest = movable.reduce((a, b) => (b.values.length < a.values.length ? b : a));
    panels.push(...series.splice(series.indexOf(shortest), 1));
  }
  thin(series, series[0]?.key ? MOST.series : MOST.groups, remarks);
  thin(panels, MOST.panels, remarks);
  return { across, categories: [], series, panels, fixed, remarks };
}

interface Cell {
  label: string;
  rows: StudyRow[];
}

/** The rows at each combination of the dimensions' values. */
export function split(rows: StudyRow[], dimensions: Dimension[]): Cell[] {
  return dimensions.reduce<Cell[]>(
    (cells, { values, of, describe }) =>
      cells.flatMap((cell) =>
        values.map((value) => ({
          label: cell.label ? `${cell.label}, ${describe(value)}` : describe(value),
          rows: cell.rows.filter((row) => of(row) === value),
        })),
      ),
    [{ label: "", rows }],
  );
}
