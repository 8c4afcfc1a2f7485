import type { JobTier } from "../kernel/job.js";
import type { Tier } from "../scenario/types.js";

/** TR 36.814's sector, and the column of TR 38.901's calibration. */
const USUAL = {
  parabolic: { gainDbi: 14, downtiltDeg: 15 },
  column: { gainDbi: 8, downtiltDeg: 12 },
  file: { gainDbi: 0, downtiltDeg: 0 },
};

/** The azimuth of a neighbouring site on a hexagonal grid. */
const TOWARD_NEIGHBOUR = 30;

/** A pattern file has been read by now: see patterns.ts. */
export function antennaOf({ antenna, layout, sites }: Tier): JobTier["antenna"] {
  if (!antenna) return null;
  const usual = USUAL[antenna.kind];
  const azimuth =
    antenna.azimuthDeg ?? (sites ? 0 : layout?.kind === "hexagonal" ? TOWARD_NEIGHBOUR : undefined);
  return {
    pattern: antenna.kind,
    count: antenna.sectors ?? 3,
    azimuth: azimuth ?? 0,
    isTurnedAtRandom: azimuth === undefined,
    downtilt: antenna.downtiltDeg ?? usual.downtiltDeg,
    gain: antenna.gainDbi ?? usual.gainDbi,
    beamwidth: antenna.beamwidthDeg ?? 70,
    verticalBeamwidth: antenna.verticalBeamwidthDeg ?? 10,
    frontToBack: antenna.frontToBackDb ?? 25,
    elements: antenna.elements ?? 10,
    spacing: antenna.spacingWavelengths ?? 0.5,
    horizontal: antenna.horizontalDb ?? [],
    vertical: antenna.verticalDb ?? [],
  };
}
