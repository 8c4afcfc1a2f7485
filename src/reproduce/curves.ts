// Quantities and families of curves that both chapters use.
import type { Curve, CurveFigure } from "./figure.js";
import type { Quantity } from "./probes.js";
import type { Regions, Setup } from "./setup.js";

type Measure = Pick<CurveFigure, "quantity" | "yTitle">;
type Variant = [label: string, setup: Partial<Setup>];

export const MACRO_SHARE: Measure = {
  quantity: { field: "share", tier: "macro" },
  yTitle: "Share of users on the macro tier",
};
export const REGION_SHARE: Measure = {
  quantity: { field: "regionShare", tier: "macro" },
  yTitle: "Probability of the region",
};
export const MACRO_SHARE_IN_REGION: Measure = {
  quantity: { field: "shareInRegion", tier: "macro" },
  yTitle: "Macro share of the region's users",
};
export const COVERAGE: Measure = {
  quantity: { field: "coverage" },
  yTitle: "Coverage probability",
};

const INSIDE: Quantity = { field: "coverage", tier: "macro", slope: 0 };
export const OUTSIDE: Quantity = { field: "coverage", tier: "macro", slope: 1 };
export const MACRO_USERS: Curve[] = [
  { label: "macro users inside Rc", quantity: INSIDE },
  { label: "macro users outside Rc", quantity: OUTSIDE },
];

export const SLOPES: Curve[] = [
  { label: "dual slope" },
  { label: "single slope", setup: { slopes: 1 } },
];

export const BREAKPOINTS: Curve[] = [
  ...[35, 55, 75].map((smallCriticalM) => ({
    label: `dual slope, small Rc = ${smallCriticalM} m`,
    setup: { smallCriticalM },
  })),
  SLOPES[1],
];

export function bias(biasDb: number): Variant {
  return [biasDb === 0 ? "no bias" : `bias ${biasDb} dB`, { biasDb }];
}

export function reuse(channels: number): Variant {
  return [`N = ${channels}`, { reuse: channels }];
}

/** Each variant has a colour and a marker. Dual slope is solid, and single slope dashed. */
export function bySlopes(...variants: Variant[]): Curve[] {
  return SLOPES.flatMap((model, dash) =>
    variants.map(([label, setup], style) => ({
      label: `${model.label}, ${label}`,
      setup: { ...model.setup, ...setup },
      style,
      dash,
    })),
  );
}

export function byRegion(named: Regions, measure: Measure): Measure & { curves: Curve[] } {
  const curves = Object.entries(named).map(([label, regions]) => ({
    label,
    quantity: { ...measure.quantity, regions },
  }));
  return { ...measure, curves };
}
