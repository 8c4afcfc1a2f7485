// The rows of a study for a person: the methods side by side, in tables that fit the width.
import { tabulate } from "../common/tabulate.js";
import { cell, columnOf, layOut, tableWidth, toDigits, type Column } from "./table.js";

type Row = Record<string, unknown>;

/** One line of a table: its labels, and the row of each method. */
interface Line {
  labels: Row;
  by: Record<string, Row>;
}

/** What is computed. Other keys label the row, or say how it was computed. */
const QUANTITY =
  /^(coverage|value(Db)?|pdf|cdf|share(InRegion)?|spectralEfficiency|optimalityGap|mean[A-Z]\w*(?<!StandardError)|[a-z]+(Share|Moment|SpectralEfficiency)|[a-zA-Z]+RateBps)$/;
/** Labels that some quantities of a row do not depend on. */
const IDLE = /^(reliability|distanceM|thresholdDb|percent|tier|state|edge)$/;
const HOW = /^(method|exact|approximation|trials|errorEstimate|\w*[sS]tandardError)$/;

/** A line for each setting of the labels. The last row of a setting stands for the others. */
function linesOf(rows: Row[], labels: string[]): Line[] {
  const lines = new Map<string, Line>();
  for (const row of rows) {
    const id = JSON.stringify(labels.map((key) => row[key]));
    if (!lines.has(id)) lines.set(id, { labels: row, by: {} });
    lines.get(id)!.by[labels.includes("method") ? "" : String(row.method)] = row;
  }
  return [...lines.values()];
}

/** A row's main number stands just before its method, and has the row's own standardError. */
function isMain(row: Row, quantity: string): boolean {
  const keys = Object.keys(row);
  return keys[keys.indexOf("method") - 1] === quantity;
}

/** Drops the last labels that a quantity does not depend on, as a moment does not on the level. */
function labelsFor(rows: Row[], all: string[], quantity: string): string[] {
  const labels = all.filter((key) => key !== "rateBps" || quantity === "share");
  const count = (keys: string[]): number =>
    new Set(rows.map((row) => JSON.stringify(["method", ...keys].map((key) => row[key])))).size;
  const [rest, last = ""] = [labels.slice(0, -1), labels.at(-1)];
  // Groups may well have equal shares.
  const isIdle = IDLE.test(last) && !(quantity === "share" && /^(tier|state|edge)$/.test(last));
  const isRepeated = count(labels) > count(rest) && count([...rest, quantity]) === count(rest);
  return isIdle && isRepeated && !isMain(rows[0], quantity)
    ? labelsFor(rows, rest, quantity)
    : labels;
}

function valueOf(row: Row | undefined, quantity: string): string {
  const value = row?.[quantity];
  if (typeof value !== "number") return cell(quantity, value);
  if (/Dbm?$/.test(quantity)) return value.toFixed(3);
  if (value > 0 && value < 1e-4) return value.toExponential(2);
  return /coverage|cdf|share|moment/i.test(quantity) ? value.toFixed(6) : toDigits(value, 6);
}

function errorOf(row: Row | undefined, quantity: string): string {
  if (!row) return "";
  const error = row[isMain(row, quantity) ? "standardError" : `${quantity}StandardError`];
  return typeof error === "number" ? `± ${toDigits(error, 2)}` : "";
}

/** Each method's values, and the errors after the simulated ones. */
function valueColumns(entries: [Line, string][], name: string): Column[] {
  const methods = [...new Set(entries.flatMap(([line]) => Object.keys(line.by)))];
  return methods.flatMap((method, i) => {
    const cells = entries.map(([line, quantity]) => valueOf(line.by[method], quantity));
    const errors = entries.map(([line, quantity]) => errorOf(line.by[method], quantity));
    const heading =
      methods.length === 1 ? [name || method] : i || !name ? [method] : [name, method];
    return [
      { heading, cells, isNumeric: true },
      ...(errors.some(Boolean) ? [{ heading: [], cells: errors, isNumeric: false }] : []),
    ];
  });
}

