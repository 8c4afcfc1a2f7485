import { between, keys, list, oneOf, text, whole } from "../../common/checks.js";
import { key, optional } from "../key.js";

export const antenna = keys({
  kind: key(oneOf(["parabolic", "column", "file"]), {
    label: "Antenna",
    help: "A sector of TR 36.814, a column of TR 38.901's elements, or a maker's pattern.",
    start: "parabolic",
  }),
  sectors: optional(whole(1, 12), {
    label: "Sectors",
    help: "Cells at each site, evenly turned. Rows of a site list with an azimuth are one each.",
    usual: [1, 6, 1],
    absent: 3,
  }),
  azimuthDeg: optional(between(-360, 360), {
    label: "Azimuth",
    unit: "°",
    help: "Of the first sector, clockwise from true north.",
    usual: [0, 360, 5],
    absent: "0 at real sites, 30 on a hexagonal grid, else random",
  }),
  downtiltDeg: optional(between(-90, 90), {
    label: "Downtilt",
    unit: "°",
    help: "Below the horizon. For a pattern file, on top of the file's own.",
    usual: [0, 20, 0.5],
    absent: "15 if parabolic, 12 for a column, 0 for a file",
  }),
  gainDbi: optional(between(-50, 60), {
    label: "Antenna gain",
    unit: "dBi",
    help: "At boresight. For a column, that of one element.",
    usual: [0, 25, 0.5],
    absent: "14 if parabolic, 8 for a column, or the file's",
  }),
  beamwidthDeg: optional(between(1, 3600), {
    label: "Horizontal beamwidth",
    unit: "°",
    help: "Between the half-power directions.",
    usual: [20, 120, 1],
    absent: 70,
    kinds: ["parabolic"],
  }),
  verticalBeamwidthDeg: optional(between(1, 3600), {
    label: "Vertical beamwidth",
    unit: "°",
    help: "Between the half-power elevations. The vertical cut loses at most 20 dB.",
    usual: [3, 60, 0.5],
    absent: 10,
    kinds: ["parabolic"],
  }),
  frontToBackDb: optional(between(0, 100), {
    label: "Front-to-back ratio",
    unit: "dB",
    help: "The most that the pattern loses.",
    usual: [10, 40, 1],
    absent: 25,
    kinds: ["parabolic"],
  }),
  elements: optional(whole(1, 64), {
    label: "Elements",
    help: "In the column.",
    usual: [1, 16, 1],
    absent: 10,
    kinds: ["column"],
  }),
  spacingWavelengths: optional(between(0.1, 2), {
    label: "Element spacing",
    unit: "λ",
    help: "From one element to the next.",
    usual: [0.3, 1, 0.05],
    absent: 0.5,
    kinds: ["column"],
  }),
  file: optional(text(), {
    label: "Pattern file",
    help: "An MSI (Planet) file, relative to the scenario.",
    kinds: ["file"],
  }),
  horizontalDb: optional(list(between(0, 200), 360, 360), {
    label: "Horizontal cut",
    unit: "dB",
    help: "In place of the file: the loss at each whole degree, clockwise from boresight.",
    kinds: ["file"],
  }),
  verticalDb: optional(list(between(0, 200), 360, 360), {
    label: "Vertical cut",
    unit: "dB",
    help: "With horizontalDb: the loss at each whole degree, downward from the horizon.",
    kinds: ["file"],
  }),
});
