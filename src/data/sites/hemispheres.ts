// The hemisphere of an angle, where it is not plain from the angle's own cell.
import { InputError, show } from "../../common/errors.js";
import type { Table } from "../table/index.js";
import { wordsOf } from "../table/names.js";
import { hemisphereNamed, hemisphereOf, type Axis } from "./degrees.js";

export const lettersOf = { lat: "NS", lon: "EW" };
const other = { lat: "lon", lon: "lat" } as const;

/**
 * Whether the header says that a column counts south or west. "Longitude (°W)" does. A lone letter
 * does only at the end or beside its like in the other header, and not as in "Site's latitude".
 */
export function isNegatedBy(names: Record<Axis, string>, axis: Axis, { tally }: Table): boolean {
  const stated = (of: Axis): { letter: string; isLast: boolean }[] => {
    const [own, beside] = [of, other[of]].map((a) => wordsOf(names[a].replace(/['’]s\b/gi, "")));
    return own.flatMap((word, i) => {
      // Only where O is west is the longitude called so.
      const isWest = word === "o" && own.some((one) => /^longitud(e|ine)?$/.test(one));
      const letter = isWest ? "W" : (hemisphereNamed(word) ?? "?");
      const isSide = lettersOf[of].includes(letter);
      return isSide && !beside.includes(word) ? [{ letter, isLast: i === own.length - 1 }] : [];
    });
  };
  const [side, ...more] = stated(axis);
  if (side?.letter !== lettersOf[axis][1] || more.length > 0) return false;
  const isMarked = /([([°º]|\bdeg(rees?)?)\s*([sw]|south|west)\b/i.test(names[axis]);
  if (isMarked || stated(other[axis]).length === 1) return true;
  const word = axis === "lat" ? "south" : "west";
  tally.warnings.push(
    side.isLast
      ? `Took ${show(names[axis])} to count degrees ${word}. If it does not, rename the column.`
      : `Did not take ${show(names[axis])} to count degrees ${word}. If it does, end its name in (°${side.letter}).`,
  );
  return side.isLast;
}

/** O is west in French, Spanish, Portuguese and Italian, and east in German, Dutch and Swedish. */
export function meaningOfO(cells: string[], name: string, { tally }: Table): string | undefined {
  const letters = new Set(cells.map(hemisphereOf));
  if (!letters.has("O")) return undefined;
  if (letters.has("E") !== letters.has("W")) return letters.has("E") ? "W" : "E";
  const words = wordsOf(name).join(" ");
  const marked = /\b([ew]|east|west)$/.exec(words)?.[1][0].toUpperCase();
  if (marked && !/\be w$/.test(words)) return marked;
  const guess = /\blongitud(ine)?\b/.test(words)
    ? "W"
    : /\b(lae?nge|lengte)/.test(words)
      ? "E"
      : "";
  const fix = "end the column's name in (W) or (E).";
  if (guess === "") {
    throw new InputError(
      `The longitudes in ${show(name)} are marked O, which may be west (Ouest, Oeste) or east (Ost). To choose, ${fix}`,
    );
  }
  const word = guess === "W" ? "west" : "east";
  tally.warnings.push(`Took O for ${word}, by the language of ${show(name)}. To choose, ${fix}`);
  return guess;
}
