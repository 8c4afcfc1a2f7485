import { host } from "#host";
import { boxAreaKm2, isInside, toBox, type Box, type Place } from "../common/earth.js";
import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import type { Scenario, Tier } from "../scenario/types.js";
import { numberList, type NumberList } from "./lists.js";
import { boxAround, middleOfBox, Plane } from "./plane.js";

/** Where a scenario's fixed stations and its users are. */
export interface Ground {
  /** By the tier's place in the scenario: x, y pairs in metres, or undefined for a random tier. */
  positions: (Float64Array | undefined)[];
  /** As in a job: where users exist, and where the measured one is. */
  area: number[];
  place: number[];
  plane: Plane;
  box: Box;
  at?: Place;
  notes: string[];
  warnings: string[];
}

export interface GroundOptions {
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

async function placesOf(
  { name, sites }: Tier,
  options: GroundOptions,
  said: { notes: string[]; warnings: string[] },
): Promise<Place[] | undefined> {
  if (!sites) return undefined;
  const { points, file, ...reading } = sites;
  if (points) {
    const distinct = [
      ...new Map(points.map((point) => [`${point.lat},${point.lon}`, point])).values(),
    ];
    if (distinct.length < points.length)
      said.notes.push(`Tier ${show(name)}: points at one position count as one site.`);
    return distinct;
  }
  // In a scenario, the flags that the reader speaks of are keys of `sites`.
  const reworded = (text: string): string =>
    `Tier ${show(name)}: ` +
    text.replace(
      /(?<= )--([a-z]+)(?:-([a-z]+))?/g,
      (_, first, second = "") =>
        `sites.${first}${second.charAt(0).toUpperCase()}${second.slice(1)}`,
    );
  const { rows, notes, warnings } = await host
    .readSiteFile(file!, options.baseDirectory, { ...reading, signal: options.signal })
    .catch((error) => {
      throw error instanceof InputError ? new InputError(reworded(error.message)) : error;
    });
  // The last note is the density over the sites' hull. Here the one over the area counts.
  said.notes.push(...notes.slice(0, -1).map(reworded));
  said.warnings.push(...warnings.map(reworded));
  if (rows.length <= LIMITS.sites) return rows;
  throw new InputError(
    `Tier ${show(name)} has ${rows.length} sites, and the limit is ${LIMITS.sites}. Narrow it with sites.bbox or sites.where.`,
  );
}

/** Reads a scenario's sites and lays them on one plane. Undefined if it has none. */
export async function survey(
  scenario: Scenario,
  options: GroundOptions,
): Promise<Ground | undefined> {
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
  const said = { notes: [] as string[], warnings: [] as string[] };
  const tiers: (Place[] | undefined)[] = [];
  for (const tier of scenario.tiers) tiers.push(await placesOf(tier, options, said));
  const all = tiers.flatMap((places) => places ?? []);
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

  const positions = tiers.map(
    (places) => places && Float64Array.from(places.flatMap((place) => plane.project(place))),
  );
  const area = plane.sector(box);
  const spot = at && plane.project(at);
  const place = spot ? [...spot, ...spot, 0] : area;
  const ground = { positions, area, place, plane, box, at, ...said };
  for (const [i, pairs] of positions.entries()) {
    if (!pairs) continue;
    const density = Number(densityInArea(ground, pairs).toPrecision(4));
    const count = pairs.length === 2 ? "1 site" : `${pairs.length / 2} sites`;
    said.notes.push(
      `Tier ${show(scenario.tiers[i].name)}: ${count}, with ${density} per km² in the area.`,
    );
  }
  return ground;
}

/** Whether a point of the plane is in the area, or within rounding of its edge. */
export function isInArea({ plane, box }: Ground, x: number, y: number): boolean {
  const slack = 1e-9;
  return isInside(plane.unproject(x, y), {
    south: box.south - slack,
    west: box.west - slack,
    north: box.north + slack,
    east: box.east + slack,
  });
}

/** The number of some x, y pairs in each km² of the area. */
export function densityInArea(ground: Ground, positions: Float64Array): number {
  let count = 0;
  for (let i = 0; i < positions.length; i += 2)
    if (isInArea(ground, positions[i], positions[i + 1])) count++;
  return count / boxAreaKm2(ground.box);
}
