import type { Box, Place } from "../../common/earth.js";

/** A coordinate system. */
export interface Crs {
  name: string;
  isProjected: boolean;
  /** Set where the datum is not WGS84 and the shift to it is not known. */
  isRough?: boolean;
  /** Where it is meant to be used. */
  area?: Box & { name: string };
  /** Undefined for coordinates that the system does not cover. */
  toSite(x: number, y: number): Place | undefined;
}

export const wgs84: Crs = {
  name: "WGS84",
  isProjected: false,
  // Adding 0 turns -0 into 0.
  toSite: (x, y) =>
    Math.abs(y) <= 90 && Math.abs(x) <= 180 ? { lat: y + 0, lon: x + 0 } : undefined,
};
