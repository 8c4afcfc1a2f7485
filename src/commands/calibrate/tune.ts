// From readings to a tuned scenario. The folds and the final fit all go through here.
import { rounded } from "../../data/words.js";
import type { Session } from "../../run/session.js";
import { subset, type Readings } from "../predict/match.js";
import type { Transmitters } from "../predict/transmitters.js";
import { fitTier, type TierFit } from "./fit-tier.js";
import { correctionsOf, resolutionFor } from "./grids.js";
import type { Resolution } from "./kriging.js";
import { kinshipsOf, type Linker } from "./links.js";
import { grouped, pool, type Links } from "./samples.js";
import type { Trend } from "./trend.js";
import { tunedScenario, type Tuning } from "./tuned.js";

export interface Calibration {
  session: Session;
  given: Transmitters;
  link: Linker;
  /** Undefined if nothing is to be kriged. */
  mostTiles?: number;
}

export interface Tuned {
  /** Without and with the corrections. */
  fitted: Transmitters;
  kriged?: Transmitters;
  tiers: Map<number, TierFit & Tuning & { given: Trend; resolution: Resolution }>;
  /** The cell of each reading. */
  cell: Int32Array;
}

/** A fit that is to be tested: as fine as the final one, and needed only at the test's readings. */
interface Trial {
  like: Tuned;
  test: Readings;
}

/** Where rows name no cell, a fit changes which one is strongest, and so is made again. */
const ROUNDS_UNNAMED = 3;
/** Of a fit, for its progress. */
const USUAL_STEPS = 25;
/** Empirical: a flatter slope is the work of one street or of lost readings, and does not go on. */
const LEAST_EXPONENT = 2.5;

/** By tier, with each reading under the cell that `cell` gives it. */
async function linksOf(
  { given, link }: Calibration,
  readings: Readings,
  cell: Int32Array,
): Promise<Map<number, Awaited<ReturnType<Linker>>>> {
  const tiers = new Map();
  const indices = grouped([...cell.keys()], (i) => given.cells[cell[i]].tier);
  for (const [tier, own] of indices) {
    const all = { ...readings, cell };
    tiers.set(tier, await link(indices.size === 1 ? all : subset(all, own)));
  }
  return tiers;
}

const farthestM = ({ logDistance }: Links): number =>
  10 ** logDistance.reduce((most, x) => Math.max(most, x));

/** `share` is the part of the session's progress that this makes. */
export async function tune(
  calibration: Calibration,
  readings: Readings,
  share: number,
  trial?: Trial,
): Promise<Tuned> {
  const { session, given, mostTiles } = calibration;
  const isKriged = mostTiles !== undefined;
  const cells = kinshipsOf(given);
  const isUnnamed = readings.cell.includes(-1);
  const rounds = isUnnamed ? ROUNDS_UNNAMED : 1;
  const part = share / rounds / (isKriged ? 2 : 1);
  const tiers: Tuned["tiers"] = new Map();
  let [fitted, cell] = [given, readings.cell];
  let linked: Awaited<ReturnType<typeof linksOf>> = new Map();
  for (let round = 0; round < rounds; round++) {
    if (isUnnamed) cell = (await fitted.powers(session, readings, 0)).cell;
    linked = await linksOf(calibration, readings, cell);
    tiers.clear();
    for (const [tier, { links, given }] of linked) {
      await session.breathe();
      const resolution =
        trial?.like.tiers.get(tier)?.resolution ??
        resolutionFor(links, cells, mostTiles && mostTiles / linked.size);
      await session.breathe();
      const samples = pool(links, cells, resolution.stepM);
      let left = part / linked.size;
      const fit = await fitTier(links, cells, samples, given, () => {
        session.advance(left / USUAL_STEPS);
        left -= left / USUAL_STEPS;
        return session.breathe();
      });
      session.advance(left);
      // Rounding must not bring it within the readings.
      const distanceM = rounded(1.01 * farthestM(links));
      const isFlat =
        (fit.trend.farExponent ?? fit.trend.exponent) <
        Math.min(LEAST_EXPONENT, given.exponent - 0.1);
      const beyond = isFlat ? { distanceM, exponent: given.exponent } : undefined;
      tiers.set(tier, { ...fit, given, resolution, beyond });
    }
    fitted = await given.under(tunedScenario(given, tiers));
  }
  if (!isKriged) return { fitted, tiers, cell };

  const test = trial?.test.cell.includes(-1) || isUnnamed ? undefined : trial?.test;
  const wanted = test && (await linksOf(calibration, test, test.cell));
  const advance = (done: number): Promise<void> => {
    session.advance((done * part) / tiers.size);
    return session.breathe();
  };
  let kriged = fitted;
  const [sources, heard] = isUnnamed ? [[...cell.keys()], [...cell]] : [[], []];
  for (let round = 0; round < rounds; round++) {
    if (round > 0) {
      // A row without a cell says that none is stronger there. One that now is gets the reading too.
      const best = await kriged.powers(session, readings, 0);
      best.cell.forEach((rival, i) => {
        if (rival === cell[i] || best.powerDbm[i] <= readings.levelDbm[i]) return;
        sources.push(i);
        heard.push(rival);
      });
      linked = await linksOf(calibration, subset(readings, sources), Int32Array.from(heard));
    }
    for (const [tier, fit] of tiers) {
      const { links } = linked.get(tier)!;
      fit.corrections = await correctionsOf(links, cells, fit, advance, wanted?.get(tier)?.links);
    }
    kriged = await given.under(tunedScenario(given, tiers));
  }
  return { fitted, kriged, tiers, cell };
}
