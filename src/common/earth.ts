// Places and boxes on the WGS84 ellipsoid.

/** WGS84 degrees. */
export interface Place {
  lat: number;
  lon: number;
}

/** In degrees. A box whose west is above its east crosses the 180th meridian. */
export interface Box {
  south: number;
  west: number;
  north: number;
  east: number;
}

export type Vector = [x: number, y: number, z: number];

export const RADIANS = Math.PI / 180;
const EQUATOR_M = 6378137;
export const ECCENTRICITY_SQUARED = 0.00669437999014;

/** The length of the ellipsoid's normal, from a latitude to the axis. */
export function normalM(lat: number): number {
  return EQUATOR_M / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(lat * RADIANS) ** 2);
}

/** Metres from the centre of the ellipsoid. */
export function toVector({ lat, lon }: Place): Vector {
  const normal = normalM(lat);
  const across = normal * Math.cos(lat * RADIANS);
  const z = normal * (1 - ECCENTRICITY_SQUARED) * Math.sin(lat * RADIANS);
  return [across * Math.cos(lon * RADIANS), across * Math.sin(lon * RADIANS), z];
}

/** A longitude, or a difference of two, from -180 to 180. */
export function wrap(degrees: number): number {
  return Math.abs(degrees) <= 180 ? degrees : degrees - 360 * Math.round(degrees / 360);
}

/** South, west, north and east as a box, or undefined if they make none. */
export function toBox(values: readonly unknown[]): Box | undefined {
  const [south, west, north, east] = values as number[];
  const isValid =
    values.length === 4 &&
    values.every(
      (value, i) => typeof value === "number" && Math.abs(value) <= (i % 2 ? 180 : 90),
    ) &&
    south < north &&
    // West above east is a slip, unless crossing the 180th meridian is the short way.
    (west < east || (west - east > 180 && west - east < 360));
  return isValid ? { south, west, north, east } : undefined;
}

export function degreesWide({ west, east }: Box): number {
  return east - west + (west > east ? 360 : 0);
}

export function isInside({ lat, lon }: Place, { south, west, north, east }: Box): boolean {
  if (lat < south || lat > north) return false;
  return west < east ? lon >= west && lon <= east : lon >= west || lon <= east;
}

/** The km² between the equator and a latitude, for each degree of longitude. */
export function zoneKm2(lat: number): number {
  const [sin, e] = [Math.sin(lat * RADIANS), Math.sqrt(ECCENTRICITY_SQUARED)];
  const q = (1 - e * e) * (sin / (1 - (e * sin) ** 2) + Math.atanh(e * sin) / e);
  return (((EQUATOR_M / 1000) ** 2 * q) / 2) * RADIANS;
}

export function boxAreaKm2(box: Box): number {
  return (zoneKm2(box.north) - zoneKm2(box.south)) * degreesWide(box);
}
