// How finely a tier is corrected, and its cells' grids.
import { InputError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { encodeCorrection, type Correction, type Tile } from "../../plan/corrections.js";
import type { Scenario } from "../../scenario/types.js";
import type { TierFit } from "./fit-tier.js";
import { kriger, tilesNear, type Resolution } from "./kriging.js";
import { grouped, pool, type Kinship, type Links } from "./samples.js";
import { straysAmong } from "./strays.js";
import { residualOf } from "./trend.js";

/** These keep the corrections within 6 MB, and the fit within a few hundred. */
const MOST = { tiles: 60_000, samples: 250_000 };
/** In a scenario's text: a tile in base64, and what else tuning may add to a cell. */
const BYTES = { tile: 91, cell: 70 };
const STEPS_M = [5, 10, 20, 40, 80, 160, 320, 640];
/** Empirical: beyond 12 steps, which are 240 m in a town, a correction no longer lowers the error. */
const REACH_STEPS = 12;
/** In dB². Less than this would all be lost in a grid's rounding. */
const LEAST_VARIANCE = 0.01;

/** How many tiles a scenario has room for, beside its sites. */
export function roomForTiles(untuned: Scenario, cells: number): number {
  const bytes = new Blob([JSON.stringify(untuned)]).size + BYTES.cell * cells;
  if (bytes < LIMITS.scenarioBytes)
    return Math.min(MOST.tiles, (LIMITS.scenarioBytes - bytes) / BYTES.tile);
  throw new InputError(
    `So many cells would not fit in a scenario of ${LIMITS.scenarioBytes / 1e6} MB. Keep one city with sites.bbox.`,
  );
}

/** Of the tier that the links are of. */
function cellsBySite(links: Links, cells: Kinship[]): Map<number, number[]> {
  const { tier } = cells[links.cell[0]];
  return grouped(
    [...cells.keys()].filter((cell) => cells[cell].tier === tier),
    (cell) => cells[cell].site,
  );
}

/**
 * A step of about a tenth of the usual distance, from 5 to 20 m, or coarser to keep the limits.
 * Without `mostTiles`, nothing is to be kriged.
 */
export function resolutionFor(links: Links, cells: Kinship[], mostTiles?: number): Resolution {
  const meanLog = links.logDistance.reduce((sum, x) => sum + x) / links.cell.length;
  const finest = STEPS_M.find((step) => step * Math.SQRT2 > 10 ** meanLog / 10 || step === 20)!;
  const bySite = cellsBySite(links, cells);
  for (const stepM of STEPS_M.filter((step) => step >= finest)) {
    const reachM = Math.max(REACH_STEPS * finest, 3 * stepM);
    const samples = pool(links, cells, stepM);
    if (samples.length > MOST.samples && stepM < STEPS_M.at(-1)!) continue;
    let [solves, tiles] = [0, 0];
    for (const [site, own] of mostTiles === undefined ? [] : samples.bySite) {
      const { size } = tilesNear(own, { stepM, reachM });
      solves += size;
      tiles += size * bySite.get(site)!.reduce((sum, cell) => sum + cells[cell].rows, 0);
    }
    // A tile's work is cubic in its supports. On the Duke campus, 200 do as well as all.
    const supports = Math.min(256, Math.max(96, Math.cbrt(1.5e10 / solves)));
    if (tiles <= (mostTiles ?? 0)) return { stepM, reachM, supports };
  }
  throw new InputError(
    "The corrections of so many cells would not fit in a scenario. Keep one city with sites.bbox, or give --no-kriging.",
  );
}

/** By cell. With `wanted`, the grids are right only at those links. `advance` hears each part done. */
export async function correctionsOf(
  links: Links,
  cells: Kinship[],
  { trend, offsetsDb, variogram, strayRule, resolution }: TierFit & { resolution: Resolution },
  advance: (part: number) => Promise<void>,
  wanted?: Links,
): Promise<Map<number, Correction>> {
  const { stepM } = resolution;
  if (variogram.local + variogram.wide < LEAST_VARIANCE) return new Map();
  const samples = pool(links, cells, stepM);
  const residuals = samples.means(residualOf(trend, links, cells, offsetsDb));
  const needed = wanted && pool(wanted, cells, stepM).bySite;
  const bySite = cellsBySite(links, cells);
  const corrections = new Map<number, Correction>();
  for (const [site, own] of samples.bySite) {
    const members = bySite.get(site)!.map((cell) => ({ cell, sector: cells[cell].sector }));
    const strays = straysAmong(own, residuals, strayRule);
    const krige = kriger(own, strays, members, variogram, residuals, resolution);
    const only = needed && tilesNear(needed.get(site) ?? [], { stepM, reachM: 2 * stepM });
    const keys = [...tilesNear(own, resolution)].filter((key) => only?.has(key) ?? true);
    const tiles: Tile[][] = [];
    for (const key of keys) {
      tiles.push(krige(key));
      await advance(own.length / samples.length / keys.length);
    }
    members.forEach(({ cell }, k) => {
      const correction = encodeCorrection(
        stepM,
        tiles.map((ofCells) => ofCells[k]),
      );
      if (correction) corrections.set(cell, correction);
    });
  }
  return corrections;
}
