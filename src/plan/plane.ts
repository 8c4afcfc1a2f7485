// A local plane for real sites. It is stereographic about its centre, so within 250 km of that it
// keeps angles, and WGS84 distances to 4e-4. proj4 does this too, but would triple the bundle.
import {
  degreesWide,
  ECCENTRICITY_SQUARED,
  normalM,
  RADIANS,
  toVector,
  wrap,
  type Box,
  type Place,
} from "../common/earth.js";

/** The square of the ellipsoid's short axis over that of its long one. */
const SQUASH = 1 - ECCENTRICITY_SQUARED;

export class Plane {
  private readonly sin: number;
  private readonly cos: number;
  private readonly normal: number;
  private readonly scale: number = 1;

  /** Distances are truest about `focus`. */
  constructor(
    readonly centre: Place,
    focus: Place = centre,
  ) {
    this.sin = Math.sin(centre.lat * RADIANS);
    this.cos = Math.cos(centre.lat * RADIANS);
    this.normal = normalM(centre.lat);
    this.scale = 1 / (1 + (Math.hypot(...this.project(focus)) / (2 * this.normal)) ** 2);
  }

  /** Metres east and north of the centre. */
  project({ lat, lon }: Place): [number, number] {
    const [fromAxis, east, z] = toVector({ lat, lon: lon - this.centre.lon });
    return this.flatten(fromAxis, east, z);
  }

  /** The same where parallels cross meridians, each of which needs its sines only once. */
  grid(lons: number[], lats: number[]): (column: number, row: number) => [number, number] {
    const turns = lons.map((lon) => (lon - this.centre.lon) * RADIANS);
    const [cos, sin] = [turns.map(Math.cos), turns.map(Math.sin)];
    const parallels = lats.map((lat) => toVector({ lat, lon: 0 }));
    return (column, row) => {
      const radius = parallels[row][0];
      return this.flatten(radius * cos[column], radius * sin[column], parallels[row][2]);
    };
  }

  private flatten(fromAxis: number, east: number, z: number): [number, number] {
    const outward = fromAxis - this.normal * this.cos;
    const alongAxis = z - SQUASH * this.normal * this.sin;
    const up = outward * this.cos + alongAxis * this.sin;
    const scale = this.scale / Math.max(1e-9, 1 + up / (2 * this.normal));
    return [scale * east, scale * (alongAxis * this.cos - outward * this.sin)];
  }

  /** Where the ray from the point of projection leaves the ellipsoid. */
  unproject(x: number, y: number): Place {
    const { sin, cos, normal, scale } = this;
    const [east, north] = [x / scale, y / scale];
    const [outward, alongAxis] = [2 * normal * cos - north * sin, 2 * normal * sin + north * cos];
    const [fromAxis, z] = [-normal * cos, (SQUASH - 2) * normal * sin];
    const a = outward ** 2 + east ** 2 + alongAxis ** 2 / SQUASH;
    const b = fromAxis * outward + (z * alongAxis) / SQUASH;
    const c = (z ** 2 - (SQUASH * normal * sin) ** 2) / SQUASH;
    const t = (Math.sqrt(b * b - a * c) - b) / a;
    const [along, across] = [fromAxis + t * outward, t * east];
    return {
      lat: Math.atan2(z + t * alongAxis, SQUASH * Math.hypot(along, across)) / RADIANS,
      lon: wrap(this.centre.lon + Math.atan2(across, along) / RADIANS),
    };
  }

  /** Of a site. Rounding to a tenth of a millimetre gives it the digits that its file had. */
  placeOf(x: number, y: number): Place {
    const { lat, lon } = this.unproject(x, y);
    return { lat: +lat.toFixed(9), lon: +lon.toFixed(9) };
  }

  /** Which way true north is at a point, clockwise from the y axis. Meridians converge. */
  northDeg(x: number, y: number): number {
    const { lat, lon } = this.unproject(x, y);
    const step = 1e-4;
    const [[x0, y0], [x1, y1]] = [lat - step, lat + step].map((at) =>
      this.project({ lat: at, lon }),
    );
    return Math.atan2(x1 - x0, y1 - y0) / RADIANS;
  }

  /** A box about the centre as the kernel takes it: see assembly/layouts/area.ts. */
  sector(box: Box): number[] {
    const curvature = this.sin / (this.cos * this.normal * this.scale);
    const half = (this.scale * this.normal * this.cos * RADIANS * degreesWide(box)) / 2;
    const [south, north] = [box.south, box.north].map((lat) => {
      const [, y] = this.project({ lat, lon: this.centre.lon });
      return y - (curvature * y * y) / 2;
    });
    return [-half, south, half, north, curvature];
  }
}

export function middleOfBox(box: Box): Place {
  return { lat: (box.south + box.north) / 2, lon: wrap(box.west + degreesWide(box) / 2) };
}

/** The box about some places, at least `leastM` each way. */
export function boxAround(places: Place[], leastM: number): Box {
  let [south, west, north, east] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { lat, lon } of places) {
    const unwrapped = lon - 360 * Math.round((lon - places[0].lon) / 360);
    [south, north] = [Math.min(south, lat), Math.max(north, lat)];
    [west, east] = [Math.min(west, unwrapped), Math.max(east, unwrapped)];
  }
  const degrees = leastM / (normalM(south) * RADIANS);
  const taller = Math.max(0, degrees - (north - south)) / 2;
  const wider = Math.max(0, Math.min(90, degrees / Math.cos(south * RADIANS)) - (east - west)) / 2;
  return {
    south: Math.max(-90, south - taller),
    west: wrap(west - wider),
    north: Math.min(90, north + taller),
    east: wrap(east + wider),
  };
}
