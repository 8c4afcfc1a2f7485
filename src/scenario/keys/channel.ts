import { between, keys, oneOf, whole } from "../../common/checks.js";
import { key, optional } from "../key.js";
import { pathLoss } from "./path-loss.js";

export const fading = keys({
  kind: key(oneOf(["rayleigh", "nakagami", "rician", "none"]), {
    label: "Fading",
    help: "The law of a link's power gain, whose mean is 1.",
    start: "nakagami",
  }),
  m: optional(between(0.5, 100, "Nakagami's law starts at 0.5, and 1 is Rayleigh's."), {
    label: "Nakagami m",
    help: "The shape of the gamma law. 1 is Rayleigh fading.",
    usual: [0.5, 10, 0.5],
    start: 2,
    kinds: ["nakagami"],
    isNeeded: true,
  }),
  kFactorDb: optional(between(-50, 20), {
    label: "Rician K factor",
    unit: "dB",
    help: "The power of the steady path over that of the scattered ones.",
    usual: [-10, 20, 0.5],
    start: 6,
    kinds: ["rician"],
    isNeeded: true,
  }),
});

export const beam = keys({
  mainLobeDb: key(between(-50, 60), {
    label: "Main lobe",
    unit: "dB",
    help: "The gain toward the other end of a serving link.",
    usual: [0, 30, 0.5],
    start: 10,
  }),
  sideLobeDb: key(between(-100, 60), {
    label: "Side lobe",
    unit: "dB",
    help: "The gain in other directions: at most the main lobe's.",
    usual: [-30, 0, 0.5],
    start: -10,
  }),
  widthDeg: key(between(0, 360), {
    label: "Beam width",
    unit: "°",
    help: "An interfering link meets the main lobe with a chance of this over 360.",
    usual: [1, 360, 1],
    start: 30,
  }),
});

export const anisotropy = keys({
  directions: key(whole(1, 3600), {
    label: "Directions",
    help: "The equal wedges about a station, each with an offset of its own.",
    usual: [1, 36, 1],
    start: 12,
  }),
  exponentSpread: key(between(0, 4), {
    label: "Exponent spread",
    help: "A wedge adds an offset, uniform within ± this, to all of its exponents.",
    usual: [0, 1, 0.05],
    start: 0.3,
  }),
});

const probability = keys({
  kind: key(oneOf(["exponential", "gaussian", "linear", "ball", "elevation", "uma", "umi"]), {
    label: "Law of sight",
    help: "How the chance of a clear path falls with the distance on the ground.",
    start: "exponential",
  }),
  rangeM: optional(between(0.001, 1e7), {
    label: "Range of sight",
    unit: "m",
    help: "The law's scale.",
    usual: [10, 2000],
    start: 141.4,
    kinds: ["exponential", "gaussian", "linear", "ball"],
    isNeeded: true,
  }),
  share: optional(between(0, 1), {
    label: "Share in sight",
    help: "The chance of sight within the range.",
    usual: [0, 1, 0.01],
    absent: 1,
    kinds: ["ball"],
  }),
  a: optional(between(0.001, 90), {
    label: "Elevation law a",
    help: "At an elevation of θ degrees, the chance is 1/(1 + a·exp(-b·(θ - a))).",
    usual: [1, 30, 0.01],
    start: 9.61,
    kinds: ["elevation"],
    isNeeded: true,
  }),
  b: optional(between(0, 2), {
    label: "Elevation law b",
    help: "The steepness of that law, for each degree.",
    usual: [0.05, 0.5, 0.01],
    start: 0.16,
    kinds: ["elevation"],
    isNeeded: true,
  }),
});

export const lineOfSight = keys({
  probability: key(probability, { label: "Chance of sight", help: "Which links are in sight." }),
  pathLoss: optional(pathLoss, {
    label: "Path loss in sight",
    help: "As a tier's. Only a tier with a TR 38.901 model, which has its own, may leave it out.",
    start: { referenceLossDb: 41.1, exponents: [2.09] },
    isNeeded: true,
  }),
  fading: optional(fading, {
    label: "Fading in sight",
    help: "As a tier's.",
    absent: "the tier's",
  }),
  shadowingDb: optional(between(0, 20), {
    label: "Shadowing in sight",
    unit: "dB",
    help: "As a tier's.",
    usual: [0, 12, 0.5],
    absent: "the tier's",
  }),
});
