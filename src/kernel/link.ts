// The parts of a job that say how a link behaves. With u the squared distance to a station and
// v = ln u, its level (the log of its mean received power in mW) is intercept - β·v.
import { LIMITS } from "../common/limits.js";
import { choice, flag, optional, real, reals, record, whole, type TypeOf } from "./field.js";

const powerLaw = record("PowerLaw", {
  /** Half of each exponent. */
  betas: reals(0, LIMITS.exponent),
  /** The v of each breakpoint. */
  breaks: reals(),
  /** They hold the transmit power, and the main lobes of both ends' beams. */
  intercepts: reals(),
  /** Intercepts with bias, less a constant common to all tiers. The greatest rank serves. */
  ranks: reals(),
});

const standardModel = record("StandardModel", {
  kind: choice("ModelKind", ["uma", "umi", "rma", "inh", "hata"]),
  frequencyGhz: real(0),
  /** Whether this is the model's loss in sight. */
  isClear: flag(),
  buildingHeight: real(0),
  streetWidth: real(0),
  /** Hata's and COST-231's terms that depend on neither heights nor distance, in dB. */
  constantDb: real(),
  isLargeCity: flag(),
  /** Whether the model sets the shadowing of each link, of which the state's is then the most. */
  setsShadowing: flag(),
});

/** A link's channel in one state: in sight, or not. */
export const linkState = record("LinkState", {
  /** Under a standard model: one slope, the model's last, through a loss of 0 dB at 1 m. */
  loss: powerLaw,
  model: optional(standardModel),
  /** The standard deviation of a link's level. */
  shadowing: real(0),
  fading: choice("FadingKind", ["rayleigh", "nakagami", "rician", "none"]),
  /** Nakagami's m, or Rice's K as a ratio. */
  fadingShape: real(0, 1000),
});

export const sight = record("Sight", {
  // prettier-ignore
  law: choice("SightLaw", [
    "exponential", "gaussian", "linear", "ball", "elevation",
    "uma", "umi", "rma", "open-office", "mixed-office",
  ]),
  range: real(0),
  /** Of a ball. */
  share: real(0, 1),
  /** Of the elevation law. */
  a: real(0),
  b: real(0),
});

/** What an interfering link meets of the two ends' beams: gains over the server's, and chances. */
export const lobes = record("Lobes", { gains: reals(0, 1), chances: reals(0, 1) });

export const anisotropy = record("Anisotropy", {
  directions: whole(1, 3600),
  /** Half of the exponents' spread: every β of a link gets one offset, uniform within ± this. */
  spread: real(0),
});

/** Angles are in degrees, and gains in dB. */
export const antenna = record("Sectors", {
  pattern: choice("PatternKind", ["parabolic", "column", "file"]),
  count: whole(1, 12),
  /** Of the first sector, clockwise from the y axis. */
  azimuth: real(),
  /** Whether each site is turned at random instead. */
  isTurnedAtRandom: flag(),
  downtilt: real(-90, 90),
  gain: real(),
  beamwidth: real(0),
  verticalBeamwidth: real(0),
  frontToBack: real(0),
  elements: whole(1, 64),
  spacing: real(0),
  /** Of a file: the loss at each whole degree, clockwise from boresight and down from the horizon. */
  horizontal: reals(),
  vertical: reals(),
});

/** Of real sites, where cells differ: an entry a cell. Each site has at least one. */
export const cells = record("Cells", {
  /** Its place among the tier's sites. */
  sites: reals(0),
  /** In degrees, clockwise from the plane's y axis. */
  azimuths: reals(),
  downtilts: reals(-90, 90),
  mastHeights: reals(0),
  /** Its level over that of a station with the tier's power. */
  offsets: reals(),
  /** As src/plan/corrections.ts packs them, or empty. */
  corrections: reals(),
});

export const indoorUsers = record("IndoorUsers", {
  share: real(0, 1),
  highLossShare: real(0, 1),
  hasFloors: flag(),
});

/** What a building takes from a tier's links, in dB. */
export const entryLoss = record("EntryLoss", {
  lowWall: real(0),
  highWall: real(0),
  /** How far inside a user can be. */
  greatestDepth: real(0),
});

export type PowerLaw = TypeOf<typeof powerLaw>;
export type LinkState = TypeOf<typeof linkState>;
export type Cells = TypeOf<typeof cells>;
