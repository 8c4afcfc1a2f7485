// Turns readings into what the fit needs: each link's geometry, and the gain that is to be explained.
import { RADIANS, wrap } from "../../common/earth.js";
import { join, none, slope } from "../../data/fit/moments.js";
import type { Session } from "../../run/session.js";
import type { Readings } from "../predict/match.js";
import type { Transmitters } from "../predict/transmitters.js";
import type { Kinship, Links } from "./samples.js";
import { LOG_ANCHOR, lossAt, patternLoss, type Trend } from "./trend.js";
import { tunedScenario, type Tuning } from "./tuned.js";

/** Any loss would do: it is taken out again, to leave the power and the antenna's gain. */
const PLAIN: Trend = { lossDb: 80, exponent: 2 };

/** Azimuths this close are one sector's, on other channels. */
const SECTOR_DEG = 10;

export function kinshipsOf({ cells, origins }: Transmitters): Kinship[] {
  return cells.map(({ tier, site, azimuthDeg, downtiltDeg, jobTier, members }, cell) => {
    const sector =
      azimuthDeg === undefined ? -1 - cell : Math.round((azimuthDeg + 360) / SECTOR_DEG);
    const rows = new Set(members.map((member) => origins[jobTier][member].row)).size;
    return { tier, site, sector, rows, downtiltDeg };
  });
}

/** The scenario's own pattern, if it is one that can be fitted. */
function patternOf({ job }: Transmitters, jobTier: number): Partial<Trend> {
  const { antenna } = job.tiers[jobTier];
  if (antenna?.pattern !== "parabolic") return {};
  return {
    beamwidthDeg: antenna.beamwidth,
    frontToBackDb: Math.max(1, antenna.frontToBack),
    verticalBeamwidthDeg: antenna.verticalBeamwidth,
    downtiltDeg: antenna.downtilt,
  };
}

/** Takes readings that all name cells of one tier. `given` is the trend nearest to the scenario. */
export type Linker = (readings: Readings) => Promise<{ links: Links; given: Trend }>;

export async function linker(session: Session, scenario: Transmitters): Promise<Linker> {
  const { cells, job, geography } = scenario;
  const untuned: Tuning = { trend: PLAIN, offsetsDb: new Map() };
  const plain = await scenario.under(
    tunedScenario(scenario, new Map(cells.map(({ tier }) => [tier, untuned]))),
  );
  const kinships = kinshipsOf(scenario);
  const norths = cells.map(({ x, y }) => geography.plane.northDeg(x, y) * RADIANS);

  return async (readings) => {
    const { powerDbm, member } = await plain.powers(session, readings, 0);
    const asGiven = await scenario.powers(session, readings, 0);
    const { jobTier } = cells[readings.cell[0]];
    const { azimuths, mastHeights } = job.tiers[jobTier].cells!;
    const column = (): Float64Array => new Float64Array(readings.cell.length);
    const links: Links = {
      cell: readings.cell,
      eastM: column(),
      northM: column(),
      gainDb: column(),
      logDistance: column(),
      offAxisDeg: column(),
      depressionDeg: column(),
    };
    const pattern = patternOf(scenario, jobTier);
    const belowPeak = patternLoss(pattern, links, kinships);
    let line = none;
    readings.cell.forEach((cell, i) => {
      const [x, y] = [readings.x[i] - cells[cell].x, readings.y[i] - cells[cell].y];
      const [cos, sin] = [Math.cos(norths[cell]), Math.sin(norths[cell])];
      // The kernel's least distance.
      const rangeM = Math.max(Math.sqrt(x * x + y * y), 1e-3);
      const riseM = mastHeights[member[i]] - job.userHeight;
      const logDistance = Math.log10(rangeM ** 2 + riseM ** 2) / 2;
      links.eastM[i] = x * cos - y * sin;
      links.northM[i] = x * sin + y * cos;
      links.logDistance[i] = logDistance;
      links.offAxisDeg[i] = wrap(Math.atan2(x, y) / RADIANS - azimuths[member[i]]);
      links.depressionDeg[i] = Math.atan2(riseM, rangeM) / RADIANS;
      const radiatedDbm = powerDbm[i] + lossAt(PLAIN, logDistance);
      links.gainDb[i] = readings.levelDbm[i] - radiatedDbm - belowPeak(i);
      const lossDb = radiatedDbm - asGiven.powerDbm[i];
      line = join(line, { n: 1, x: logDistance, y: lossDb, xx: 0, xy: 0, yy: 0 });
    });
    // Readings at much the same distance show no slope, and a town's exponent stands in.
    const exponent = line.xx > 1e-4 * line.n ? Math.min(6, Math.max(2, slope(line) / 10)) : 3.5;
    const lossDb = line.y + 10 * exponent * (LOG_ANCHOR - line.x);
    return { links, given: { lossDb, exponent, ...pattern } };
  };
}
