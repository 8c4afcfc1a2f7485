// Chooses the columns of latitude and longitude, by their values as well as their names.
import { InputError } from "../../common/errors.js";
import type { Table } from "../table/index.js";
import { namedColumn, onlyOne, wordsOf } from "../table/names.js";
import { columnsOf, PartFinder, partNumber, type Parts } from "./angle-parts.js";
import { angleOf } from "./angles.js";
import { hemisphereOf, type Axis } from "./degrees.js";
import { isDriveTest, isMastName, type Whose } from "./drive-test.js";
import { lettersOf } from "./hemispheres.js";
import type { PositionOptions } from "./options.js";
import { angleFit, firstAxis } from "./roles.js";
import { mostly, valuesOf } from "./sample.js";

interface Candidate {
  parts: Parts;
  name: string;
  /** In the sampled rows. */
  angles: number[];
  /** Compared in turn: readable, in range, finer than whole degrees, well named, decimal. */
  merits: number[];
}

export interface AnglePair extends Record<Axis, Parts> {
  /** The table has the places of both masts and phones. */
  hasBoth: boolean;
  /** Neither names nor hemispheres tell which is which. */
  isGuessed?: boolean;
}

/** About 30 m, which is a second of arc. */
export const SAME_DEG = 3e-4;

export function findAngles(
  table: Table,
  rows: string[][],
  options: PositionOptions,
  whose: Whose,
): AnglePair | undefined {
  const { header } = table;
  const finder = new PartFinder(header, rows);
  const axes = ["lat", "lon"] as const;
  const lists = axes.map((axis) =>
    options[axis] === undefined ? candidatesOf(header, rows, finder, axis) : undefined,
  );
  if (lists.some((list) => list?.length === 0))
    return lists.includes(undefined) ? undefined : unnamedAngles(rows, finder);
  const masts = lists.map((list) => list && mastAmong(list, table));
  const hasBoth = masts.every((mast) => mast !== undefined);
  const [lat, lon] = axes.map((axis, i) => {
    const list = lists[i]?.filter((one) => !hasBoth || (one === masts[i]) === (whose === "mast"));
    return list ? best(list, header, axis) : askedParts(header, finder, options[axis]!, axis);
  });
  // A run of small numbers after one angle alone is no more than chance.
  if ((lat.minutes === undefined) !== (lon.minutes === undefined)) {
    const split = lat.minutes === undefined ? lon : lat;
    const isAsked = /[,+]/.test(`${options.lat}${options.lon}`);
    if (!isAsked && !finder.is("minutes", split.minutes!))
      split.minutes = split.seconds = undefined;
  }
  // Beside one angle alone, a column called "direction" is an antenna's.
  if ((lat.side === undefined) !== (lon.side === undefined)) {
    const sided = lat.side === undefined ? lon : lat;
    if (/^dir(ection)?$/i.test(header[sided.side!]) && sided.minutes === undefined)
      sided.side = undefined;
  }
  return { lat, lon, hasBoth };
}

/** One column, whose parts are then looked for, or the parts themselves: "7,8,9,10". */
function askedParts(
  header: string[],
  finder: PartFinder,
  asked: string | number,
  axis: Axis,
): Parts {
  const names = String(asked).split(/\s*[,+]\s*/);
  if (names.length === 1 || header.includes(String(asked)))
    return finder.partsFrom(namedColumn(header, asked, `--${axis}`), axis);
  const columns = names.map((name) => namedColumn(header, name, `--${axis}`));
  const side = columns.find((column) => finder.isSide(column, axis));
  const [degrees, minutes, seconds, ...more] = columns.filter((column) => column !== side);
  if (more.length === 0 && degrees !== undefined) return { degrees, minutes, seconds, side };
  throw new InputError(
    `--${axis} names ${names.length} columns. Give degrees, minutes, seconds and hemisphere, or the first few.`,
  );
}

