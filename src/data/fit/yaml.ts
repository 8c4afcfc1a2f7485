import { rounded } from "../words.js";
import type { FittedPathLoss } from "./result.js";

/** As in a scenario. */
const MOST_SHADOWING_DB = 20;

/** A tier's keys, such as for the `pathLoss` and `residualSdDb` of `result.usableFit`. */
export function pathLossYaml(
  { referenceLossDb, exponents, breakpointsM }: FittedPathLoss,
  shadowingDb?: number,
): string {
  // Five digits, or more where rounding would merge two breakpoints or turn 2.00001 into 2.
  const list = (values: number[], isSound: (short: number[]) => boolean): string => {
    const short = values.map((value) => rounded(value, 5));
    return `[${(isSound(short) ? short : values).join(", ")}]`;
  };
  const reference =
    referenceLossDb === undefined
      ? "# fill in the loss at 1 m, or fit again with --transmit-power-dbm"
      : rounded(referenceLossDb, 5);
  const lines = [
    "pathLoss:",
    `  referenceLossDb: ${reference}`,
    `  exponents: ${list(exponents, (short) => short.at(-1) !== 2)}`,
  ];
  if (breakpointsM.length > 0) {
    lines.push(`  breakpointsM: ${list(breakpointsM, (short) => short[0] !== short[1])}`);
  }
  if (shadowingDb !== undefined) {
    const held =
      shadowingDb > MOST_SHADOWING_DB ? ` # the limit: the fit has ${rounded(shadowingDb)}` : "";
    lines.push(
      `shadowingDb: ${Number(Math.min(shadowingDb, MOST_SHADOWING_DB).toFixed(2))}${held}`,
    );
  }
  return `${lines.join("\n")}\n`;
}
