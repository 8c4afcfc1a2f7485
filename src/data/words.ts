/** "1 row", "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A number with no more digits than a reader needs. */
export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}
