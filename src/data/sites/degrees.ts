import { smallNumber } from "../table/numbers.js";

export type Axis = "lat" | "lon";

const hemispheres = { lat: "NS", lon: "EW" };
const compass: [string, RegExp][] = [
  ["N", /^(NORTH|NORTE|NOO?RD)$/],
  ["S", /^(SOUTH|SU[DLR]|SÜD|ZUID|Z)$/],
  ["E", /^(EAST|L?ESTE|EST|OO?ST|Ö|L)$/],
  ["W", /^(WEST|OUEST|OESTE|OVEST|V)$/],
];
const part = String.raw`(\d+(?:\.\d+)?)`;
const sexagesimal = new RegExp(
  String.raw`^${part}(?:(?:\s*[°:-]\s*|\s+)${part}(?:(?:\s*[':-]\s*|\s+)${part}\s*"?|\s*')?|\s*°)?$`,
);

/** The hemisphere of an angle such as 48°51'N, or of a word alone: N, S, E, W, or O for either. */
export function hemisphereOf(cell: string): string | undefined {
  const text = standardMarks(cell);
  return /(?<![A-Z])[NSEWO](?![A-Z])/.exec(text)?.[0];
}

/** The same of a word in a column's name, where a short one may as well be "longitude" or "zone". */
export function hemisphereNamed(word: string): string | undefined {
  const text = word.toUpperCase();
  if (/^[NSEW]$/.test(text)) return text;
  return text.length > 1 ? compass.find(([, words]) => words.test(text))?.[0] : undefined;
}

/** Decimal degrees, from those or from degrees, minutes and seconds. NaN if it is neither. `o` is for the letter O. */
export function parseDegrees(cell: string, axis: Axis, o: string = "W"): number {
  const number = smallNumber(cell);
  // 21E0030 is 21°00'30" east, and not a power of ten.
  if (!Number.isNaN(number) && !/^\d+E\d{4,}$/.test(cell)) return number;

  const parts = /^([-+NSEW]?)\s*([^NSEW]+?)\s*(?:([NSEW])\s*(.*))?$/.exec(
    standardMarks(cell).replace(/^O|O$|(?<=^\d+)O(?=\d\d['\d])/, o),
  );
  if (parts === null) return NaN;
  const [, before, body, after = "", tail = ""] = parts;
  const letter = (before + after).replace(/[-+]/, "");
  if (letter.length > 1 || !hemispheres[axis].includes(letter)) return NaN;
  if (before === "-" && /[NE]/.test(letter)) return NaN;

  // With a letter, the separators are often left out: 485130N, 48N5130, 4851.5N, and
  // 23S312950, whose last digits are hundredths of a second.
  const digits = letter === "" ? body : unpack(body, tail);
  const found = sexagesimal.exec(digits);
  if (found === null) return NaN;
  const angle = fromParts(Number(found[1]), Number(found[2] ?? 0), Number(found[3] ?? 0));
  return before === "-" || /[SW]/.test(letter) ? -angle : angle;
}

/** NaN unless minutes and seconds are in range, and only the last part has a fraction. */
export function fromParts(degrees: number, minutes: number, seconds: number): number {
  const inRange = minutes >= 0 && minutes < 60 && seconds >= 0 && seconds <= 60;
  const whole = !((degrees % 1 && minutes + seconds) || (minutes % 1 && seconds));
  return inRange && whole ? degrees + minutes / 60 + seconds / 3600 : NaN;
}

function unpack(body: string, tail: string): string {
  if (tail !== "")
    return `${body} ${tail.replace(/^(\d\d)(\d\d)(?=\d)/, "$1$2.").replace(/^(\d\d)(\d\d)/, "$1 $2")}`;
  return body
    .replace(/^(\d{2,3})(\d\d)(\d\d(?:\.\d+)?)$/, "$1 $2 $3")
    .replace(/^(\d{2,3})(\d\d(?:\.\d+)?)$/, "$1 $2");
}

/** Rewrites the many marks for degrees, minutes and seconds as ° ' and ". */
function standardMarks(cell: string): string {
  return cell
    .slice(0, 60)
    .replace(/Â?[º˚°]/g, "°")
    .replace(/[′’‘´`]/g, "'")
    .replace(/''|[″”“]/g, '"')
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replaceAll(",", ".")
    .replace(/(\d\s*m\s*[\d.]+)s/, '$1"')
    .toUpperCase()
    .replace(/\p{L}+/gu, (word) => compass.find(([, words]) => words.test(word))?.[0] ?? word)
    .replace(/DEG(REES?)?|D/, "°")
    .replace(/MIN|M/, "'")
    .replace("SEC", '"')
    .replace(/"(\.\d+)/, '$1"')
    .trim();
}
