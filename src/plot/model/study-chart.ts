// What is drawn for each command that puts a question to a network.
import type { StudyRow } from "../../commands/options.js";
import { InputError, show } from "../../common/errors.js";
import { suggest } from "../../common/suggest.js";
import { asCdf } from "./cdf.js";
import type { Chart, Charted } from "./chart.js";
import { FIELDS, LEVELS, uncapitalised, type Field, type Name } from "./names.js";
import { extent } from "./numbers.js";
import { chartOfRows, type Layout, type Quantity } from "./rows-chart.js";

export interface Choice extends Layout {
  /** The fields of the rows to draw, a panel each. */
  panels?: string[];
  /** Draws 1 − coverage, on a logarithmic axis. */
  outage?: boolean;
}

interface Subject {
  title: string;
  /** The usual panels, and those drawn only on request. */
  usual: Field[];
  others?: Field[];
}

/** Each group's row repeats these. */
const OF_ALL_USERS: Field[] = ["decoupledShare", "meanTransmitPowerDbm"];

export const SUBJECTS: Record<string, Subject> = {
  coverage: { title: "Coverage", usual: ["coverage"] },
  association: {
    title: "Association",
    usual: ["share"],
    others: OF_ALL_USERS,
  },
  distance: { title: "Distance to the server", usual: ["pdf", "cdf"] },
  reliability: { title: "Users above a reliability", usual: ["share"] },
  percentiles: { title: "Percentiles", usual: ["valueDb"] },
  rate: {
    title: "Rate",
    usual: [
      "spectralEfficiency",
      "areaSpectralEfficiency",
      "medianRateBps",
      "fifthPercentileRateBps",
    ],
    others: ["bandSpectralEfficiency", ...OF_ALL_USERS],
  },
};

export function checkPanels(panels: string[] = [], known: string[]): void {
  const unknown = panels.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`There is no panel ${show(unknown)} here. ${suggest(unknown, known)}`);
}

/** The title and the fields to draw. It needs no rows, so a call can be checked before its work. */
export function subjectOf(
  { command, options }: Pick<Charted, "command" | "options">,
  { panels, outage }: Choice,
): [title: string, fields: Field[]] {
  const subject: Subject =
    command === "rate" && options.rateBps !== undefined
      ? { title: "Users above a rate", usual: ["share"] }
      : SUBJECTS[command];
  checkPanels(panels, [...subject.usual, ...(subject.others ?? [])]);
  const [title, fields] = outage
    ? ["Outage", ["outage"]]
    : [subject.title, panels ?? subject.usual];
  const several = Number(options.atLeast) > 1 ? `, with ${options.atLeast} stations needed` : "";
  const link = `${options.link}` === "uplink" ? ", uplink" : "";
  return [title + link + several, fields as Field[]];
}

/** The usual distances reach far enough to integrate, which is too far to see the bulk. */
function withoutTail({ command, options, rows }: Charted): StudyRow[] {
  if (command !== "distance" || options.distanceM !== undefined) return rows;
  const bulk = rows.filter(({ cdf }) => typeof cdf === "number" && cdf < 0.999);
  const [, end] = extent(bulk.map((row) => row.distanceM as number));
  return end > 0 ? rows.filter((row) => (row.distanceM as number) <= end) : rows;
}

/** An outage within the analysis's own error is rounding, which a logarithm would make a curve of. */
function withOutage(row: StudyRow): StudyRow {
  const outage = 1 - ((row.coverage as number | null) ?? NaN);
  const isNoise = outage < 1e-6 && outage <= Math.max(row.errorEstimate ?? 0, 1e-14);
  return { ...row, outage: isNoise ? 0 : outage };
}

/** The rows of the first group, which stand for all users in the fields that are of all. */
function ungrouped(rows: StudyRow[], fields: Field[]): StudyRow[] {
  const groupOf = ({ tier, slope, region, state, edge }: StudyRow): string =>
    JSON.stringify([tier, slope, region, state, edge]);
  const ofAll = fields.filter((field) => OF_ALL_USERS.includes(field));
  if (ofAll.length === 0 || new Set(rows.map(groupOf)).size < 2) return rows;
  if (ofAll.length < fields.length)
    throw new InputError(
      `${ofAll[0]} is of all users, and the other panels of groups. Plot them apart.`,
    );
  const firsts = new Map(rows.toReversed().map((row) => [row.scenario, groupOf(row)]));
  return rows
    .filter((row) => groupOf(row) === firsts.get(row.scenario))
    .map(({ tier, slope, region, state, edge, ...row }) => row);
}

function levelOf({ options }: Charted): Name {
  return LEVELS[(options.of as string) ?? "sinr"];
}

/** With what was asked along x, and what was computed along y. */
export function rowsChart(result: Charted, choice: Choice): Chart {
  const [title, fields] = subjectOf(result, choice);
  let [rows, curve] = [withoutTail(result), result.curve ?? []].map((some) =>
    ungrouped(some, fields),
  );
  if (choice.outage) [rows, curve] = [rows.map(withOutage), curve.map(withOutage)];
  const isThere = (field: string): boolean => rows.some((row) => row[field] != null);
  const missing = choice.panels?.find((field) => !isThere(field));
  if (missing && !choice.outage) {
    const needs = missing.endsWith("RateBps")
      ? "bandwidthHz and users.densityPerKm2"
      : "--link uplink";
    const fix = missing.endsWith("Efficiency") ? "" : ` It needs ${needs}.`;
    throw new InputError(`The panel ${show(missing)} would be empty, as no row has it.${fix}`);
  }
  const quantities = fields
    .filter((field, i) => i === 0 || isThere(field))
    .map((field): Quantity => ({
      field,
      ...(field === "valueDb" ? levelOf(result) : FIELDS[field]),
    }));
  const yScale = choice.yScale ?? (choice.outage ? "log" : undefined);
  const chart = chartOfRows({ ...result, rows, curve }, title, quantities, { ...choice, yScale });
  if (chart.panels[0].y.isLog && rows.some((row) => row.outage === 0))
    chart.caption.push("An outage too small to compute is left out.");
  return chart;
}

export function studyChart(result: Charted, choice: Choice = {}): Chart {
  if (result.command !== "percentiles") return rowsChart(result, choice);
  const upright = rowsChart(result, { ...choice, xScale: undefined, yScale: undefined });
  if (upright.panels[0].x.key !== "percent") return rowsChart(result, choice);
  const title = upright.title.replace(
    "Percentiles",
    `CDF of ${uncapitalised(levelOf(result).title)}`,
  );
  return { ...upright, title, panels: upright.panels.map(asCdf) };
}
