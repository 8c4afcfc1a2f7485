import { between, flag, keys, list, oneOf } from "../../common/checks.js";
import { LIMITS } from "../../common/limits.js";
import { optional } from "../key.js";

const LOSS_NOT_GAIN = "It is a loss: where a paper gives L0 as a gain of -32.9 dB, write 32.9.";

export const pathLoss = keys({
  model: optional(oneOf(["uma", "umi", "rma", "inh", "hata", "cost231", "free-space"]), {
    label: "Path loss model",
    help: "A standard model, in place of a power law. It needs frequencyGhz.",
    absent: "a power law",
  }),
  referenceLossDb: optional(between(0, LIMITS.referenceLossDb, LOSS_NOT_GAIN), {
    label: "Loss at 1 m",
    unit: "dB",
    help: "The loss at 1 m. Where a paper gives L0 as a gain of -32.9 dB, write 32.9.",
    usual: [0, 100, 0.1],
    start: 32.9,
    kinds: [undefined],
    isNeeded: true,
  }),
  exponents: optional(list(between(0, LIMITS.exponent), 1, LIMITS.slopes), {
    label: "Path loss exponent",
    help: "One for each slope, nearest first. On an endless tier the last must be above 2.",
    usual: [1, 6, 0.05],
    start: [3.9],
    kinds: [undefined],
    isNeeded: true,
  }),
  breakpointsM: optional(list(between(0.001, 1e7), 0, LIMITS.slopes - 1), {
    label: "Breakpoint",
    unit: "m",
    help: "The rising distances at which the slope changes: one fewer than the exponents.",
    usual: [1, 10_000],
    absent: "one slope",
    kinds: [undefined],
  }),
  area: optional(oneOf(["urban", "suburban", "open"]), {
    label: "Area",
    help: "Hata's kind of surroundings.",
    absent: "urban",
    kinds: ["hata"],
  }),
  largeCity: optional(flag(), {
    label: "Large city",
    help: "Takes a large city's term for the user's height, and COST-231's 3 dB for its centre.",
    absent: false,
    kinds: ["hata", "cost231"],
  }),
  office: optional(oneOf(["open", "mixed"]), {
    label: "Office",
    help: "Which office's chance of sight holds.",
    absent: "open",
    kinds: ["inh"],
  }),
  buildingHeightM: optional(between(5, 50), {
    label: "Building height",
    unit: "m",
    help: "The mean height of buildings.",
    usual: [5, 50, 1],
    absent: 5,
    kinds: ["rma"],
  }),
  streetWidthM: optional(between(5, 50), {
    label: "Street width",
    unit: "m",
    help: "The mean width of streets.",
    usual: [5, 50, 1],
    absent: 20,
    kinds: ["rma"],
  }),
});
