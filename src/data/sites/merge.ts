import { toVector, wrap, type Place } from "../../common/earth.js";
import { chordM } from "./earth.js";

/**
 * Joins positions that are one mast. From south to north, each joins the nearest group whose first
 * member is within the radius, so a street of small cells does not chain into one site.
 * Gives each position its group's mean.
 */
export function mergeNearby(sites: Place[], radiusM: number): Map<Place, Place> {
  const groups: { at: ReturnType<typeof toVector>; members: Place[] }[] = [];
  const cubes = new Map<string, typeof groups>();
  // In cubes twice the radius wide, the neighbours are in two cubes along each axis.
  const cube = (metres: number): number => Math.floor(metres / (2 * radiusM));
  for (const site of sites.toSorted((a, b) => a.lat - b.lat || a.lon - b.lon)) {
    const at = toVector(site);
    const [xs, ys, zs] = at.map((metres) => [cube(metres - radiusM), cube(metres + radiusM)]);
    const [nearest] = xs
      .flatMap((x) => ys.flatMap((y) => zs.flatMap((z) => cubes.get(`${x},${y},${z}`) ?? [])))
      .filter((group) => chordM(group.at, at) <= radiusM)
      .sort((a, b) => chordM(a.at, at) - chordM(b.at, at));
    if (nearest !== undefined) {
      nearest.members.push(site);
      continue;
    }
    const group = { at, members: [site] };
    const key = at.map(cube).join();
    groups.push(group);
    cubes.set(key, [...(cubes.get(key) ?? []), group]);
  }
  const merged = new Map<Place, Place>();
  for (const { members } of groups) {
    const mean = (f: (site: Place) => number): number =>
      members.reduce((sum, site) => sum + f(site), 0) / members.length;
    const { lon } = members[0];
    const middle = {
      lat: mean((site) => site.lat),
      lon: wrap(lon + mean((site) => wrap(site.lon - lon))),
    };
    for (const member of members) merged.set(member, middle);
  }
  return merged;
}
