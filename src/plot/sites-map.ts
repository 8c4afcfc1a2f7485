// A site list as a map with no raster, to show its extent and its strays at a glance.
import type { SitesResult } from "../data/sites/index.js";
import { blankMap, bySquare, type Drawable } from "./drawable.js";
import { numeral } from "./model/numbers.js";

/** A long list is thinned to one site in each square of a grid this wide, which keeps its strays. */
const GRID = 140;

export function sitesTitle({ count, densityPerKm2 }: SitesResult): string {
  const density = densityPerKm2 === null ? "" : `, ${numeral(densityPerKm2, 3)} per km²`;
  return `${numeral(count, 12)} ${count === 1 ? "site" : "sites"}${density}`;
}

export function sitesMap({ rows: sites }: SitesResult): Drawable {
  const isLong = sites.length > GRID ** 2;
  const ground = blankMap(sites, []);
  const shown = isLong ? bySquare(ground, sites, GRID).map(([first]) => first) : sites;
  const name = isLong ? "one or more sites" : "site";
  const rows = shown.map(({ lat, lon }) => ({ tier: name, lat, lon }));
  return { ...ground, scenario: { tiers: [{ name }] }, rows };
}
