import { host } from "#host";
import * as z from "zod/mini";
import { between, check, list, pathText } from "../../common/checks.js";
import { boxAreaKm2, isInside, type Place } from "../../common/earth.js";
import { InputError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { bareRows } from "../../plan/cells.js";
import type { Geography } from "../../plan/geography.js";
import { realFrame } from "../map/frame.js";
import { spotIn, type Spot } from "./estimate.js";
import type { Freedom } from "./search.js";

export type Candidate = Place & { id?: string | number };

const MOST_CANDIDATES = 20_000;
/** The grid for sites that may go anywhere: so many spots for each site, within these bounds. */
const GRID = { perSite: 4, least: 300, most: 4000 };

const points = list(
  z.looseObject({ lat: between(-90, 90), lon: between(-180, 180) }),
  1,
  MOST_CANDIDATES,
);

/** The distinct places of a file or a list, on the sites' plane. */
export async function readCandidates(
  given: string | readonly Candidate[],
  geography: Geography,
  signal: AbortSignal | undefined,
  warn: (warning: string) => void,
): Promise<Spot[]> {
  let places = given;
  if (typeof places === "string") {
    const file = places;
    const { rows, warnings, cellColumns } = await host.readSiteFile(file, undefined, { signal });
    for (const warning of warnings) warn(`--candidates: ${warning}`);
    const { id } = cellColumns;
    places = id
      ? (await host.readSiteFile(file, undefined, { signal, columns: { id } })).rows
      : rows;
  }
  check(points, places, (path) => `--candidates${pathText(path)}`);
  const spots = new Map<string, Spot>();
  for (const { lat, lon, id } of places) {
    const [x, y] = geography.plane.project({ lat, lon });
    if (Math.hypot(x, y) > 1000 * LIMITS.siteSpreadKm) {
      throw new InputError(
        `--candidates has ${lat}, ${lon}, which is more than the limit of ${LIMITS.siteSpreadKm} km from the area. Check the order of its coordinates.`,
      );
    }
    if (!spots.has(`${x},${y}`)) spots.set(`${x},${y}`, { x, y, name: id?.toString() });
  }
  return [...spots.values()];
}

/** An even grid over the area, and the freedom to leave it. */
export function anywhere(geography: Geography, sites: number): { spots: Spot[]; freedom: Freedom } {
  const wanted = Math.min(GRID.most, Math.max(GRID.least, GRID.perSite * sites));
  const stepM = 1000 * Math.sqrt(boxAreaKm2(geography.box) / wanted);
  const [west, south, east, north] = realFrame(geography, 2).boundsM;
  const [columns, rows] = [east - west, north - south].map((side) =>
    Math.min(wanted, Math.ceil(side / stepM)),
  );
  const spots = Array.from({ length: columns * rows }, (_, i) =>
    spotIn(geography, ((i % columns) + 0.5) / columns, (Math.floor(i / columns) + 0.5) / rows),
  );
  const allows = ({ x, y }: Spot): boolean =>
    isInside(geography.plane.unproject(x, y), geography.box);
  return { spots, freedom: { stepM, allows } };
}

/** The spots at which the tier has no site yet. */
export function unused(spots: Spot[], pairs: Float64Array | undefined, count: number): Spot[] {
  const taken = new Set(bareRows(pairs ?? new Float64Array()).map(({ x, y }) => `${x},${y}`));
  const free = spots.filter(({ x, y }) => !taken.has(`${x},${y}`));
  if (free.length >= count) return free;
  throw new InputError(
    `--count is ${count}, but only ${free.length} of the candidates are distinct places without a site of the tier. Take fewer.`,
  );
}
