// Reads latitudes or longitudes from the columns that hold them.
import { show } from "../../common/errors.js";
import type { Table } from "../table/index.js";
import { wordsOf } from "../table/names.js";
import { smallNumber } from "../table/numbers.js";
import { partNumber, type Parts } from "./angle-parts.js";
import { fromParts, hemisphereOf, parseDegrees, type Axis } from "./degrees.js";
import { isNegatedBy, lettersOf, meaningOfO } from "./hemispheres.js";
import { mostly, valuesOf } from "./sample.js";

/** How a column is written, beyond what each of its cells shows. */
interface Spelling {
  /** What the letter O stands for. */
  o?: string;
  isNegated?: boolean;
  /** The pairs of digits that follow the degrees in one number: 1 for ddmm.mm, 2 for ddmmss. */
  packed?: number;
  /** Degrees, a decimal mark, and then minutes and seconds run together. */
  isDotted?: boolean;
}

/** NaN for a row without a readable angle. */
export function angleOf(cells: string[], parts: Parts, axis: Axis, how: Spelling = {}): number {
  const angle = unsidedAngle(cells, parts, axis, how);
  const side = parts.side === undefined ? "" : cells[parts.side].trim();
  if (side === "") return how.isNegated ? -Math.abs(angle) : angle;
  const letter = hemisphereOf(side);
  const sign = lettersOf[axis].indexOf((letter === "O" ? (how.o ?? "W") : letter) ?? "?");
  return sign < 0 ? NaN : sign === 0 ? angle : -Math.abs(angle);
}

function unsidedAngle(cells: string[], parts: Parts, axis: Axis, how: Spelling): number {
  const { degrees, minutes, seconds } = parts;
  if (how.isDotted) return undotted(cells[degrees]);
  if (minutes === undefined && !how.packed) return parseDegrees(cells[degrees], axis, how.o);
  const numbers =
    minutes === undefined
      ? unpacked(smallNumber(cells[degrees]), how.packed!)
      : [cells[degrees], cells[minutes], cells[seconds ?? -1]?.trim() || "0"].map(partNumber);
  const [d, m, s] = numbers.map(Math.abs);
  // Under one degree, the sign may be on the minutes.
  const isNegative = numbers.some((number) => number < 0) || Object.is(numbers[0], -0);
  return isNegative ? -fromParts(d, m, s) : fromParts(d, m, s);
}

/** 48.5129 is 48°51'29". */
function undotted(cell: string): number {
  const [, sign, degrees, digits] = /^(-?)(\d+)[.,](\d+)$/.exec(cell.trim()) ?? [];
  const rest = (digits ?? "").padEnd(4, "0");
  const angle = fromParts(+degrees, +rest.slice(0, 2), +`${rest.slice(2, 4)}.${rest.slice(4)}`);
  return sign ? -angle : angle;
}

function unpacked(number: number, pairs: number): number[] {
  const [rest, last] = [Math.trunc(number / 100), number % 100];
  return pairs === 1 ? [rest, last, 0] : [Math.trunc(rest / 100), rest % 100, last];
}

/** Numbers too large for degrees, beside columns of hemispheres, are NMEA's ddmm.mm or ddmmss. */
export function packingOf(rows: string[][], pair: Record<Axis, Parts>): number | undefined {
  const [lats, lons] = [pair.lat, pair.lon].map(({ degrees }) =>
    valuesOf(rows, degrees).map((cell) => Math.abs(smallNumber(cell))),
  );
  if (!mostly(lats, (lat) => lat > 90) && !mostly(lons, (lon) => lon > 360)) return undefined;
  return [1, 2].find((pairs) =>
    [lats, lons].every((numbers, i) =>
      mostly(numbers, (number) => {
        const [d, m, s] = unpacked(number, pairs);
        return fromParts(d, m, s) <= (i === 0 ? 90 : 180);
      }),
    ),
  );
}

/** Settles how both columns are written, and says so where it had to guess. */
export function spellingsOf(
  table: Table,
  rows: string[][],
  pair: Record<Axis, Parts>,
): Record<Axis, Spelling> {
  const names = { lat: table.header[pair.lat.degrees], lon: table.header[pair.lon.degrees] };
  const hasSides = [pair.lat, pair.lon].every((p) => p.side !== undefined && !p.minutes);
  const packed = hasSides ? packingOf(rows, pair) : undefined;
  if (packed) {
    const form = packed === 1 ? "NMEA's ddmm.mmmm" : "ddmmss";
    table.tally.notes.push(`Read ${show(names.lat)} and ${show(names.lon)} as ${form}.`);
  }
  const isDotted = [pair.lat, pair.lon].every(
    ({ degrees, minutes }) =>
      minutes === undefined &&
      wordsOf(table.header[degrees]).some((word) => /^([dg]ms|d+mmss)$/.test(word)) &&
      valuesOf(rows, degrees).every((cell) => undotted(cell) <= 180),
  );
  if (isDotted) {
    table.tally.warnings.push(
      `Took ${show(names.lat)} and ${show(names.lon)} for dd.mmss, by their names. If they are decimal degrees, rename them.`,
    );
  }
  const sided = pair.lon.side ?? pair.lon.degrees;
  const o = meaningOfO(valuesOf(table.sample, sided), names.lon, table);
  const isNegated = (axis: Axis): boolean =>
    pair[axis].side === undefined &&
    mostly(valuesOf(rows, pair[axis].degrees), (cell) => !/^-|[NSEWO]/i.test(cell)) &&
    isNegatedBy(names, axis, table);
  return {
    lat: { packed, isDotted, isNegated: isNegated("lat") },
    lon: { packed, isDotted, isNegated: isNegated("lon"), o },
  };
}
