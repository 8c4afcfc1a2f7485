import { RADIANS, wrap, zoneKm2, type Place, type Vector } from "../../common/earth.js";
import { median } from "../median.js";

/** The straight line between two points, which is the ground distance to 0.1% up to 1,000 km. */
export function chordM(a: Vector, b: Vector): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
}

/** The middle of the sites, which outliers do not move. */
export function middleOf(sites: Place[]): Place {
  const sum = (f: (angle: number) => number): number =>
    sites.reduce((total, { lon }) => total + f(lon * RADIANS), 0);
  const meanLon = Math.atan2(sum(Math.sin), sum(Math.cos)) / RADIANS;
  return {
    lat: median(sites.map(({ lat }) => lat)),
    lon: wrap(meanLon + median(sites.map(({ lon }) => wrap(lon - meanLon)))),
  };
}

/** The area of the convex hull, drawn on a cylindrical equal-area map (Andrew's algorithm). */
export function hullAreaKm2(sites: Place[], middle: Place): number {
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
