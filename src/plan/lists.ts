import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";

/** Numbers, or text: "-10,0,10", "start:step:stop" or "log:start:stop:count". */
export type NumberList = number | readonly number[] | string;

const FORMS = "Write numbers as in -10,0,10, a range as start:step:stop, or log:start:stop:count.";

/** A decimal number, or NaN. Number() alone would take "" and "0x10". */
export function parseNumber(text: string): number {
  const plain = text.trim().replace("−", "-");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
}

/** Drops the rounding error of a computed step, so that 0.1·3 reads 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

function expand(item: string, most: number, refuse: (why: string) => never): number[] {
  const isLog = item.trim().startsWith("log:");
  const parts = item
    .split(":")
    .slice(isLog ? 1 : 0)
    .map(parseNumber);
  if (!parts.every(Number.isFinite) || parts.length !== (isLog || parts.length > 1 ? 3 : 1))
    refuse(`that cannot be read. ${FORMS}`);
  if (parts.length === 1) return parts;
  const [start, stop] = [parts[0], parts[isLog ? 1 : 2]];
  const count = isLog ? parts[2] : Math.floor((stop - start) / parts[1] + 1e-9) + 1;
  if (stop < start || (!isLog && parts[1] < 0))
    refuse("the range runs backward. Put the lower end first, with a step above 0.");
  if (!isLog && parts[1] === 0) refuse("the range is empty. Its step must be above 0.");
  if (isLog && !(start > 0 && Number.isInteger(count) && count > 1)) {
    refuse("log:start:stop:count needs a start above 0 and a whole count of 2 or more.");
  }
  // Read as start:stop:step, as Python has it, 0:20:5 would quietly give 0 alone.
  if (count === 1 && stop > start)
    refuse("its step is longer than the range. The order is start:step:stop.");
  if (count > most) refuse(`that makes ${count} values and the limit is ${most}. Take fewer.`);
  return Array.from({ length: count }, (_, i) => {
    const value = isLog ? start * (stop / start) ** (i / (count - 1)) : start + i * parts[1];
    return !isLog && Math.abs(value) < 1e-9 * parts[1] && i > 0 ? 0 : tidy(value);
  });
}

export function numberList(
  name: string,
  given: unknown,
  [least, greatest]: readonly [number, number] = [-Infinity, Infinity],
  most: number = LIMITS.listLength,
): number[] {
  const refuse = (why: string): never => {
    throw new InputError(`${name} is ${show(given)}, but ${why}`);
  };
  const values = isList(given)
    ? Array.from(given as unknown[])
    : typeof given === "string"
      ? []
      : [given];
  if (typeof given === "string" && given.trim() !== "") {
    for (const item of given.split(",")) {
      if (values.length <= most) values.push(...expand(item, most, refuse));
    }
  }
  if (values.length === 0) refuse(`must not be empty. ${FORMS}`);
  if (values.length > most) refuse(`that is more than the limit of ${most} values. Take fewer.`);
  for (const value of values) {
    if (typeof value !== "number" || !Number.isFinite(value))
      refuse(`${show(value)} is not a finite number. ${FORMS}`);
    else if (value < least || value > greatest)
      refuse(`${value} is outside the limits. Keep from ${least} to ${greatest}.`);
  }
  return values as number[];
}

/** A plain or typed array. */
export function isList(given: unknown): boolean {
  return Array.isArray(given) || (ArrayBuffer.isView(given) && "length" in given);
}

/** Not a list, and not a Map, whose entries would pass unseen. */
export function isRecord(given: unknown): given is Record<string, unknown> {
  return Object.prototype.toString.call(given) === "[object Object]";
}

/** The two sides of "PATH=REST". `find` picks the "=". */
export function splitAtEquals(
  name: string,
  item: unknown,
  find: (text: string) => number,
): [string, string] {
  const at = typeof item === "string" ? find(item) : -1;
  if (typeof item === "string" && at > 0) return [item.slice(0, at).trimEnd(), item.slice(at + 1)];
  throw new InputError(
    `${name} is ${show(item)}, but must be a path, "=" and a value, as in small.biasDb=5.`,
  );
}

/** Splits "PATH=NUMBERS" texts. A record passes as it is. */
export function byPath(name: string, given: unknown): Record<string, unknown> {
  if (given === undefined) return {};
  if (isRecord(given)) return given;
  const entries = new Map<string, string>();
  for (const item of [given].flat()) {
    const [path, rest] = splitAtEquals(name, item, (text) => text.lastIndexOf("="));
    if (entries.has(path))
      throw new InputError(`${name} names ${show(path)} twice. Give each path once.`);
    entries.set(path, rest);
  }
  return Object.fromEntries(entries);
}
