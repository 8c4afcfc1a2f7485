import * as z from "zod/mini";
import { between, flag, keys, oneOf } from "../../common/checks.js";
import { key, nameOf, optional } from "../key.js";

export const layout = keys({
  kind: key(oneOf(["poisson", "hexagonal", "hard-core"]), {
    label: "Layout",
    help: "A Poisson process, a randomly shifted grid, or Matérn's second hard-core process.",
    start: "hexagonal",
  }),
  minDistanceM: optional(between(0, 1e6), {
    label: "Least spacing",
    unit: "m",
    help: "The least distance between stations. The density stays below 10⁶/(π·this²) a km².",
    usual: [1, 1000],
    start: 20,
    kinds: ["hard-core"],
    isNeeded: true,
  }),
  interSiteDistanceM: optional(between(1, 1e6), {
    label: "Inter-site distance",
    unit: "m",
    help: "Between neighbouring sites, in place of densityPerKm2.",
    usual: [20, 5000],
    start: 500,
    kinds: ["hexagonal"],
  }),
  siteCount: optional(z.literal(19, { error: "must be 19, or left out for an endless grid." }), {
    label: "Sites",
    help: "19 keeps one site and two rings about it. Users are then in the middle site's hexagon.",
    absent: "endless",
    start: 19,
    kinds: ["hexagonal"],
  }),
});

export const mutedNear = keys({
  tier: key(nameOf("tiers"), {
    label: "Muting tier",
    help: "Another tier's name. No cycles.",
    names: "tiers",
  }),
  radiusM: key(between(0, 1e6), {
    label: "Muting radius",
    unit: "m",
    help: "Stations this near a transmitting one of that tier are silent, and serve nobody.",
    usual: [0, 1000, 5],
    start: 300,
  }),
  forceAssociation: optional(flag(), {
    label: "Forced association",
    help: "Users within the radius never use the muted tier.",
    absent: true,
  }),
});
