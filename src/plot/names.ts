// The words and units that plots use for the keys of rows.
import { numeral } from "./text.js";

type Name = [words: string, unit?: string];

const FIELDS = new Map<string, Name>([
  ["thresholdDb", ["SINR threshold", "dB"]],
  ["distanceM", ["Distance to the server", "m"]],
  ["reliability", ["Reliability"]],
  ["rateBps", ["Rate", "bit/s"]],
  ["reuse", ["Reuse factor"]],
  ["noiseDbm", ["Noise", "dBm"]],
  ["bandwidthHz", ["Bandwidth", "Hz"]],
]);

/** By how a path ends. What comes before, such as a tier's name, is kept as it is. */
const ENDINGS: [RegExp, ...Name][] = [
  [/\.densityPerKm2$/, "density", "per km²"],
  [/\.powerDbm$/, "power", "dBm"],
  [/\.biasDb$/, "bias", "dB"],
  [/\.heightM$/, "antenna height", "m"],
  [/\.shadowingDb$/, "shadowing", "dB"],
  [/\.activity$/, "activity"],
  [/\.mutedNear\.radiusM$/, "muting radius", "m"],
  [/\.layout\.minDistanceM$/, "least spacing", "m"],
  [/\.cluster\.spreadM$/, "cluster spread", "m"],
  [/\.cluster\.share$/, "clustered share"],
  [/(?:\.pathLoss)?\.referenceLossDb$/, "loss at 1 m", "dB"],
  [/(?:\.pathLoss)?\.exponents(?:[.[](\d+)\]?)?$/, "path loss exponent"],
  [/(?:\.pathLoss)?\.breakpointsM(?:[.[](\d+)\]?)?$/, "breakpoint", "m"],
];

const ORDINALS = ["1st", "2nd", "3rd"];

export const REGION_KEY =
  "A region names the slope that each tier's nearest station is on: 0 is the innermost.";

function nameOf(key: string): Name {
  for (const [ending, words, unit] of ENDINGS) {
    const match = ending.exec(key);
    if (!match) continue;
    const place = match[1] && (ORDINALS[Number(match[1])] ?? `${Number(match[1]) + 1}th`);
    return [[key.slice(0, match.index), place, words].filter(Boolean).join(" "), unit];
  }
  return FIELDS.get(key) ?? [key];
}

export function axisTitle(key: string): string {
  const [words, unit] = nameOf(key);
  return unit ? `${words} (${unit})` : words;
}

/** A key at one value, as in "small bias 5 dB". */
export function phrase(key: string, value: number, digits?: number): string {
  const [words, unit] = nameOf(key);
  const start = FIELDS.has(key) ? words.replace(/^[A-Z](?=[a-z])/, (a) => a.toLowerCase()) : words;
  return `${start} = ${numeral(value, digits)}${unit ? ` ${unit}` : ""}`;
}

/** Axis titles by the field of a row. */
export const QUANTITIES = {
  coverage: "Coverage probability",
  share: "Share of users",
  pdf: "PDF (per m)",
  cdf: "CDF",
  spectralEfficiency: "Spectral efficiency (bit/s/Hz)",
  bandSpectralEfficiency: "Band spectral efficiency (bit/s/Hz)",
  areaSpectralEfficiency: "Area spectral efficiency (bit/s/Hz/km²)",
  medianRateBps: "Median rate (bit/s)",
  fifthPercentileRateBps: "5th percentile rate (bit/s)",
};
