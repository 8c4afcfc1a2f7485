/** The middle value, or the lower of the two in the middle. */
export function median(values: number[]): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}
