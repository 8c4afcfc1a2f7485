import { InputError, show } from "../../common/errors.js";
import { namedColumn } from "../table/names.js";
import { smallNumber } from "../table/numbers.js";
import type { Site } from "./earth.js";

/** A box whose west is above its east crosses the 180th meridian. */
export interface Box {
  south: number;
  west: number;
  north: number;
  east: number;
}

export function parseBox(given: string | readonly number[]): Box {
  const values = typeof given === "string" ? given.split(",").map(smallNumber) : given;
  const [south, west, north, east] = values;
  const isValid =
    values.length === 4 &&
    values.every(
      (value, i) => typeof value === "number" && Math.abs(value) <= (i % 2 ? 180 : 90),
    ) &&
    south < north &&
    (west < east || (west > 0 && east < 0 && west - east > 180));
  if (isValid) return { south, west, north, east };
  throw new InputError(
    `bbox must be south,west,north,east in degrees, such as 48.8,2.2,48.9,2.5, not ${show(given)}.`,
  );
}

export function isInside({ lat, lon }: Site, { south, west, north, east }: Box): boolean {
  if (lat < south || lat > north) return false;
  return west < east ? lon >= west && lon <= east : lon >= west || lon <= east;
}

/** One "COLUMN=VALUE,VALUE". Letter case is ignored, and 01 equals 1. */
export interface Condition {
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

function comparable(cell: string): string {
  const text = cell.normalize("NFKC").trim().toLowerCase();
  return /^-?\d{1,15}(\.\d+)?$/.test(text) ? String(Number(text)) : text;
}
