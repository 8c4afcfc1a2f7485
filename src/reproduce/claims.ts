// The numbers that the thesis's text quotes, and what each of them is a measure of.
import { COVERAGE, MACRO_SHARE, OUTSIDE } from "./curves.js";
import type { Quantity } from "./probes.js";
import type { Setup } from "./setup.js";

/** A quantity of the claim's network, or how much it differs from that of another network. */
export interface Reading {
  label?: string;
  /** Changes to the claim's network that give the one to measure the difference from. */
  against?: Partial<Setup>;
  /** Counts a fall as positive. */
  isLoss?: boolean;
  /** What a difference is a part of: the other network's value (the default), its own, or all. */
  base?: "own" | "all";
  approximation?: "thesis";
}

export interface Claim {
  figure: string;
  text: string;
  thesisPercent: number;
  setup: Partial<Setup>;
  quantity: Quantity;
  /** The first is the plain one. */
  readings: Reading[];
}

const MODELS = [
  { name: "single slope", slopes: 1 },
  { name: "dual slope", slopes: 2 },
] as const;

const unbiased = { biasDb: 0 };
const uniform = { muted: false };
const byThesis = { label: "by the thesis's formula", approximation: "thesis" } as const;
const ofBiased = { label: "as a part of the biased value", base: "own" } as const;
const inPoints = { label: "in percentage points", base: "all" } as const;
const lostToBias = { against: unbiased, isLoss: true };
const overUniform = { label: "over the uniform network with the same settings", against: uniform };

function smallShare(model: string, thesisPercent: number, setup: Partial<Setup>): Claim {
  return {
    figure: "3.3",
    text: `Small-tier share at 10×, ${model}`,
    thesisPercent,
    setup: { densityRatio: 10, ...setup },
    quantity: { field: "share", tier: "small" },
    readings: [{}],
  };
}

function overestimate(
  figure: string,
  where: string,
  thesisPercent: number,
  setup: Partial<Setup>,
): Claim {
  return {
    figure,
    text: `Single slope overestimates coverage at ${where}`,
    thesisPercent,
    setup: { slopes: 1, ...setup },
    quantity: COVERAGE.quantity,
    readings: [{ against: { slopes: 2 } }],
  };
}

/** A claim that is made of both path loss models, with the number for each. */
function ofBothModels(percents: number[], claim: Omit<Claim, "thesisPercent">): Claim[] {
  return MODELS.map(({ name, slopes }, i) => ({
    ...claim,
    text: `${claim.text}, ${name}`,
    thesisPercent: percents[i],
    setup: { ...claim.setup, slopes },
  }));
}

export const CLAIMS: Claim[] = [
  smallShare("single slope", 48, { slopes: 1 }),
  smallShare("dual slope, small Rc = 35 m", 20, { smallCriticalM: 35 }),
  smallShare("dual slope, small Rc = 55 m", 25, { smallCriticalM: 55 }),
  smallShare("dual slope, small Rc = 75 m", 28, { smallCriticalM: 75 }),
  overestimate("3.7a", "50×", 8, {}),
  overestimate("3.7a", "50×, threshold 10 dB", 50, { thresholdDb: 10 }),
  overestimate("3.8", "20×", 4, { densityRatio: 20 }),
  ...ofBothModels([12, 16.5], {
    figure: "3.8",
    text: "Coverage lost to 10 dB of bias at 20×",
    setup: { densityRatio: 20, biasDb: 10 },
    quantity: COVERAGE.quantity,
    readings: [lostToBias, { ...lostToBias, ...ofBiased }],
  }),
  overestimate("3.10", "50×, N = 3", 2.3, { reuse: 3 }),
  overestimate("3.10", "50×, N = 5", 1.2, { reuse: 5 }),
  overestimate("3.11", "50×, N = 3, bias 2 dB", 2.5, { reuse: 3, biasDb: 2 }),
  overestimate("3.11", "50×, N = 3, bias 20 dB", 14.4, { reuse: 3, biasDb: 20 }),
  ...ofBothModels([34, 45], {
    figure: "4.4a",
    text: "Muted: macro share at 50×",
    setup: { muted: true },
    quantity: MACRO_SHARE.quantity,
    readings: [{}, byThesis],
  }),
  ...ofBothModels([33, 56], {
    figure: "4.5",
    text: "Muted: macro share lost to 10 dB of bias at 25×",
    setup: { muted: true, densityRatio: 25, biasDb: 10 },
    quantity: MACRO_SHARE.quantity,
    readings: [
      lostToBias,
      { ...lostToBias, ...byThesis },
      { ...lostToBias, ...byThesis, ...ofBiased, label: `${byThesis.label}, ${ofBiased.label}` },
    ],
  }),
  ...ofBothModels([6, 9], {
    figure: "4.8",
    text: "Coverage gained by muting at 50×",
    setup: { muted: true },
    quantity: COVERAGE.quantity,
    readings: [{ against: uniform }],
  }),
  {
    figure: "4.9",
    text: "Muted: coverage gained by 5 dB of bias at 50×",
    thesisPercent: 10,
    setup: { muted: true, biasDb: 5 },
    quantity: COVERAGE.quantity,
    readings: [{ against: unbiased }, overUniform],
  },
  {
    figure: "4.9",
    text: "Muted: coverage gained by 5 dB of bias at 50×, macro users outside Rc",
    thesisPercent: 14,
    setup: { muted: true, biasDb: 5 },
    quantity: OUTSIDE,
    readings: [{ against: unbiased }, { against: unbiased, ...inPoints }],
  },
  {
    figure: "4.10",
    text: "Coverage gained by muting at 50×, N = 3",
    thesisPercent: 3,
    setup: { muted: true, reuse: 3 },
    quantity: COVERAGE.quantity,
    readings: [{ against: uniform }],
  },
  {
    figure: "4.11",
    text: "Coverage gained by muting at 50×, N = 3, bias 5 dB",
    thesisPercent: 4,
    setup: { muted: true, reuse: 3, biasDb: 5 },
    quantity: COVERAGE.quantity,
    readings: [{ against: uniform }],
  },
  {
    figure: "4.11",
    text: "Coverage gained by muting at 50×, N = 3, bias 5 dB, macro users outside Rc",
    thesisPercent: 5,
    setup: { muted: true, reuse: 3, biasDb: 5 },
    quantity: OUTSIDE,
    readings: [{ against: uniform }, { against: uniform, ...inPoints }],
  },
];
