// `npm run docs` rewrites the tables of docs/ that are made from the code. A test keeps them current.
import { readFile, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { format } from "prettier";
import manifest from "../package.json" with { type: "json" };
import type { Engine, Purpose, Support } from "../src/kernel/engines/engine.js";
import { candidatesFor, takes } from "../src/kernel/engines/index.js";
import { FEATURES, type Feature } from "../src/kernel/features.js";
import { outline, type KeyOutline } from "../src/scenario/outline.js";

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "-"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

const code = (text: unknown): string => `\`${text}\``;
const short = (value: number): string =>
  /0000/.test(String(value)) ? value.toExponential().replace("+", "") : String(value);

function valuesOf({ choices, limits, type, isWhole, isList, unit }: KeyOutline): string {
  if (choices) return choices.map(code).join(", ");
  const range = `${isWhole ? "whole, " : ""}${limits?.map(short).join(" to ")} ${unit ?? ""}`;
  const one = { number: range, boolean: "`true`, `false`", object: "keys" }[type] ?? "";
  return isList ? `a list${one && ` of ${one}`}` : one;
}

function keyRow(prefix: string, entry: KeyOutline): string[] {
  const { key, place, help, absent, isOptional, isNeeded, kinds } = entry;
  const owners = kinds?.map((kind) => (kind ? code(kind) : "a power law")).join(", ");
  const usual = absent ?? (!isOptional || (isNeeded && kinds) ? "required" : "");
  const path = `${place}.${key}`.replace(/^\./, "").slice(prefix.length);
  return [code(path), valuesOf(entry), String(usual), owners ? `For ${owners}. ${help}` : help];
}

/** The keys in some blocks, named from the first block on. A name that ends in * has all within it. */
function keysTable(places: string[]): string {
  const isIn = ({ place }: KeyOutline): boolean =>
    places.some((name) =>
      name.endsWith("*") ? place.startsWith(name.slice(0, -1)) : place === name.replace("TOP", ""),
    );
  const prefix = places[0].startsWith("TIER") ? "TIER." : "";
  const entries = outline().filter(isIn);
  const isHeadOfRows = ({ place, key }: KeyOutline): boolean =>
    entries.some((other) => other.place === `${place}.${key}`);
  const rows = entries
    .filter((entry) => !isHeadOfRows(entry))
    .map((entry) => keyRow(prefix, entry));
  return table(["Key", "Values", "Default", "Meaning"], rows);
}

/** One column for the engines of each name, less the fast paths, which another engine covers. */
function columnsFor(purpose: Purpose): Engine[][] {
  const all = candidatesFor(purpose) as Engine[];
  const pairs = ({ supports }: Engine): Feature[][] =>
    supports.flatMap((a) => supports.map((b) => [a, b]));
  const isCovered = (engine: Engine): boolean =>
    all.some(
      (other) =>
        other.name !== engine.name &&
        !other.suits &&
        pairs(engine).every((pair) => !takes(engine, pair) || takes(other, pair)),
    );
  const shown = all.filter((engine) => !isCovered(engine));
  return [...new Set(shown.map(({ name }) => name))].map((name) =>
    shown.filter((one) => one.name === name),
  );
}

const TITLES = { analytic: "Analysis", simulate: "Simulation", places: "Maps" };

export function methodColumns(): [title: string, engines: Support[]][] {
  const own = (Object.keys(TITLES) as Purpose[]).flatMap((purpose) =>
    columnsFor(purpose).map((engines, _, { length }): [string, Support[]] => [
      TITLES[purpose] + (length > 1 ? `: ${engines[0].name}` : ""),
      engines,
    ]),
  );
  return [...own, ["--backend js", candidatesFor("js")]];
}

function featuresTable(): string {
  const columns = methodColumns();
  const mark = (engines: Partial<Engine>[], feature: Feature): string => {
    const engine = engines.find(({ supports }) => supports!.includes(feature));
    return !engine ? "" : engine.approximates?.includes(feature) ? "≈" : "✓";
  };
  const rows = FEATURES.map((feature) => [
    feature,
    ...columns.map(([, engines]) => mark(engines, feature)),
  ]);
  return table(["Feature", ...columns.map(([title]) => title)], rows);
}

function exceptionsTable(): string {
  const rows = methodColumns().flatMap(([title, engines]) => {
    const listed = new Set<string>();
    return engines.flatMap(({ except = [] }) =>
      except.flatMap(([feature, ...others]) => {
        const refused = others.filter(
          (other) =>
            !engines.some((one) => takes(one, [feature, other])) && !listed.has(feature + other),
        );
        refused.forEach((other) => listed.add(feature + other));
        return refused.length > 0 ? [[title, feature, refused.join(", ")]] : [];
      }),
    );
  });
  return table(["In the column", "This", "does not combine with"], rows);
}

const TABLES: Record<string, (words: string[]) => string> = {
  keys: keysTable,
  features: featuresTable,
  exceptions: exceptionsTable,
};

export const PAGES = ["docs/scenario.md", "docs/methods.md"];

/** The page, with the table after each `<!-- table: NAME WORDS -->` made anew. */
export async function withTables(page: string): Promise<string> {
  const text = (await readFile(page, "utf8")).replace(
    /(<!-- table: (\w+) ?(.*?) -->\n)\n?(\|.*\n)*/g,
    (_, marker, name, words) => `${marker}\n${TABLES[name](words.split(" "))}\n\n`,
  );
  return format(text, { parser: "markdown", ...manifest.prettier });
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const page of PAGES) await writeFile(page, await withTables(page));