/** Puts each part of a long path on a line of its own. */
function folded(column: Column): Column {
  return { ...column, heading: column.heading[0].split(/(?<=\.)/) };
}

function tablesOf(rows: Row[], labels: string[], quantities: string[], width: number): Column[][] {
  // Some rows lack a quantity, as the downlink's lack the users' transmit power.
  const given = rows.filter((row) => quantities.some((quantity) => quantity in row));
  const lines = linesOf(given, labels);
  const labelled = lines.map((line) => line.labels);
  const labelColumns = labels.map((key) => columnOf(key, labelled));
  const groups = quantities.map((quantity) =>
    valueColumns(
      lines.map((line) => [line, quantity]),
      quantity,
    ),
  );
  const fits = (columns: Column[]): boolean => tableWidth(columns) <= width;
  if (labels.length === 0 && quantities.length > 1) {
    const entries = quantities.map((quantity): [Line, string] => [lines[0], quantity]);
    return [[{ heading: [], cells: quantities, isNumeric: false }, ...valueColumns(entries, "")]];
  }
  const isNarrow = groups.every((group) => fits([...labelColumns, ...group]));
  const left = isNarrow ? labelColumns : labelColumns.map(folded);
  const tables: Column[][] = [];
  for (const group of groups) {
    const last = tables.at(-1);
    if (last && fits([...last, ...group])) last.push(...group);
    else tables.push([...left, ...group]);
  }
  return tables;
}

/** What the columns leave out: how each method got its numbers, and how well. */
function footer(rows: Row[]): string {
  const sorted = (key: string): number[] =>
    rows.flatMap((row) => (typeof row[key] === "number" ? [row[key]] : [])).sort((a, b) => a - b);
  const analytic = rows.filter((row) => row.method === "analytic");
  const names = [
    ...new Set(analytic.flatMap((row) => (row.exact ? [] : String(row.approximation).split("+")))),
  ];
  const kinds = [
    analytic.some((row) => row.exact) && "exact",
    names.length > 0 && `the ${names.join(" and ")} approximation${names.length > 1 ? "s" : ""}`,
  ].filter(Boolean);
  const [worst, trials] = [sorted("errorEstimate").at(-1), sorted("trials")];
  const error = worst === undefined ? "" : `, computed to about ${worst.toExponential(0)}`;
  const count = [...new Set([trials[0], trials.at(-1)])].join(" to ");
  const rough = rows.find((row) => row.method === "simulate" && !row.exact);
  const caveat = rough ? `, with the ${rough.approximation} approximation` : "";
  return [
    analytic.length > 0 ? `analytic: ${kinds.join(" or ")}${error}\n` : "",
    trials.length > 0 ? `simulate: ${count} trials, ± one standard error${caveat}\n` : "",
  ].join("");
}

export function isStudy(rows: object[]): boolean {
  return rows.length > 0 && rows.every((row) => "method" in row && "exact" in row);
}

export function studyTable(given: object[], width: number): string {
  const { columns, rows } = tabulate(given);
  const quantities = columns.filter(
    (key) => QUANTITY.test(key) || columns.includes(`${key}StandardError`),
  );
  const labels = columns.filter((key) => !quantities.includes(key) && !HOW.test(key));
  // Each method finds an optimum of its own, so those rows are not paired.
  if (columns.includes("status") && new Set(rows.map((row) => row.method)).size > 1)
    labels.push("method");
  const byLabels = new Map<string, string[]>();
  for (const quantity of quantities) {
    const id = JSON.stringify(labelsFor(rows, labels, quantity));
    byLabels.set(id, [...(byLabels.get(id) ?? []), quantity]);
  }
  const tables = [...byLabels].flatMap(([id, some]) => tablesOf(rows, JSON.parse(id), some, width));
  return [...tables.map(layOut), footer(rows)].join("\n");
}
