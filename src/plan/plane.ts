// A local plane for real sites. It is stereographic about its centre, so within 250 km of that it
// keeps angles, and WGS84 distances to 4e-4. proj4 does this too, but would triple the bundle.
import type { Place } from "../scenario/types.js";

const RADIUS = 6378137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const RADIANS = Math.PI / 180;

/** South, west, north and east in degrees. East may pass 180. */
export type Box = [south: number, west: number, north: number, east: number];

export class Plane {
  private readonly sin: number;
  private readonly cos: number;
  private readonly normal: number;

  constructor(readonly centre: Place) {
    this.sin = Math.sin(centre.lat * RADIANS);
    this.cos = Math.cos(centre.lat * RADIANS);
    this.normal = RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * this.sin ** 2);
  }

  /** Metres east and north of the centre. */
  project(lat: number, lon: number): [number, number] {
    const sin = Math.sin(lat * RADIANS);
    const normal = RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sin * sin);
    const fromAxis = normal * Math.cos(lat * RADIANS);
    const turn = (lon - this.centre.lon) * RADIANS;
    const outward = fromAxis * Math.cos(turn) - this.normal * this.cos;
    const alongAxis = (1 - ECCENTRICITY_SQUARED) * (normal * sin - this.normal * this.sin);
    const up = outward * this.cos + alongAxis * this.sin;
    const scale = 1 / Math.max(1e-9, 1 + up / (2 * this.normal));
    return [scale * fromAxis * Math.sin(turn), scale * (alongAxis * this.cos - outward * this.sin)];
  }

  /** By iteration, which gains a digit or more each time within the plane's range. */
  unproject(x: number, y: number): Place {
    let { lat, lon } = this.centre;
    for (let i = 0; i < 12; i++) {
      const [east, north] = this.project(lat, lon);
      lon += (x - east) / (this.normal * Math.cos(lat * RADIANS) * RADIANS);
      lat += (y - north) / (this.normal * RADIANS);
    }
    return { lat, lon: wrapLongitude(lon) };
  }
}

export function wrapLongitude(lon: number): number {
  return lon - 360 * Math.round(lon / 360);
}

/** The box about some places, at least `leastM` each way. It may cross the 180th meridian. */
export function boxAround(places: Place[], leastM: number): Box {
  let [south, west, north, east] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { lat, lon } of places) {
    const unwrapped = lon - 360 * Math.round((lon - places[0].lon) / 360);
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
    [west, east] = [Math.min(west, unwrapped), Math.max(east, unwrapped)];
  }
  const degrees = leastM / (RADIUS * RADIANS);
  const taller = Math.max(0, degrees - (north - south)) / 2;
  const wider = Math.max(0, degrees / Math.cos(south * RADIANS) - (east - west)) / 2;
  return [south - taller, west - wider, north + taller, east + wider];
}
