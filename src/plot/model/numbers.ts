// How numbers are written, on axes and in sentences.

/** Units that take an SI prefix. */
const PREFIXED = ["bit/s", "Hz"];
const PREFIXES = ["", "k", "M", "G", "T"];
const RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹";

const formats: Intl.NumberFormat[] = [];

/** As in 10⁻⁵ or 2.5×10⁻⁵. */
export function scientific(value: number, digits: number = 4): string {
  const [leading, exponent] = value.toExponential(digits - 1).split(/e\+?/);
  const raised = exponent.replace("-", "⁻").replace(/\d/g, (digit) => RAISED[Number(digit)]);
  return `${numeral(Number(leading), digits)}×10${raised}`.replace(/^(−?)1×/, "$1");
}

export function numeral(value: number, digits: number = 4): string {
  if (value !== 0 && Math.abs(value) < 1e-4) return scientific(value, digits);
  formats[digits] ??= new Intl.NumberFormat("en-US", { maximumSignificantDigits: digits });
  // Adding 0 turns −0 into 0.
  return formats[digits].format(value + 0).replace("-", "−");
}

/** The unit that suits numbers of a size, and how many of the plain unit it is. */
export function prefixed(unit: string, size: number): [unit: string, factor: number] {
  if (!PREFIXED.includes(unit) || !(size >= 1000)) return [unit, 1];
  const power = Math.min(PREFIXES.length - 1, Math.floor(Math.log10(size) / 3));
  return [PREFIXES[power] + unit, 1000 ** power];
}

/** As in "1.05 Mbit/s", or with a standard error "1.05 ± 0.012 Mbit/s". */
export function withUnit(
  value: number,
  plainUnit: string = "",
  { digits = 4, error }: { digits?: number; error?: number | null } = {},
): string {
  const [unit, factor] = prefixed(plainUnit, Math.abs(Number(value.toPrecision(digits))));
  const doubt = typeof error === "number" ? ` ± ${numeral(error / factor, 2)}` : "";
  const gap = unit === "" || unit === "°" ? "" : " ";
  return `${numeral(value / factor, digits)}${doubt}${gap}${unit}`;
}

export function extent(values: number[]): [number, number] {
  return [
    values.reduce((a, b) => Math.min(a, b), Infinity),
    values.reduce((a, b) => Math.max(a, b), -Infinity),
  ];
}
