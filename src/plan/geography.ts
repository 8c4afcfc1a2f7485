import { boxAreaKm2, isInside, toBox, type Box, type Place } from "../common/earth.js";
import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import type { Scenario } from "../scenario/types.js";
import type { CellRow } from "./cells.js";
import { numberList, type NumberList } from "./lists.js";
import { boxAround, middleOfBox, Plane } from "./plane.js";
import { readSiteList, type Remarks, type SiteList } from "./site-lists.js";

/** Where a scenario's fixed stations and its users are. */
export interface Geography extends Remarks {
  /** By the tier's place in the scenario: x, y pairs in metres, or undefined for a random tier. */
  positions: (Float64Array | undefined)[];
  /** Likewise: the rows of a tier whose rows are cells of their own. */
  cells: (CellRow[] | undefined)[];
  /** As in a job: where users exist, and where the measured one is. */
  area: number[];
  place: number[];
  plane: Plane;
  box: Box;
  at?: Place;
}

export interface GeographyOptions {
  /** Among real sites, one place in place of the average: "LAT,LON", a pair, or { lat, lon }. */
  at?: NumberList | Place;
  /** What to average over: south, west, north, east. Default: the box about the sites. */
  area?: NumberList;
  /** What a scenario's `sites.file` is relative to. Default: the working directory. */
  baseDirectory?: string;
  signal?: AbortSignal;
}

/** So that one site, or a row of them, still has an area about it. */
const LEAST_SIDE_M = 1000;

function parsePlace(given: NumberList | Place): Place {
  const values = numberList(
    "--at",
    typeof given === "object" && given && "lat" in given ? [given.lat, given.lon] : given,
  );
  const [lat, lon] = values;
  if (values.length === 2 && Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new InputError(
    `--at is ${show(given)}, but must be LAT,LON in degrees, within ±90 and ±180.`,
  );
}

function parseBox(given: NumberList): Box {
  const box = toBox(numberList("--area", given, [-180, 180]));
  if (box) return box;
  throw new InputError(
    `--area is ${show(given)}, but must be SOUTH,WEST,NORTH,EAST in degrees, with the lower ends first.`,
  );
}

/** Reads a scenario's sites and lays them on one plane. Undefined if it has none. */
export async function readGeography(
  scenario: Scenario,
  options: GeographyOptions,
): Promise<Geography | undefined> {
  if (!scenario.tiers.some((tier) => tier.sites)) {
    const given = options.at !== undefined ? "--at" : options.area !== undefined ? "--area" : "";
    if (given)
      throw new InputError(
        `${given} needs a tier with sites: a random network is the same everywhere. Leave it out.`,
      );
    return undefined;
  }
  const at = options.at === undefined ? undefined : parsePlace(options.at);
  const given = options.area === undefined ? undefined : parseBox(options.area);
  const said: Remarks = { notes: [], warnings: [] };
  const tiers: (SiteList | undefined)[] = [];
  for (const tier of scenario.tiers) tiers.push(await readSiteList(tier, options, said));
  const all = tiers.flatMap((list) => list?.sites ?? []);
  const box = given ?? boxAround(all, LEAST_SIDE_M);
  const middle = middleOfBox(box);
  const check = (place: Place, problem: string, fix: string): void => {
    if (Math.hypot(...plane.project(place)) <= 1000 * LIMITS.siteSpreadKm) return;
    throw new InputError(
      `${problem} for one plane: ${place.lat}, ${place.lon} is more than the limit of ${LIMITS.siteSpreadKm} km from the middle of the area. ${fix}`,
    );
  };
  let plane = new Plane(middle);
  if (given) {
    for (const side of [{ lat: box.north }, { lon: box.west }])
      check({ ...middle, ...side }, "--area is too large", "Make it smaller.");
  }
  const fix = given
    ? "Check --area, whose latitudes come first, or keep one city with sites.bbox."
    : "Keep one city with sites.bbox or sites.where.";
  for (const place of all) check(place, "The sites spread too widely", fix);
  if (at) {
    check(at, "--at is too far from the sites", "Latitude comes first.");
    plane = new Plane(middle, at);
  }
  if (given && !all.some((place) => isInside(place, box)))
    said.warnings.push("No site is inside --area. Its order is SOUTH,WEST,NORTH,EAST.");

  if (!given && !at) said.warnings.push(...widenings(scenario, tiers, box));

  const positions = tiers.map(
    (list) => list && Float64Array.from(list.sites.flatMap((place) => plane.project(place))),
  );
  const cells = tiers.map((list) =>
    list?.cells?.map(({ lat, lon, ...cell }) => {
      const [x, y] = plane.project({ lat, lon });
      return { x, y, ...cell };
    }),
  );
  const area = plane.sector(box);
  const spot = at && plane.project(at);
  const place = spot ? [...spot, ...spot, 0] : area;
  const geography = { positions, cells, area, place, plane, box, at, ...said };
  for (const [i, pairs] of positions.entries()) {
    if (!pairs) continue;
    const density = Number(densityInArea(geography, pairs).toPrecision(4));
    const count = pairs.length === 2 ? "1 site" : `${pairs.length / 2} sites`;
    said.notes.push(
      `Tier ${show(scenario.tiers[i].name)}: ${count}, with ${density} per km² in the area.`,
    );
  }
  return geography;
}

/** As --area takes it. */
export function areaText({ south, west, north, east }: Box): string {
  return [south, west, north, east].map((edge) => edge.toFixed(5)).join();
}

/** Sites that seem to have been added, and that stretch the area over which users are spread. */
function widenings({ tiers }: Scenario, lists: (SiteList | undefined)[], box: Box): string[] {
  const first = lists.findIndex(Boolean);
  for (const [i, list] of lists.entries()) {
    // Empirical: fewer sites have no settled box, and the last of a list seldom adds a third by chance.
    const isAddedTier = i > first && tiers[i].sites?.points;
    if (!list || (!isAddedTier && list.sites.length < 8)) continue;
    const added = isAddedTier ? list.sites : list.sites.slice(-1);
    const others = lists.flatMap((other) =>
      other === list ? other.sites.slice(0, -added.length) : (other?.sites ?? []),
    );
    const before = boxAround(others, LEAST_SIDE_M);
    const growth = boxAreaKm2(box) / boxAreaKm2(before);
    if (growth < (isAddedTier ? 1.01 : 1.3)) continue;
    return [
      `${isAddedTier ? "The points" : "The last site"} of tier ${show(tiers[i].name)} widen${isAddedTier ? "" : "s"} the default area by ` +
        `${Math.round(100 * (growth - 1))}%, so adding sites can seem to lower coverage. To compare, hold it fixed: --area ${areaText(before)}.`,
    ];
  }
  return [];
}

/** Whether a point of the plane is in the area, or within rounding of its edge. */
export function isInArea({ plane, box }: Geography, x: number, y: number): boolean {
  const slack = 1e-9;
  return isInside(plane.unproject(x, y), {
    south: box.south - slack,
    west: box.west - slack,
    north: box.north + slack,
    east: box.east + slack,
  });
}

/** The number of some x, y pairs in each km² of the area. */
export function densityInArea(geography: Geography, positions: Float64Array): number {
  let count = 0;
  for (let i = 0; i < positions.length; i += 2)
    if (isInArea(geography, positions[i], positions[i + 1])) count++;
  return count / boxAreaKm2(geography.box);
}
