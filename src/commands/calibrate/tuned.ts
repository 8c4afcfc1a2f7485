// A scenario with fitted values in it. It names no site list, so it works from anywhere.
import { rounded } from "../../data/words.js";
import type { Correction } from "../../plan/corrections.js";
import { mastHeightM } from "../../scenario/defaults.js";
import type { PathLoss, Scenario, Tier } from "../../scenario/types.js";
import type { Transmitters } from "../predict/transmitters.js";
import { lossAt, type Trend } from "./trend.js";

/** What a fit says of one tier. The maps are by a cell's place in `Transmitters.cells`. */
export interface Tuning {
  trend: Trend;
  offsetsDb: Map<number, number>;
  corrections?: Map<number, Correction>;
  /** For a fitted slope that cannot go on: where the readings end, and the exponent from there. */
  beyond?: { distanceM: number; exponent: number };
}

/** Free space loses less in a metre even at 300 GHz. More than this is a power set too high. */
const MOST_REFERENCE_DB = 85;

const decimals = (value: number, count: number): number => Number(value.toFixed(count));

/** With what the loss at 1 m could not take, which goes into the powers. */
function pathLossOf({ trend, beyond }: Tuning): { pathLoss: PathLoss; spareDb: number } {
  const exponents = [trend.exponent, trend.farExponent ?? []].flat().map((n) => decimals(n, 4));
  const breakpointsM = trend.knot === undefined ? [] : [rounded(10 ** trend.knot, 5)];
  if (beyond && beyond.distanceM > (breakpointsM[0] ?? 0)) {
    exponents.push(decimals(beyond.exponent, 2));
    breakpointsM.push(beyond.distanceM);
  }
  const atOneMetre = lossAt(trend, 0);
  const referenceLossDb = decimals(Math.min(MOST_REFERENCE_DB, Math.max(0, atOneMetre)), 2);
  return {
    pathLoss: { referenceLossDb, exponents, ...(breakpointsM.length > 0 && { breakpointsM }) },
    spareDb: decimals(referenceLossDb - atOneMetre, 1),
  };
}

function tunedTier(scenario: Scenario, given: Tier, tuning: Tuning): Tier {
  // The fit is of the mean over all of these, and the correction stands for the shadowing.
  const { lineOfSight: _, shadowingDb: __, anisotropy: ___, ...tier } = given;
  const { lossDb: _l, exponent: _e, farExponent: _f, knot: _k, ...pattern } = tuning.trend;
  const { pathLoss, spareDb } = pathLossOf(tuning);
  const fitted = Object.entries(pattern).map(([key, value]) => [key, decimals(value, 2)]);
  return {
    ...tier,
    powerDbm: decimals(tier.powerDbm + spareDb, 2),
    // A standard model brings a height of its own.
    ...(tier.pathLoss.model &&
      tier.heightM === undefined && { mastHeightM: mastHeightM(scenario, given) }),
    pathLoss,
    ...(tier.antenna && { antenna: { ...tier.antenna, ...Object.fromEntries(fitted) } }),
  };
}

/** `tunings` are by the tier's place in the scenario. Other tiers only have their sites put in. */
export function tunedScenario(transmitters: Transmitters, tunings: Map<number, Tuning>): Scenario {
  const { scenario, geography, cells, origins } = transmitters;
  const tiers = scenario.tiers.map((given, index): Tier => {
    const tuning = tunings.get(index);
    const tier = tuning ? tunedTier(scenario, given, tuning) : given;
    const spareDb = tier.powerDbm - given.powerDbm;
    const points = transmitters.rows[index]?.map(({ x, y, ...row }) => {
      const { lat, lon } = geography.plane.unproject(x, y);
      if (tuning) delete row.correction;
      if (row.powerDbm !== undefined) row.powerDbm += spareDb;
      // Eight decimals are a millimetre.
      return { lat: decimals(lat, 8), lon: decimals(lon, 8), ...row };
    });
    for (const [cell, { tier: own, jobTier, members }] of cells.entries()) {
      if (own !== index || !tuning) continue;
      const [offsetDb, correction] = [tuning.offsetsDb.get(cell), tuning.corrections?.get(cell)];
      for (const row of new Set(members.map((member) => origins[jobTier][member].row))) {
        const point = points![row];
        if (offsetDb !== undefined)
          point.powerDbm = decimals((point.powerDbm ?? tier.powerDbm) + offsetDb, 2);
        if (correction) point.correction = correction;
      }
    }
    return points ? { ...tier, sites: { points } } : tier;
  });
  return { ...scenario, tiers };
}
