// What the rows of a result differ in, and which of that becomes the axis, series and panels.
import type { StudyRow } from "../../commands/options.js";
import { InputError } from "../../common/errors.js";
import { byPath } from "../../plan/lists.js";
import type { Charted } from "./chart.js";
import { GROUPS, nameOf, phrase, uncapitalised, type Name } from "./names.js";

/** Undefined in the rows of a result that lacks the key. */
type Value = number | string | undefined;

export interface Dimension {
  key: string;
  name: Name;
  isNumeric: boolean;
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
/** What is compared stays in one panel. */
const COMPARED = ["scenario", "network"];

function numeric(rows: StudyRow[], key: string, name: Name): Dimension {
  const of = (row: StudyRow): number => row[key] as number;
  const values = [...new Set(rows.map(of))].sort((a, b) => a - b);
  let digits = 4;
  while (new Set(values.map((value) => value?.toPrecision(digits))).size < values.length) digits++;
  const describe = (value?: number): string =>
    value === undefined ? "" : phrase(name, value, digits);
  return { key, name, isNumeric: true, values, of, describe };
}

function textual(rows: StudyRow[], key: string, words: (row: StudyRow) => string): Dimension {
  const of = (row: StudyRow): Value => (row[key] === undefined ? undefined : words(row));
  const [values, describe] = [[...new Set(rows.map(of))], (value?: string) => value ?? ""];
  return { key, name: { title: key }, isNumeric: false, values, of, describe };
}

function dimensionsOf({
  rows,
  options,
  scenarios,
  scenario = scenarios?.[0].scenario,
}: Charted): Dimension[] {
  const paths = Object.keys(byPath("--vary", options.vary)).filter((path) => path !== "link");
  const keys = ["distanceM", "percent", ...paths, "thresholdDb", "reliability", "rateBps"];
  const has = (key: string): boolean => rows.some((row) => row[key] !== undefined);
  const isNumber = (key: string): boolean => rows.some((row) => typeof row[key] === "number");
  const words = keys.filter((key) => has(key) && !isNumber(key));
  // "hexagonal" speaks for itself, unless it is one word among several or only "true".
  const wordOf = (key: string, value: unknown): string =>
    typeof value === "string" && words.length === 1
      ? value
      : `${uncapitalised(nameOf(key, scenario).title)}: ${value}`;
  return [
    ...(has("scenario") ? [textual(rows, "scenario", (row) => `${row.scenario}`)] : []),
    ...words.map((key) => textual(rows, key, (row) => wordOf(key, row[key]))),
    ...keys.filter(isNumber).map((key) => numeric(rows, key, nameOf(key, scenario))),
    ...Object.keys(GROUPS)
      .filter(has)
      .map((key) => textual(rows, key, GROUPS[key])),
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
    const what = uncapitalised(name.title);
    remarks.push(`Only ${sizes[d]} of the ${values.length} values of ${what} are drawn.`);
  });
}

/** `along` names the key for the x axis. Without it, that is the number with the most values. */
export function arrange(result: Charted, along?: string, isOnePanel?: boolean): Arrangement {
  const { rows } = result;
  const all = dimensionsOf(result);
  const fixed = all.filter((d) => d.isNumeric && d.values.length === 1 && d.key !== along);
  const rest = all.filter((dimension) => !fixed.includes(dimension));
  const remarks: string[] = [];
  const numbers = rest.filter(({ isNumeric }) => isNumeric);
  if (numbers.length === 0) {
    const inner = rest.find(({ key }) => key === "scenario") ?? rest.at(-1)!;
    const series = rest.length > 1 && inner.values.length <= MOST.bars ? [inner] : [];
    const categories = rest.filter((dimension) => !series.includes(dimension));
    thin(categories, MOST.categories, remarks);
    return { categories, series, panels: [], fixed, remarks };
  }
  const across =
    numbers.find(({ key }) => key === (along ?? "distanceM")) ??
    numbers.reduce((a, b) => (b.values.length > a.values.length ? b : a));
  if (across.values.includes(undefined))
    throw new InputError(`Only some of the results vary ${across.key}. Vary the same in each.`);
  const series = rest.filter((dimension) => dimension !== across);
  const panels: Dimension[] = [];
  // Compared results may each have values of their own, so not every combination has rows.
  const isCrowded = (most: number): boolean =>
    count(series) > most &&
    new Set(rows.map((row) => JSON.stringify(series.map(({ of }) => of(row))))).size > most;
  while (!isOnePanel && series.length > 1 && isCrowded(MOST.series)) {
    const movable = series.filter(({ key }) => !COMPARED.includes(key));
    if (movable.length === 0) break;
    const shortest = movable.reduce((a, b) => (b.values.length < a.values.length ? b : a));
    panels.push(...series.splice(series.indexOf(shortest), 1));
  }
  const most = series[0]?.isNumeric ? MOST.series : MOST.groups;
  if (!isOnePanel && isCrowded(most)) thin(series, most, remarks);
  thin(panels, MOST.panels, remarks);
  return { across, categories: [], series, panels, fixed, remarks };
}

export interface Cell {
  label: string;
  rows: StudyRow[];
}

/** The rows at each combination of the dimensions' values that has any. */
export function split(rows: StudyRow[], dimensions: Dimension[]): Cell[] {
  return dimensions.reduce<Cell[]>(
    (cells, { values, of, describe }) =>
      cells.flatMap((cell) =>
        values
          .map((value) => ({
            label: [cell.label, describe(value)].filter(Boolean).join(", "),
            rows: cell.rows.filter((row) => of(row) === value),
          }))
          .filter((part) => part.rows.length > 0),
      ),
    [{ label: "", rows }],
  );
}
