import * as z from "zod/mini";
import { LIMITS } from "../common/limits.js";
import { between, flag, keys, list, oneOf, text, whole } from "../common/checks.js";
import type { Scenario } from "./types.js";

function about<T extends z.ZodMiniType>(description: string, schema: T): T {
  z.globalRegistry.add(schema, { description });
  return schema;
}

function maybe<T extends z.ZodMiniType>(description: string, schema: T): z.ZodMiniOptional<T> {
  return z.optional(about(description, schema));
}

const pathLoss = keys({
  referenceLossDb: about(
    "Loss at 1 m, in dB.",
    between(
      0,
      LIMITS.referenceLossDb,
      "It is a loss: where a paper gives L0 as a gain of -32.9 dB, write 32.9.",
    ),
  ),
  exponents: about(
    "One for each slope, nearest first. The last must be above 2.",
    list(between(0, LIMITS.exponent), 1, LIMITS.slopes),
  ),
  breakpointsM: maybe(
    "Rising distances at which the slope changes, in m.",
    list(between(0.001, 1e7), 0, LIMITS.slopes - 1),
  ),
});

const sites = keys({
  points: maybe(
    "WGS84 positions.",
    list(keys({ lat: between(-90, 90), lon: between(-180, 180) }), 1, LIMITS.sites),
  ),
  file: maybe("A site list, relative to the scenario.", text()),
  where: maybe("Keep the rows with COLUMN=VALUE.", list(text(), 0, 100)),
  bbox: maybe("Keep the sites within south, west, north, east.", list(between(-180, 180), 4, 4)),
  crs: maybe("The file's coordinate system, such as EPSG:2056.", text()),
  lat: maybe("The latitude column.", text()),
  lon: maybe("The longitude column.", text()),
  x: maybe("The easting column.", text()),
  y: maybe("The northing column.", text()),
  geometry: maybe("The column of WKT points.", text()),
  sheet: maybe("The sheet of a workbook.", text()),
  swapAxes: maybe("Exchange the two coordinates.", flag()),
  decimalMark: maybe("The file's decimal mark.", oneOf(["point", "comma"])),
  mergeWithinM: maybe("Positions this close are one mast.", between(0, 10_000)),
});

const tierName = about(
  "The name of that tier.",
  z.string({ error: "must be the name of a tier." }),
);

const tier = keys({
  name: about(
    "A name of its own, for results and for --set.",
    text().check(z.maxLength(200, { error: "must have at most 200 characters." })),
  ),
  densityPerKm2: maybe("Deployed stations per km², before muting.", between(0, 1e8)),
  sites: maybe("Real positions, in place of densityPerKm2.", sites),
  powerDbm: about("Transmit power, in dBm.", between(-200, 200)),
  biasDb: maybe("Association bias, in dB. Default 0.", between(-100, 100)),
  pathLoss: about("A continuous power law in pieces.", pathLoss),
  mutedNear: maybe(
    "Silences the stations near those of another tier.",
    keys({
      tier: tierName,
      radiusM: about("The radius of silence, in m.", between(0, 1e6)),
      forceAssociation: maybe("Users within the radius never use this tier. Default true.", flag()),
    }),
  ),
  heightM: maybe("Antenna height above the user, in m. Default 0.", between(0, 10_000)),
  shadowingDb: maybe(
    "Standard deviation of log-normal shadowing, in dB. Default 0.",
    between(0, 20),
  ),
  activity: maybe(
    "The chance that a station other than the server transmits. Default 1.",
    between(0, 1),
  ),
  layout: maybe(
    "How the stations are spread. Default poisson.",
    keys({
      kind: about("The point process.", oneOf(["poisson", "hexagonal", "hard-core"])),
      minDistanceM: maybe(
        "For hard-core: the least distance between stations, in m.",
        between(0, 1e6),
      ),
    }),
  ),
});

// For editors only: validateScenario has its own words for this.
z.globalRegistry.add(tier, { oneOf: [{ required: ["densityPerKm2"] }, { required: ["sites"] }] });

export const scenarioSchema: z.ZodMiniType<Scenario> = keys({
  $schema: maybe("Where an editor finds this schema.", text()),
  noiseDbm: maybe(
    "Noise power in one channel, in dBm. Leave out for no noise.",
    between(-400, 200),
  ),
  reuse: maybe("Channels, of which each station picks one at random. Default 1.", whole(1, 1000)),
  association: maybe(
    "How a user picks its server. Default biased-power.",
    oneOf(["biased-power", "max-sinr"]),
  ),
  bandwidthHz: maybe("The whole band, over all channels, in Hz.", between(1, 1e13)),
  users: maybe(
    "For rates, and for users who are not spread evenly.",
    keys({
      densityPerKm2: maybe("Users per km².", between(0, 1e7)),
      cluster: maybe(
        "Users who gather around the stations of one tier.",
        keys({
          tier: tierName,
          share: about("Their share of all users.", between(0, 1)),
          spreadM: about(
            "Standard deviation of their offset along each axis, in m.",
            between(0.001, 1e5),
          ),
        }),
      ),
    }),
  ),
  tiers: about("The tiers of stations.", list(tier, 1, LIMITS.tiers)),
});