function candidatesOf(
  header: string[],
  rows: string[][],
  finder: PartFinder,
  axis: Axis,
): Candidate[] {
  const fits = header.map((name) => (firstAxis(name) ? 0 : angleFit(name, axis)));
  // Angles that carry their hemisphere need no name.
  const isLettered = (at: number): boolean =>
    mostly(valuesOf(rows, at), (cell) => {
      const letters = axis === "lon" ? "EWO" : lettersOf.lat;
      const isAngle = !Number.isNaN(angleOf([cell], { degrees: 0 }, axis));
      return (
        isAngle &&
        /[°º'":]|\d\.\d+\s*[A-Z]$|\d{2}[NSEW]\d{4}/.test(cell) &&
        letters.includes(hemisphereOf(cell) ?? "?")
      );
    });
  let starts = [...header.keys()].filter((at) => fits[at] > 0);
  if (starts.length === 0) {
    const sided = finder.runs().filter((at) => finder.isSide(at + 3, axis));
    starts = [...header.keys()].filter((at) => sided.includes(at) || isLettered(at));
  }
  const all = starts.map((at) => finder.partsFrom(at, axis));
  const isPart = (at: number): boolean =>
    all.some((parts) => parts.degrees !== at && columnsOf(parts).includes(at));
  return all
    .filter(({ degrees }) => !isPart(degrees))
    .map((parts): Candidate => {
      const filled = rows.filter((cells) => valuesOf([cells], parts.degrees).length > 0);
      const angles = filled.map((cells) => angleOf(cells, parts, axis));
      const isDecimal = !parts.minutes && !wordsOf(header[parts.degrees]).includes("dms");
      const merits = [
        mostly(angles, Number.isFinite),
        // 180 for both, so that swapped columns are found, and said to be swapped.
        mostly(angles, (angle) => Math.abs(angle) <= 180),
        angles.some((angle) => Math.abs(angle % 1) > 0),
        parts.minutes ? Math.max(1, fits[parts.degrees]) : fits[parts.degrees],
        isDecimal,
      ].map(Number);
      return { parts, name: header[parts.degrees], angles, merits };
    })
    .filter(({ parts, merits }) => fits[parts.degrees] !== 0.5 || merits[1]);
}

function best(list: Candidate[], header: string[], axis: Axis): Parts {
  const order = (a: Candidate, b: Candidate): number =>
    a.merits.map((merit, i) => b.merits[i] - merit).find(Boolean) ?? 0;
  const [first, ...others] = list.toSorted(order);
  const rivals = others.filter((other) => order(first, other) === 0 && !isSame(first, other));
  onlyOne(
    header,
    [first, ...rivals].map(({ parts }) => parts.degrees),
    `--${axis}`,
  );
  return first.parts;
}

const isSame = (a: Candidate, b: Candidate): boolean =>
  a.angles.length === b.angles.length &&
  a.angles.every((angle, i) => !(Math.abs(angle - b.angles[i]) > SAME_DEG));

/** Of two sets of angles in one table, the masts', if the other set is a phone's. */
function mastAmong(list: Candidate[], table: Table): Candidate | undefined {
  const valid = list.filter(({ merits }) => merits[1]);
  const distinct = valid.filter((one, i) => !valid.slice(0, i).some((other) => isSame(one, other)));
  if (distinct.length < 2) return undefined;
  const named = distinct.filter(({ name }) => isMastName(name));
  if (!isDriveTest(table)) {
    // Both ends of a radio link are masts.
    const isLink = named.length === 1 && /\btx\b/.test(wordsOf(named[0].name).join(" "));
    return named.length === 1 && !isLink ? named[0] : undefined;
  }
  const count = ({ angles }: Candidate): number => new Set(angles).size;
  const [still, moving] = distinct.toSorted((a, b) => count(a) - count(b));
  return named.length === 1 ? named[0] : 3 * count(still) <= count(moving) ? still : undefined;
}

/** Two runs of degrees, minutes and seconds. The latitude is the first, unless that passes 90. */
function unnamedAngles(rows: string[][], finder: PartFinder): AnglePair | undefined {
  const runs = finder.runs();
  if (runs.length !== 2) return undefined;
  if (valuesOf(rows, runs[0]).some((cell) => Math.abs(partNumber(cell)) > 90)) runs.reverse();
  const [lat, lon] = [finder.partsFrom(runs[0], "lat"), finder.partsFrom(runs[1], "lon")];
  return { lat, lon, hasBoth: false, isGuessed: true };
}
