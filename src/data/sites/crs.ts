import { degreesWide, wrap, type Box, type Place } from "../../common/earth.js";
import { InputError, show } from "../../common/errors.js";
import type { Tally } from "../table/tally.js";
import { counted, rounded } from "../words.js";
import { wgs84, type Crs } from "./wgs84.js";

/** Reads "EPSG:2056", 2056, their URN and URL forms, a proj string or WKT. */
export async function loadCrs(given: string | number): Promise<Crs> {
  const text = String(given).trim();
  const code = /^(?:(?:urn:|https?:).*)?(?:(?:EPSG|ESRI)[:/ ]*(?:[\d.]+[:/])?)?(?<!\d)(\d+)$/i.exec(
    text,
  )?.[1];
  if (/^WGS[ -]?84$|CRS:?84$/i.test(text) || code === "4326" || code === "4979") return wgs84;
  return (await import("./projection.js")).projectionOf(text, code);
}

/** Countries stretch one UTM zone over its neighbours, so an area has a margin of half its size. */
function isNear({ lat, lon }: Place, area: Box): boolean {
  const within = (offset: number, size: number): boolean =>
    Math.abs(offset) <= size / 2 + Math.min(Math.max(size / 2, 0.25), 3.5);
  const wide = degreesWide(area);
  return (
    within(lat - (area.south + area.north) / 2, area.north - area.south) &&
    within(wrap(lon - area.west - wide / 2), wide)
  );
}

/** Converts the rows of a file from one system, and notices what suggests that it is the wrong one. */
export class Conversion {
  rows = 0;
  private rowsLikeDegrees = 0;
  private outside?: { rows: number; place: Place; fitsSwapped: boolean };

  constructor(readonly crs: Crs) {}

  toSite(x: number, y: number): Place | undefined {
    const { area, isProjected, toSite } = this.crs;
    this.rows++;
    if (isProjected && wgs84.toSite(x, y)) this.rowsLikeDegrees++;
    const place = toSite(x, y);
    if (place && area && !isNear(place, area)) {
      const swapped = this.outside ? undefined : toSite(y, x);
      this.outside ??= { rows: 0, place, fitsSwapped: !!swapped && isNear(swapped, area) };
      this.outside.rows++;
    }
    return place;
  }

  report(tally: Tally): void {
    const { name, isRough, area } = this.crs;
    if (this.rowsLikeDegrees === this.rows) {
      throw new InputError(
        `The coordinates look like degrees, but ${show(name)} is a projected system. Give --crs EPSG:4326.`,
      );
    }
    if (isRough) {
      tally.warnings.push(
        `No shift from the datum of ${show(name)} to WGS84 is known, so all sites may be out by a ` +
          "few hundred metres. Give --crs a proj string with +towgs84.",
      );
    }
    if (this.outside) {
      const { rows, place, fitsSwapped } = this.outside;
      tally.warnings.push(
        `The sites of ${counted(rows, "row")}, such as ${rounded(place.lat, 6)}, ${rounded(place.lon, 6)}, ` +
          `lie far outside the area of use of ${name} (${area!.name}). ` +
          (fitsSwapped ? "With --swap-axes they lie inside it." : "Check the coordinate system."),
      );
    }
    if (this.crs !== wgs84) tally.notes.push(`Converted from ${name} to WGS84.`);
  }
}
