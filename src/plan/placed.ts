// Checks the typed arrays in which a caller gives its own stations and users.
import { InputError, show } from "../common/errors.js";
import { suggest } from "../common/suggest.js";
import type { Tier } from "../scenario/types.js";
import { bareRows, type CellRow } from "./cells.js";
import { isList, isRecord } from "./lists.js";

const RANGES = {
  azimuthDeg: [-360, 360],
  mastHeightM: [0, 10_000],
  powerDbm: [-200, 200],
  downtiltDeg: [-90, 90],
};

/** An entry a cell. NaN takes the tier's value. */
export type CellArrays = Partial<Record<keyof typeof RANGES, ArrayLike<number>>>;

export function checkPairs(name: string, given: unknown, most: number): Float64Array {
  const { length } = (isList(given) ? given : []) as ArrayLike<number>;
  if (!isList(given) || length % 2 || length > 2 * most) {
    throw new InputError(
      `${name} ${isList(given) ? `has ${length} numbers` : `is ${show(given)}`}, but must hold up to ${most} pairs: x0, y0, x1, y1, ...`,
    );
  }
  const values = given as number[];
  const bad = values.findIndex((value) => typeof value !== "number" || !(Math.abs(value) <= 1e8));
  if (bad >= 0)
    throw new InputError(
      `${name}[${bad}] is ${show(values[bad])}, but must be a number of metres within ±1e8.`,
    );
  return given instanceof Float64Array ? given : Float64Array.from(values);
}

/** A tier's sites as x, y pairs, and its rows if it has `cells`. */
export function placedCells(
  name: string,
  { cells, antenna, pathLoss }: Partial<Tier> & { cells?: CellArrays },
  pairs: Float64Array,
): { sites: Float64Array; rows?: CellRow[] } {
  if (cells === undefined) return { sites: pairs };
  if (!isRecord(cells))
    throw new InputError(
      `${name} is ${show(cells)}, but must be arrays by name, as in { azimuthDeg }.`,
    );
  const rows = bareRows(pairs);
  for (const [key, values] of Object.entries(cells) as [keyof CellArrays, number[]][]) {
    if (!Object.hasOwn(RANGES, key))
      throw new InputError(`${name}.${key} is not known. ${suggest(key, Object.keys(RANGES))}`);
    if (values === undefined) continue;
    if (!isList(values) || values.length !== rows.length)
      throw new InputError(
        `${name}.${key} must have ${rows.length} numbers, one for each pair of positionsM.`,
      );
    if (!antenna && key.endsWith("Deg"))
      throw new InputError(
        `${name}.${key} needs an antenna. Give the tier antenna: { kind: "parabolic" }.`,
      );
    // The standard models take logarithms of the height less 1 m.
    const [least, most] = key === "mastHeightM" && pathLoss?.model ? [1.01, 10_000] : RANGES[key];
    values.forEach((value, i) => {
      if (typeof value === "number" && value >= least && value <= most) rows[i][key] = value;
      else if (!Number.isNaN(value))
        throw new InputError(
          `${name}.${key}[${i}] is ${show(value)}, but must be from ${least} to ${most}, or NaN for the tier's.`,
        );
    });
  }
  const sites = new Map(rows.map(({ x, y }) => [`${x},${y}`, [x, y]]));
  return { sites: Float64Array.from([...sites.values()].flat()), rows };
}
