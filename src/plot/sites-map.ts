// A site list as a map with no raster, to show its extent and its strays at a glance.
import type { SitesResult } from "../data/sites/index.js";
import { wrap } from "../common/earth.js";
import type { Drawable } from "./map-overlay.js";
import { extent, numeral } from "./model/numbers.js";

const METRES_PER_DEGREE = 111_195;
/** A long list is thinned to one site in each cell of a grid this wide, which keeps its strays. */
const GRID = 140;

export function sitesTitle({ count, densityPerKm2 }: SitesResult): string {
  const density = densityPerKm2 === null ? "" : `, ${numeral(densityPerKm2, 3)} per km²`;
  return `${numeral(count, 12)} ${count === 1 ? "site" : "sites"}${density}`;
}

export function sitesMap({ rows: sites }: SitesResult): Drawable {
  const [south, north] = extent(sites.map(({ lat }) => lat));
  // Counted from the other side, longitudes span less if the list crosses the date line.
  const [west, east] = [sites.map(({ lon }) => lon), sites.map(({ lon }) => (lon + 360) % 360)]
    .map(extent)
    .reduce((a, b) => (b[1] - b[0] < a[1] - a[0] - 1e-9 ? b : a));
  const squeeze = Math.max(0.01, Math.cos((((south + north) / 2) * Math.PI) / 180));
  const margin = Math.max(0.001, 0.04 * Math.max(north - south, (east - west) * squeeze));
  const sideways = Math.min(margin / squeeze, (359 - (east - west)) / 2);
  const box = {
    south: Math.max(-90, south - margin),
    west: wrap(west - sideways),
    north: Math.min(90, north + margin),
    east: wrap(east + sideways),
  };
  const [across, up] = [east - west + 2 * sideways, box.north - box.south];
  const [widthM, heightM] = [across * squeeze * METRES_PER_DEGREE, up * METRES_PER_DEGREE];
  const cellOf = ({ lat, lon }: (typeof sites)[0]): number =>
    Math.floor((GRID * (lat - box.south)) / up) * GRID +
    Math.floor((GRID * ((lon - box.west + 360) % 360)) / across);
  const shown =
    sites.length > GRID ** 2 ? [...new Map(sites.map((s) => [cellOf(s), s])).values()] : sites;
  const name = shown === sites ? "site" : "one or more sites";
  const pathLoss = { referenceLossDb: 0, exponents: [] };
  return {
    scenario: { tiers: [{ name, sites: {}, powerDbm: 0, pathLoss }] },
    seed: 0,
    area: { ...box, km2: (widthM * heightM) / 1e6 },
    rows: shown.map(({ lat, lon }) => ({ tier: name, lat, lon, xM: 0, yM: 0, muted: false })),
    raster: {
      layer: "tier",
      width: 0,
      height: 0,
      boundsM: [0, 0, widthM, heightM],
      values: [],
      labels: [],
    },
  };
}
