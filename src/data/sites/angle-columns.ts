import { candidates, fitOf, namedColumn, onlyOne, wordsOf } from "../table/names.js";
import { smallNumber } from "../table/numbers.js";
import { fromParts, parseDegrees, type Axis } from "./degrees.js";
import { roles } from "./roles.js";

export interface Angle {
  used: number[];
  read(cells: string[]): number;
}

const hemispheres = { lat: "ns", lon: "ew" };

/** One angle, which regulators often spread over degrees, minutes, seconds and hemisphere. */
export function angleColumns(
  header: string[],
  axis: Axis,
  asked?: string | number,
): Angle | undefined {
  const [positive, negative] = hemispheres[axis];
  const { degrees, minutes, seconds, side } = partsOf(header, axis);
  const parts = degrees < 0 ? [side] : [degrees, minutes, seconds, side];

  // A column with the whole angle is better than its parts, and decimal is better than DMS.
  const whole = candidates(
    header.map((name, column) => (parts.includes(column) ? "" : name)),
    roles[axis],
  );
  const decimal = whole.filter((column) => !wordsOf(header[column]).includes("dms"));
  const column =
    asked === undefined
      ? (onlyOne(header, decimal.length > 0 ? decimal : whole, `--${axis}`) ?? degrees)
      : namedColumn(header, asked, `--${axis}`);
  if (column < 0) return undefined;

  const angleOf = (cells: string[]): number => {
    if (column !== degrees) return parseDegrees(cells[column], axis);
    const [d, m] = [smallNumber(cells[column]), smallNumber(cells[minutes])];
    const angle = fromParts(Math.abs(d), m, smallNumber(cells[seconds] || "0"));
    return d < 0 || Object.is(d, -0) ? -angle : angle;
  };
  // "Longitude (°W)" gives the hemisphere for the whole column.
  const stated = wordsOf(header[column]).filter((word) =>
    /^([nsew]|north|south|east|west)$/.test(word),
  );
  const fixedSide = stated.length === 1 && !/\b(m|min)\b/i.test(header[column]) ? stated[0] : "";
  return {
    used: (column === degrees ? parts : [column, side]).filter((at) => at >= 0),
    read(cells) {
      const letter = (side < 0 ? fixedSide : cells[side].trim()).charAt(0).toLowerCase();
      if (letter === negative) return -Math.abs(angleOf(cells));
      return letter === positive || letter === "" ? angleOf(cells) : NaN;
    },
  };
}

/** The column of each part of an angle, or -1. */
function partsOf(
  header: string[],
  axis: Axis,
): Record<"degrees" | "minutes" | "seconds" | "side", number> {
  const fits = header.map((name) => fitOf(name, roles[axis]));
  const part = (word: RegExp): number =>
    header.findIndex((name, at) => fits[at] > 0 && wordsOf(name).some((w) => word.test(w)));
  const minutes = part(/^(m|mn|min|mins|minutes?)$/);
  const seconds = part(/^(s|sc|sec|secs|seconds?)$/);
  const marked = part(/^(d|dg|deg|degrees?)$/);
  const degrees = marked < 0 && seconds >= 0 ? fits.indexOf(2) : marked;
  const side = Math.max(
    part(/^(ns|ew|dir|direction|hem|hemi|hemisphere|ref)$/),
    header.findIndex((name) => wordsOf(name).join("") === hemispheres[axis]),
  );
  // "Latitude (deg min sec)" is one column.
  return { degrees: minutes < 0 || minutes === degrees ? -1 : degrees, minutes, seconds, side };
}
