import { smallNumber } from "../table/numbers.js";

export type Axis = "lat" | "lon";

const hemispheres = { lat: "NS", lon: "EW" };
const part = String.raw`(\d+(?:\.\d+)?)`;
const sexagesimal = new RegExp(
  String.raw`^${part}(?:(?:\s*[°:-]\s*|\s+)${part}(?:(?:\s*[':-]\s*|\s+)${part}\s*"?|\s*')?|\s*°)?$`,
);

/** The hemisphere letter of an angle such as 48°51'N, if it has one. */
export function hemisphereOf(cell: string): string | undefined {
  return /[NSEW]/.exec(standardMarks(cell))?.[0];
}

/** Decimal degrees, from those or from degrees, minutes and seconds. NaN if it is neither. */
export function parseDegrees(cell: string, axis: Axis): number {
  const number = smallNumber(cell);
  // 21E0030 is 21°00'30" east, and not a power of ten.
  if (!Number.isNaN(number) && !/^\d+E\d{4}$/.test(cell)) return number;

  const parts = /^([-+NSEW]?)\s*([^NSEW]+?)\s*(?:([NSEW])\s*(.*))?$/.exec(standardMarks(cell));
  if (parts === null) return NaN;
  const [, before, body, after = "", tail = ""] = parts;
  const letter = (before + after).replace(/[-+]/, "");
  if (letter.length > 1 || !hemispheres[axis].includes(letter)) return NaN;
  if (before === "-" && /[NE]/.test(letter)) return NaN;

  // With a letter, the separators are often left out: 485130N, 48N5130, 4851.5N.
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
  if (tail !== "") return `${body} ${tail.replace(/^(\d\d)(\d\d)/, "$1 $2")}`;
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
    .replace(/(NORTH|SOUTH|EAST|WEST)/, (word) => word[0])
    .replace(/DEG(REES?)?|D/, "°")
    .replace(/MIN|M/, "'")
    .replace("SEC", '"')
    .replace(/"(\.\d+)/, '$1"')
    .trim();
}
