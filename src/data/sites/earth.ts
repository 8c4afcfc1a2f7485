import { median } from "../median.js";
import type { Box } from "./filters.js";

/** A position in WGS84 degrees. */
export interface Site {
  lat: number;
  lon: number;
}

type Vector = [x: number, y: number, z: number];

const radians = Math.PI / 180;
const equatorM = 6378137;
const eccentricity2 = 0.00669437999014;

/** Metres from the centre of the WGS84 ellipsoid. */
export function toVector({ lat, lon }: Site): Vector {
  const [sin, cos] = [Math.sin(lat * radians), Math.cos(lat * radians)];
  const normal = equatorM / Math.sqrt(1 - eccentricity2 * sin * sin);
  const across = normal * cos;
  const z = normal * (1 - eccentricity2) * sin;
  return [across * Math.cos(lon * radians), across * Math.sin(lon * radians), z];
}

/** The straight line between two points, which is the ground distance to 0.1% up to 1,000 km. */
export function chordM(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** A difference of longitudes, from -180 to 180. */
export const wrap = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);

/** The middle of the sites, which outliers do not move. */
export function middleOf(sites: Site[]): Site {
  const sum = (f: (angle: number) => number): number =>
    sites.reduce((total, { lon }) => total + f(lon * radians), 0);
  const meanLon = Math.atan2(sum(Math.sin), sum(Math.cos)) / radians;
  return {
    lat: median(sites.map(({ lat }) => lat)),
    lon: wrap(meanLon + median(sites.map(({ lon }) => wrap(lon - meanLon)))),
  };
}

/** The km² between the equator and a latitude, for each degree of longitude. */
function zoneKm2(lat: number): number {
  const [sin, e] = [Math.sin(lat * radians), Math.sqrt(eccentricity2)];
  const q = (1 - eccentricity2) * (sin / (1 - eccentricity2 * sin * sin) + Math.atanh(e * sin) / e);
  return (((equatorM / 1000) ** 2 * q) / 2) * radians;
}

export function boxAreaKm2({ south, west, north, east }: Box): number {
  return (zoneKm2(north) - zoneKm2(south)) * (east - west + (west > east ? 360 : 0));
}

/** The area of the convex hull, drawn on a cylindrical equal-area map (Andrew's algorithm). */
export function hullAreaKm2(sites: Site[], middle: Site): number {
  const origin = zoneKm2(middle.lat);
  const points = sites
    .map(({ lat, lon }) => ({ x: wrap(lon - middle.lon), y: zoneKm2(lat) - origin }))
    .sort((a, b) => a.x - b.x || a.y - b.y);
  const sweptByChain = (): number => {
    const chain: typeof points = [];
    for (const c of points) {
      while (chain.length > 1) {
        const [a, b] = [chain[chain.length - 2], chain[chain.length - 1]];
        if ((b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x)) break;
        chain.pop();
      }
      chain.push(c);
    }
    return chain.slice(1).reduce((sum, b, i) => sum + (chain[i].x * b.y - b.x * chain[i].y) / 2, 0);
  };
  const lower = sweptByChain();
  points.reverse();
  return lower + sweptByChain();
}
