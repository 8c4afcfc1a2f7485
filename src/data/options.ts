import { oneOf, text } from "../common/checks.js";
import { abortSignal, passing } from "../common/options.js";

/** What every reader of a file accepts. */
export interface FileOptions {
  /** What messages call the file. */
  fileName?: string;
  /** The sheet of a workbook, by name or by number from 1. */
  sheet?: string | number;
  /** Settles numbers such as 1,234 where the file does not. */
  decimalMark?: "point" | "comma";
  signal?: AbortSignal;
}

export const isText = (value: unknown): value is string =>
  typeof value === "string" && value.trim() !== "";

export const isNameOrNumber = (value: unknown): boolean =>
  isText(value) || (Number.isInteger(value) && Number(value) >= 1);

export const nameOrNumber = passing(isNameOrNumber, "a name, or a number from 1");

export const fileChecks = {
  fileName: text(),
  sheet: nameOrNumber,
  decimalMark: oneOf(["point", "comma"]),
  signal: abortSignal,
};
