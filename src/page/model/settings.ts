// The settings of the views. Links hold them, and are promised for ever, so never rename one.
import { FIELDS as NAMES, LEVELS } from "../../plot/model/index.js";

const SPLITS = {
  tier: "By tier",
  slope: "By slope",
  region: "By region",
  state: "By line of sight",
  edge: "Edge and others",
};

/** For each setting that is a choice: its values, and the words for them. */
export const CHOICES = {
  view: {
    coverage: "Coverage",
    sweep: "Sweep",
    shares: "Tier shares",
    rate: "Rate",
    percentiles: "Percentiles",
    map: "Map",
    drive: "Drive test",
  },
  method: { both: "Both", analytic: "Analysis", simulate: "Simulation" },
  link: { downlink: "Downlink", uplink: "Uplink" },
  approximation: { "nearest-hole": "Nearest hole", thesis: "The thesis's own" },
  by: { all: "All together", ...SPLITS },
  sharesBy: SPLITS,
  metric: {
    coverage: "Coverage",
    shares: "Tier shares",
    efficiency: NAMES.spectralEfficiency.title,
    areaSpectralEfficiency: NAMES.areaSpectralEfficiency.title,
    medianRateBps: NAMES.medianRateBps.title,
    fifthPercentileRateBps: NAMES.fifthPercentileRateBps.title,
  },
  rateAs: { distribution: "Distribution", efficiency: NAMES.spectralEfficiency.title },
  of: Object.fromEntries(Object.entries(LEVELS).map(([level, { title }]) => [level, title])),
  layer: {
    tier: "Serving tier",
    cell: "Serving cell",
    region: "Region",
    coverage: "Coverage",
    sinr: LEVELS.sinr.title,
    power: LEVELS.power.title,
  },
  shadowing: { drawn: "One draw", median: "Median" },
  dots: { errorDb: "Error", measuredDbm: "Measured power", powerDbm: "Predicted power" },
  compare: { none: "Nothing", poisson: "Its Poisson twin" },
  axis: { whole: "From zero", fitted: "Fitted", outage: "Outage (log)" },
};

/** Settings are kept as they were typed. The library judges them. */
export const USUAL_SETTINGS = {
  view: "coverage",
  method: "both",
  link: "downlink",
  approximation: "nearest-hole",
  by: "all",
  sharesBy: "tier",
  metric: "coverage",
  rateAs: "distribution",
  of: "sinr",
  layer: "tier",
  shadowing: "drawn",
  dots: "errorDb",
  compare: "none",
  axis: "whole",
  thresholdsDb: "-10:1:20",
  thresholdDb: "0",
  atLeast: "1",
  /** The id of the swept field. */
  swept: "tiers[1].densityPerKm2",
  /** Empty for that field's usual range. */
  sweptValues: "",
  ratesBps: "log:1e4:1e8:25",
  percents: "2:2:98",
  widthM: "",
  area: "",
  pixels: "400",
  trials: "1e5",
  seed: "1",
};

export type Settings = typeof USUAL_SETTINGS;

/** How real sites are first shown. A draw of the shadowing would not be that of the real place. */
export const REAL_MAP = { view: "map", layer: "coverage", shadowing: "median" };

interface SettingField {
  /** What the library's messages call it. */
  flag: string;
  label: string;
  unit?: string;
  placeholder?: string;
}

export const FIELDS = {
  method: { flag: "--method", label: "Method" },
  link: { flag: "--link", label: "Link" },
  approximation: { flag: "--approximation", label: "Analysis of muting" },
  by: { flag: "--by", label: "Split users" },
  sharesBy: { flag: "--by", label: "Split users" },
  metric: { flag: "--metric", label: "Show" },
  rateAs: { flag: "--metric", label: "Show" },
  of: { flag: "--of", label: "Show" },
  percents: { flag: "--percent", label: "Percentiles", unit: "%" },
  shadowing: { flag: "--median", label: "Shadowing" },
  dots: { flag: "--show", label: "Colour by" },
  layer: { flag: "--layer", label: "Layer" },
  compare: { flag: "--compare-poisson", label: "Compare with" },
  axis: { flag: "--y-range", label: "Vertical axis" },
  thresholdsDb: { flag: "--threshold-db", label: "Thresholds", unit: "dB" },
  thresholdDb: { flag: "--threshold-db", label: "Threshold", unit: "dB" },
  atLeast: { flag: "--at-least", label: "Stations above it" },
  sweptValues: { flag: "--vary", label: "Values" },
  ratesBps: { flag: "--rate-bps", label: "Rates", unit: "bit/s" },
  widthM: { flag: "--width-m", label: "Width", unit: "m", placeholder: "to fit" },
  area: { flag: "--area", label: "Area", unit: "°", placeholder: "S,W,N,E" },
  pixels: { flag: "--pixels", label: "Pixels" },
  trials: { flag: "--trials", label: "Trials" },
  seed: { flag: "--seed", label: "Seed" },
} satisfies Partial<Record<keyof Settings, SettingField>>;

const HELP: Record<string, string> = {
  coverage: "The share of users whose SINR is above each threshold. Move a slider to change it.",
  outage: "The share of users whose SINR is below each threshold. Move a slider to change it.",
  sweep: "How a result changes with one parameter of the network, which you choose below.",
  shares: "Which tier serves how many of the users.",
  rate: "What users get when those of a cell share its band.",
  percentiles: "The level that each share of the users is below.",
  drive:
    "Point at a reading to compare it with the prediction. Calibrate fits the network to them.",
  map: "Point at a place for its value. Drag a site to move it, or click it to remove it.",
};

/** The line of help under a view's title. */
export function helpFor({ view, axis }: Settings): string {
  return HELP[view === "coverage" && axis === "outage" ? axis : view];
}
