import { rounded } from "../words.js";
import type { FittedPathLoss } from "./result.js";

/** The `pathLoss` block of a tier, such as for `result.usableFit.pathLoss`. */
export function pathLossYaml({ referenceLossDb, exponents, breakpointsM }: FittedPathLoss): string {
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
  return `${lines.join("\n")}\n`;
}
