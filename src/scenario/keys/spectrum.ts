import { between, keys, whole } from "../../common/checks.js";
import { key, nameOf, optional, ownName } from "../key.js";

/** The scenario has these, and a band may have its own. */
export const carrier = {
  noiseDbm: optional(between(-400, 200), {
    label: "Noise",
    unit: "dBm",
    help: "Noise power in one channel.",
    usual: [-140, -40, 1],
    absent: "no noise",
    start: -104,
  }),
  noiseFigureDb: optional(between(0, 50), {
    label: "Noise figure",
    unit: "dB",
    help: "In place of noiseDbm: this above -174 dBm/Hz, over bandwidthHz/reuse.",
    usual: [0, 15, 0.5],
    start: 9,
  }),
  bandwidthHz: optional(between(1, 1e13), {
    label: "Bandwidth",
    unit: "Hz",
    help: "The whole band, over all channels. For users' rates and noiseFigureDb.",
    usual: [1e5, 1e9],
    start: 20e6,
  }),
  frequencyGhz: optional(between(0.01, 300, "It is in GHz: 3500 MHz is 3.5."), {
    label: "Frequency",
    unit: "GHz",
    help: "The carrier, for the standard models and indoor users.",
    usual: [0.5, 100],
    start: 3.5,
  }),
};

export const band = keys({
  name: key(ownName(), { label: "Name", help: "A name of its own, which tiers refer to." }),
  ...carrier,
});

export const fractionalReuse = keys({
  edgeBelowDb: key(between(-80, 80), {
    label: "Edge threshold",
    unit: "dB",
    help: "Users whose SINR on the common band is below this move to an edge band.",
    usual: [-10, 10, 0.5],
    start: 0,
  }),
  edgeReuse: key(whole(1, 1000), {
    label: "Edge reuse",
    help: "Edge bands, of which each station picks one at random.",
    usual: [1, 12, 1],
    start: 3,
  }),
});

export const blanking = keys({
  tier: key(nameOf("tiers"), {
    label: "Blanked tier",
    help: "The tier that falls silent.",
    names: "tiers",
  }),
  share: key(between(0, 1), {
    label: "Blank share",
    help: "Of the time. Users whom only a bias took from that tier are served then.",
    usual: [0, 1, 0.01],
    start: 0.3,
  }),
});
