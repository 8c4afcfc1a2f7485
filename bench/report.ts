// Every section prints Markdown tables: what was measured, its figure, and its target.
import { flags } from "./flags.js";

interface Verdict {
  figure: string;
  target: string;
  isMet: boolean;
}

export const missed: string[] = [];
export const skipped: string[] = [];
let header: string[] = [];

/** Three digits, with no exponent for large numbers. */
export function digits(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

export function duration(seconds: number): string {
  const power = Math.min(3, Math.max(0, Math.ceil(-Math.log10(seconds) / 3)));
  return `${digits(seconds * 1000 ** power)} ${["s", "ms", "µs", "ns"][power]}`;
}

export function atLeast(value: number, floor: number, unit: string = "×"): Verdict {
  return {
    figure: digits(value) + unit,
    target: `≥ ${digits(floor)}${unit}`,
    isMet: value >= floor,
  };
}

export function atMost(value: number, limit: number, unit: string = "×"): Verdict {
  return {
    figure: digits(value) + unit,
    target: `≤ ${digits(limit)}${unit}`,
    isMet: value <= limit,
  };
}

function line(cells: string[], fill: string = " "): string {
  const padded = (flags["no-targets"] ? cells.slice(0, -1) : cells).map((cell, i) =>
    i === 0 ? cell.padEnd(44, fill) : cell.padStart(Math.max(9, header[i].length), fill),
  );
  return `| ${padded.join(" | ")} |`;
}

/** Starts a table. Its columns are the label's, one for each detail, and the verdict's. */
export function heading(title: string, columns: string[] = ["", "Measured", "Figure"]): void {
  header = [...columns, "Target".padStart(16)];
  const rule = header.map((_, i) => (i === 0 ? "-" : ":"));
  console.log(`\n### ${title}\n\n${line(header)}\n${line(rule, "-")}`);
}

/** A figure that has no target is given as text. */
export function row(
  label: string,
  details: string | string[],
  verdict: Verdict | string = "",
): void {
  if (typeof verdict === "string") return console.log(line([label, details, verdict, ""].flat()));
  const { figure, target, isMet } = verdict;
  console.log(line([label, details, figure, `${target}, ${isMet ? "met" : "MISSED"}`].flat()));
  if (!isMet) missed.push(`${label}: ${figure}, against ${target}`);
}

/** A line under a table. */
export function note(text: string): void {
  console.log(`\n${text}`);
}

/** HETCOV_NO_SKIP makes a skip an error, as in the tests. */
export function skip(label: string, reason: string): void {
  if (process.env.HETCOV_NO_SKIP) throw new Error(`${label} cannot run: ${reason}.`);
  skipped.push(label);
  console.error(`notice: ${label} is skipped: ${reason}.`);
}

/** A time means nothing if the answer is wrong, so this ends the section. NaN does not agree. */
export function agree(label: string, gap: number, allowed: number): void {
  if (!(gap <= allowed)) throw new Error(`${label} disagrees by ${gap}; ${allowed} is allowed.`);
}

export function largestGap(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let most = a.length === b.length && a.length > 0 ? 0 : NaN;
  for (let i = 0; i < a.length; i++) most = Math.max(most, Math.abs(a[i] - b[i]));
  return most;
}
