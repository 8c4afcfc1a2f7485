import { host } from "#host";
import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import type { Place, Scenario, Tier } from "../scenario/types.js";
import { numberList, type NumberList } from "./lists.js";
import { boxAround, Plane, type Box } from "./plane.js";

/** Where a scenario's fixed stations and its users are, in metres. */
export interface Ground {
  /** By the tier's place in the scenario: x, y pairs, or undefined for a random tier. */
  positions: (Float64Array | undefined)[];
  /** x0, y0, x1, y1: where users exist, and where the measured one is. */
  area: number[];
  place: number[];
}

export interface RealGround extends Ground {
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
  const values = numberList("--area", given, [-180, 180]);
  const [south, west, north, east] = values;
  // West above east is a box across the 180th meridian, if that makes it the narrow one.
  const isOrdered = south < north && (west < east || west - east > 180);
  if (values.length === 4 && isOrdered && south >= -90 && north <= 90)
    return [south, west, north, east < west ? east + 360 : east];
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
  const { rows, notes, warnings } = await host.readSiteFile(file!, options.baseDirectory, {
    ...reading,
    signal: options.signal,
  });
  said.notes.push(...notes.map((note) => `Tier ${show(name)}: ${note}`));
  said.warnings.push(...warnings.map((warning) => `Tier ${show(name)}: ${warning}`));
  if (rows.length <= LIMITS.sites) return rows;
  throw new InputError(
    `Tier ${show(name)} has ${rows.length} sites, and the limit is ${LIMITS.sites}. Narrow it with sites.bbox or sites.where.`,
  );
}

/** Reads a scenario's sites and lays them on one plane. Undefined if it has none. */
export async function survey(
  scenario: Scenario,
  options: GroundOptions,
): Promise<RealGround | undefined> {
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
  const said = { notes: [], warnings: [] };
  const tiers: (Place[] | undefined)[] = [];
  for (const tier of scenario.tiers) tiers.push(await placesOf(tier, options, said));
  const all = tiers.flatMap((places) => places ?? []);
  const box = given ?? boxAround(all, LEAST_SIDE_M);
  const [south, west, north, east] = box;
  const plane = new Plane({ lat: (south + north) / 2, lon: (west + east) / 2 });

  const project = ({ lat, lon }: Place, what: string, fix: string): [number, number] => {
    const [x, y] = plane.project(lat, lon);
    if (Math.hypot(x, y) <= 1000 * LIMITS.siteSpreadKm) return [x, y];
    throw new InputError(
      `${what} for one plane: ${lat}, ${lon} is more than the limit of ${LIMITS.siteSpreadKm} km from the middle of the area. ${fix}`,
    );
  };
  const fix = given
    ? "Check --area, or keep one city with sites.bbox."
    : "Keep one city with sites.bbox or sites.where.";
  const positions = tiers.map(
    (places) =>
      places &&
      Float64Array.from(
        places.flatMap((place) => project(place, "The sites spread too widely", fix)),
      ),
  );
  const corner = (lat: number, lon: number): number[] =>
    project({ lat, lon }, "--area is too large", "Make it smaller.");
  const { lat, lon } = plane.centre;
  const area = [
    corner(lat, west)[0],
    corner(south, lon)[1],
    corner(lat, east)[0],
    corner(north, lon)[1],
  ];
  const spot = at && project(at, "--at is too far from the sites", "Latitude comes first.");
  return { positions, area, place: spot ? [...spot, ...spot] : area, plane, box, at, ...said };
}

export function areaKm2({ area: [x0, y0, x1, y1] }: Ground): number {
  return ((x1 - x0) * (y1 - y0)) / 1e6;
}

/** How many of some x, y pairs are in the area. */
export function countInArea({ area: [x0, y0, x1, y1] }: Ground, positions: Float64Array): number {
  // The box's sides bend a little on the plane, which must not push out the sites that set them.
  const slack = 1e-3 + (x1 - x0) * Math.max(x1 - x0, y1 - y0) * 2e-7;
  let count = 0;
  for (let i = 0; i < positions.length; i += 2) {
    const [x, y] = [positions[i], positions[i + 1]];
    if (x >= x0 - slack && x <= x1 + slack && y >= y0 - slack && y <= y1 + slack) count++;
  }
  return count;
}
