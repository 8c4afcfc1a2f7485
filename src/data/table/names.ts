import { InputError, show } from "../../common/errors.js";
import { suggest } from "../../common/suggest.js";

/** The words of a column's name, in lower case and without accents: "pathLoss_dB" has three. */
export function wordsOf(name: string): string[] {
  return name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/dB(m|W)?/g, (unit) => ` ${unit.toLowerCase()} `)
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

const loose = (name: string): string => wordsOf(name).join("");

/** How the column for one quantity is known by its name. */
export interface Role {
  /** Matches the whole name, once the `filler` words are gone and the rest are run together. */
  name: RegExp;
  /** Units and other words that leave the meaning alone. */
  filler: RegExp;
  /** A word that makes a longer name a candidate. */
  hint?: RegExp;
  /** A word that rules a name out. */
  veto?: RegExp;
}

/** 2 if the name is the role's own, 1 if it only mentions it, else 0. */
export function fitOf(name: string, role: Role): number {
  const words = wordsOf(name);
  if (words.some((word) => role.veto?.test(word))) return 0;
  if (role.name.test(words.filter((word) => !role.filler.test(word)).join(""))) return 2;
  return words.some((word) => role.hint?.test(word)) ? 1 : 0;
}

/** The columns whose names fit a role best. */
export function candidates(header: string[], role: Role): number[] {
  const fits = header.map((name) => fitOf(name, role));
  const best = fits.reduce((a, b) => Math.max(a, b), 1);
  return fits.flatMap((fit, column) => (fit === best ? [column] : []));
}

/** The only candidate, if there is one. Between several, a guess would be unsafe. */
export function onlyOne(header: string[], columns: number[], flag: string): number | undefined {
  if (columns.length <= 1) return columns[0];
  const names = columns.slice(0, 12).map((at) => `${show(header[at])} (column ${at + 1})`);
  throw new InputError(
    `The columns are ambiguous: ${names.join(" or ")} could be meant. ` +
      `Choose with ${flag} and a name or number.`,
  );
}

/** The column that a user names: as written, in any case or without its unit, or by number. */
export function namedColumn(header: string[], asked: string | number, flag: string): number {
  const text = String(asked).trim();
  const tests = [
    (name: string) => typeof asked === "string" && name === text,
    (_: string, column: number) => column + 1 === Number(text),
    (name: string) => loose(name) !== "" && loose(name) === loose(text),
    (name: string) => loose(text) !== "" && loose(name.replace(/[([（].*/, "")) === loose(text),
  ];
  for (const test of tests) {
    const matches = header.flatMap((name, column) => (test(name, column) ? [column] : []));
    const column = onlyOne(header, matches, flag);
    if (column !== undefined) return column;
  }
  const known = header.filter(Boolean).slice(0, 60);
  throw new InputError(`There is no column ${show(asked)} for ${flag}. ${suggest(text, known)}`);
}

export function listColumns(header: string[]): string {
  const names = header.filter(Boolean).map(show);
  return `The columns are ${names.slice(0, 30).join(", ")}${names.length > 30 ? ", ..." : ""}.`;
}

/** Widens a test for column names to those that the user gave. */
export function knownNames(
  isUsual: (cell: string) => boolean,
  asked: (string | number | undefined)[],
): (cell: string) => boolean {
  const given = asked.filter((name) => typeof name === "string").map(loose);
  return (cell) => isUsual(cell) || given.includes(loose(cell));
}
