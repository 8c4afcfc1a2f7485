// Coordinate systems other than WGS84. Loaded only for a file that has one.
import proj4 from "proj4";
import type { Place } from "../../common/earth.js";
import { InputError, show } from "../../common/errors.js";
import { systemNamed, systemOf, type System } from "./epsg.js";
import { wgs84, type Crs } from "./wgs84.js";

/** What is used here of proj4's reading of a definition. */
interface Parsed {
  names: string[];
  axis: string;
  a: number;
  b: number;
  datumCode?: string;
  datum: { datum_type: number };
}

/** proj4's PJD_NODATUM. */
const noDatum = 5;

function parse(definition: string): Parsed | undefined {
  try {
    return new proj4.Proj(definition) as unknown as Parsed;
  } catch {
    return undefined;
  }
}

/** A datum on WGS84's ellipsoid is within a metre or two of it, and so is Web Mercator's sphere. */
const lacksShift = ({ datum, a }: Parsed): boolean => datum.datum_type === noDatum && a !== 6378137;

/** proj4 does not know some of ESRI's words, and passes over a parameter that it does not know. */
function inOgcWords(wkt: string): string {
  const isPolar = /"Stereographic_(North|South)_Pole"/i.test(wkt);
  return wkt
    .replace(/"Longitude_Of_Origin"(?=,[^,]*\])/i, '"central_meridian"')
    .replace(/"Stereographic_(North|South)_Pole"/i, '"Polar_Stereographic"')
    .replace(/"Standard_Parallel_1"/i, isPolar ? '"latitude_of_origin"' : "$&")
    .replace(
      /"Rectified_Skew_Orthomorphic_Natural_Origin"(.*)"XY_Plane_Rotation"/is,
      '"Hotine_Oblique_Mercator"$1"rectified_grid_angle"',
    );
}

/** WKT, with what the registry knows of the system or the datum that it names. */
function fromWkt(given: string): System {
  const wkt = inOgcWords(given);
  const code = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]$/i.exec(wkt)?.[1];
  const own = (code && systemOf(code)) || systemNamed(/"([^"]*)"/.exec(wkt)?.[1]);
  const base = systemNamed(/GEOGCR?S\[\s*"([^"]*)"/i.exec(wkt)?.[1]);
  const parsed = parse(wkt);
  const hasShift = /TOWGS84|BOUNDCRS/i.test(wkt);
  if (own && (!parsed || (code && !hasShift))) return own;

  const shift = /\+towgs84=(\S+)/.exec(`${own?.proj} ${base?.proj}`)?.[1];
  let proj = wkt;
  // Under another name, so that proj4 does not take a shift from its own short list of datums.
  if (shift && !hasShift)
    proj = wkt.replace(
      /DATUM\[\s*"[^"]*",\s*(SPHEROID\[[^[\]]*(\[[^\]]*\])?\])/i,
      `DATUM["Shifted",$1,TOWGS84[${shift}]`,
    );
  if (!hasShift && /North[ _]American[ _](Datum[ _])?1927|NAD[ _]?(19)?27/i.test(wkt))
    proj = "+proj=longlat +datum=NAD27";
  const isInGrads = /^\s*GEO[GD]CR?S/i.test(wkt) && /UNIT\["grad/i.test(wkt);
  return { proj, area: own?.area ?? base?.area, degreesPerUnit: isInGrads ? 0.9 : 1 };
}

/** From an EPSG code, or else from a proj string or WKT. */
export function projectionOf(text: string, code?: string): Crs {
  const isWkt = /^[A-Z_]+\s*\[/i.test(text);
  const system = code ? systemOf(code) : isWkt ? fromWkt(text) : { proj: text };
  const name = code ? `EPSG:${code}` : (isWkt && /"([^"]+)"/.exec(text)?.[1]) || text;
  const parsed = system && parse(system.proj);
  if (!system || !parsed) {
    throw new InputError(
      `Unknown coordinate system ${show(text)}. Give --crs the EPSG code, the proj string or the ` +
        "WKT that the file's publisher states.",
    );
  }
  // Without its grid, proj4 would be out by as much as a cell's width.
  if (/\+datum=NAD27|\+nadgrids=(?!@null)/i.test(system.proj)) {
    throw new InputError(
      `The coordinate system ${show(name)} needs a datum grid file. ` +
        "Convert the sites to WGS84 first, or give --crs a proj string with +towgs84.",
    );
  }
  const { proj, area, degreesPerUnit = 1 } = system;
  const isProjected = !parsed.names.includes("longlat");
  if (!isProjected && parsed.datumCode === "wgs84" && degreesPerUnit === 1) return wgs84;
  const converter = proj4(proj, "EPSG:4326");
  // Files put the easting first whatever a system says, but keep axes that point west or south.
  const axes = /[ws]/.test(parsed.axis) ? parsed.axis : "en";
  const toSite = (first: number, second: number): Place | undefined => {
    // Krovak's grid is given as southing and westing, or as negative easting and northing.
    if (parsed.names.includes("krovak") && axes === "en" && first > 0 && second > 0)
      [first, second] = [-Math.min(first, second), -Math.max(first, second)];
    const along = (forward: string, backward: string): number =>
      [first, second, -first, -second][
        axes.includes(forward) ? axes.indexOf(forward) : 2 + axes.indexOf(backward)
      ] * degreesPerUnit;
    const [x, y] = [along("e", "w"), along("n", "s")];
    try {
      const [lon, lat] = converter.forward([x, y]);
      // Far outside its zone, a projection gives a position that does not lead back.
      const [backX, backY] = converter.inverse([lon, lat]);
      const isCovered = isProjected ? Math.hypot(backX - x, backY - y) < 10 : wgs84.toSite(x, y);
      return isCovered ? wgs84.toSite(lon, lat) : undefined;
    } catch {
      return undefined;
    }
  };
  return { name, isProjected, isRough: lacksShift(parsed), area, toSite };
}
