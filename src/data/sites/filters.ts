import { toBox, type Box } from "../../common/earth.js";
import { InputError, show } from "../../common/errors.js";
import { namedColumn } from "../table/names.js";
import { smallNumber } from "../table/numbers.js";

export function parseBox(given: string | readonly number[]): Box {
  const box = toBox(typeof given === "string" ? given.split(",").map(smallNumber) : given);
  if (box) return box;
  throw new InputError(
    `bbox must be south,west,north,east in degrees, such as 48.8,2.2,48.9,2.5, not ${show(given)}.`,
  );
}

/** One "COLUMN=VALUE,VALUE". Letter case is ignored, and 01 equals 1. */
interface Condition {
  column: number;
  reason: string;
  accepts(cells: string[]): boolean;
  /** After the last row: a sentence about the values that no row had. */
  unmatched(): string | undefined;
}

export function parseCondition(text: string, header: string[]): Condition {
  const name = text.slice(0, text.indexOf("="));
  const list = text.slice(name.length + 1);
  const column = namedColumn(header, name, "--where");
  const values = list.split(",");
  // The whole list counts too, for a value with a comma in it.
  const wanted = new Set([...values, list].map(comparable));
  const matched = new Set<string>();
  const verdicts = new Map<string, boolean>();
  return {
    column,
    reason: `not ${text}`,
    accepts(cells) {
      const known = verdicts.get(cells[column]);
      if (known !== undefined) return known;
      const key = comparable(cells[column]);
      if (verdicts.size < 100) verdicts.set(cells[column], wanted.has(key));
      if (wanted.has(key)) matched.add(key);
      return wanted.has(key);
    },
    unmatched() {
      const missing = values.filter((value) => !matched.has(comparable(value)));
      if (missing.length === 0 || matched.has(comparable(list))) return undefined;
      const seen = [...verdicts.keys()].slice(0, 12).map(show).join(", ");
      return `No row has ${missing.map(show).join(" or ")} in ${show(header[column])}, whose values include ${seen}.`;
    },
  };
}

export function comparable(cell: string): string {
  const text = cell.normalize("NFKC").trim().toLowerCase();
  return /^-?\d{1,15}(\.\d+)?$/.test(text) ? String(Number(text)) : text;
}
