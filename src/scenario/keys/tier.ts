import { between, flag, keys } from "../../common/checks.js";
import { key, nameOf, optional, ownName } from "../key.js";
import { antenna } from "./antenna.js";
import { anisotropy, beam, fading, lineOfSight } from "./channel.js";
import { layout, mutedNear } from "./layout.js";
import { pathLoss } from "./path-loss.js";
import { sites } from "./sites.js";

export const tier = keys({
  name: key(ownName(), { label: "Name", help: "A name of its own, for results and for paths." }),
  densityPerKm2: optional(between(0, 1e8), {
    label: "Density",
    unit: "/km²",
    help: "Deployed stations, before muting, with any layout. A tier needs this or sites.",
    usual: [0.1, 10_000],
    start: 10,
  }),
  sites: optional(sites, { label: "Sites", help: "Real positions, in place of densityPerKm2." }),
  layout: optional(layout, {
    label: "Layout",
    help: "How the stations are spread.",
    absent: "poisson",
  }),
  mutedNear: optional(mutedNear, {
    label: "Muting",
    help: "Silences the stations near those of another tier.",
  }),
  powerDbm: key(between(-200, 200), {
    label: "Power",
    unit: "dBm",
    help: "Transmit power, of each sector if there are several.",
    usual: [0, 70, 0.5],
    start: 30,
  }),
  biasDb: optional(between(-100, 100), {
    label: "Bias",
    unit: "dB",
    help: "Counts in association, and not in SINR.",
    usual: [-10, 30, 0.5],
    absent: 0,
  }),
  heightM: optional(between(0, 10_000), {
    label: "Antenna height",
    unit: "m",
    help: "The antenna's height above the user.",
    usual: [0, 60, 0.5],
    absent: 0,
  }),
  mastHeightM: optional(between(0, 10_000), {
    label: "Mast height",
    unit: "m",
    help: "The antenna's height above the ground, in place of heightM.",
    usual: [1, 60, 0.5],
    absent: "a standard model's own",
    start: 25,
  }),
  pathLoss: key(pathLoss, {
    label: "Path loss",
    help: "A continuous power law in pieces, or a standard model.",
  }),
  shadowingDb: optional(between(0, 20), {
    label: "Shadowing",
    unit: "dB",
    help: "The standard deviation of log-normal shadowing, with median 0 dB, independent on each link. Association sees it. A TR 38.901 model has its own, unless this is given.",
    usual: [0, 12, 0.5],
    absent: 0,
  }),
  fading: optional(fading, { label: "Fading", help: "Fast fading.", absent: "rayleigh" }),
  lineOfSight: optional(lineOfSight, {
    label: "Line of sight",
    help: "The channel of links in sight. The others take the tier's own.",
  }),
  anisotropy: optional(anisotropy, {
    label: "Anisotropy",
    help: "Exponents that differ with the direction from a station.",
  }),
  beam: optional(beam, { label: "Beam", help: "A beam that stations steer at their users." }),
  antenna: optional(antenna, {
    label: "Antenna",
    help: "Fixed sectors.",
    absent: "omnidirectional",
  }),
  band: optional(nameOf("bands"), {
    label: "Band",
    help: "The name of its band. Tiers without one share a band of their own.",
    names: "bands",
  }),
  activity: optional(between(0, 1), {
    label: "Activity",
    help: "The chance that a station other than the server transmits.",
    usual: [0, 1, 0.01],
    absent: 1,
  }),
  sleepsWhenEmpty: optional(flag(), {
    label: "Sleeps when empty",
    help: "A station without users is silent. It needs users.densityPerKm2.",
    absent: false,
  }),
  thresholdOffsetDb: optional(between(-80, 80), {
    label: "Threshold offset",
    unit: "dB",
    help: "Added to the SINR threshold for this tier's users.",
    usual: [-10, 10, 0.5],
    absent: 0,
  }),
});
