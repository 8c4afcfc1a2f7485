// Regulators often spread an angle over columns of degrees, minutes, seconds and hemisphere.
import { wordsOf } from "../table/names.js";
import { smallNumber } from "../table/numbers.js";
import { hemisphereOf, type Axis } from "./degrees.js";
import { lettersOf } from "./hemispheres.js";
import { angleFit } from "./roles.js";
import { mostly, valuesOf } from "./sample.js";

/** The columns of one angle. Without `minutes`, `degrees` holds all of it. */
export interface Parts {
  degrees: number;
  minutes?: number;
  seconds?: number;
  side?: number;
}

export const columnsOf = ({ degrees, minutes, seconds, side }: Parts): number[] =>
  [degrees, minutes, seconds, side].filter((column) => column !== undefined);

const partNames = {
  minutes: /^(lat|long?)?(m|mn|mins?|minut\w*)$/,
  seconds: /^(lat|long?)?(s|sc|se[cgk]s?|se[cgk][ou]nd\w*)$/,
  side: /^(ns|ew|dir|direction|hem|hemi|hemisphere|ref)$/,
};

const partMarks = { minutes: /(?<!['’])['’′]\)?$/, seconds: /(''|["”″])\)?$/, side: /(?!)/ };
/** Of a large country. */
const WIDEST_DEG = 15;

/** Tells the parts of angles by their values, and by their names where those are not side by side. */
export class PartFinder {
  constructor(
    private readonly header: string[],
    private readonly rows: string[][],
  ) {}

  /** The angle that starts at a column. */
  partsFrom(degrees: number, axis: Axis): Parts {
    const parts: Parts = { degrees };
    // "lat_min" is minutes or a bound, and neither starts an angle.
    const isLesser =
      this.is("minutes", degrees) ||
      this.is("seconds", degrees) ||
      /max/i.test(this.header[degrees]);
    if (this.isWhole(degrees) && !isLesser) {
      const minutes = this.named("minutes", degrees, axis) ?? this.next(degrees, axis);
      const seconds =
        minutes === undefined || !this.isWhole(minutes)
          ? undefined
          : (this.named("seconds", degrees, axis) ?? this.next(minutes, axis));
      // One more column of small whole numbers is as likely to be a height.
      const isTelling =
        minutes !== undefined &&
        (seconds !== undefined || !this.isWhole(minutes) || this.is("minutes", minutes));
      if (isTelling) Object.assign(parts, { minutes, seconds });
    }
    const last = columnsOf(parts).at(-1)!;
    const isOwn = (at: number): boolean =>
      wordsOf(this.header[at]).join("") === lettersOf[axis].toLowerCase() ||
      (angleFit(this.header[at], axis) > 0 && this.is("side", at));
    const named = [...this.header.keys()].filter((at) => at !== degrees && isOwn(at));
    // Beside a decimal angle, a column of letters that has its own name may be a sector's.
    const isUnnamed = (at: number): boolean =>
      parts.minutes !== undefined || /^\d*$/.test(this.header[at]) || this.is("side", at);
    const beside = [last + 1, degrees - 1].filter((at) => named.includes(at) || isUnnamed(at));
    parts.side = [...beside, ...named].find((at) => this.isSide(at, axis));
    return parts;
  }

  /** The columns at which degrees, minutes and seconds seem to start, whatever their names. */
  runs(): number[] {
    // Neighbouring sites share their degrees, which row numbers, heights and minutes do not.
    const spread = (at: number): number => {
      if (this.isSide(at + 3, "lat") || this.isSide(at + 3, "lon")) return -1;
      const degrees = this.numbers(at).map(Math.abs);
      return Math.max(...degrees) - Math.min(...degrees);
    };
    const possible = [...this.header.keys()].filter(
      (at) =>
        this.isWhole(at) &&
        this.isWhole(at + 1) &&
        mostly(this.numbers(at), (degrees) => Math.abs(degrees) <= 180) &&
        this.isSixtieths(at + 1) &&
        this.isSixtieths(at + 2) &&
        spread(at) <= WIDEST_DEG,
    );
    const starts: number[] = [];
    for (const at of possible.sort((a, b) => spread(a) - spread(b)))
      if (starts.every((other) => Math.abs(other - at) > 2)) starts.push(at);
    return starts.sort((a, b) => a - b);
  }

  isSide(column: number, axis: Axis): boolean {
    const letters = axis === "lon" ? "EWO" : "NS";
    return mostly(
      valuesOf(this.rows, column),
      (cell) => /^\p{L}+$/u.test(cell) && letters.includes(hemisphereOf(cell) ?? "?"),
    );
  }

  private numbers(column: number): number[] {
    return valuesOf(this.rows, column).map(partNumber);
  }

  private isWhole(column: number): boolean {
    const numbers = this.numbers(column);
    return mostly(numbers, Number.isInteger) && !numbers.some((value) => value % 1);
  }

  private isSixtieths(column: number): boolean {
    return mostly(this.numbers(column), (value) => Math.abs(value) <= 60);
  }

  is(part: keyof typeof partNames, column: number): boolean {
    const name = this.header[column] ?? "";
    return partMarks[part].test(name) || wordsOf(name).some((word) => partNames[part].test(word));
  }

  /** The nearest column, and the later of two, that has both the axis and the part in its name. */
  private named(part: "minutes" | "seconds", degrees: number, axis: Axis): number | undefined {
    const away = (at: number): number => Math.abs(at - degrees - 1.4);
    return [...this.header.keys()]
      .filter((at) => at !== degrees && angleFit(this.header[at], axis) > 0)
      .filter((at) => this.is(part, at) && this.isSixtieths(at))
      .sort((a, b) => away(a) - away(b))[0];
  }

  /** The column after `column`, unless its name makes it an angle of its own. */
  private next(column: number, axis: Axis): number | undefined {
    const [own, name] = [this.header[column], this.header[column + 1]];
    if (name === undefined || angleFit(name, axis === "lat" ? "lon" : "lat") > 0) return undefined;
    const isRival = angleFit(own, axis) > 0 && angleFit(name, axis) > angleFit(own, axis);
    return !isRival && this.isSixtieths(column + 1) ? column + 1 : undefined;
  }
}

/** A part may carry its own mark, as in 48°, 51' and 29 s. */
export const partNumber = (cell: string): number =>
  smallNumber(cell.replace(/([°º'’′"”″]+|(?<=\d)\s*([dgms]|deg|min|sec))\s*$/i, ""));
