import type { Place } from "../../common/earth.js";
import { InputError, show } from "../../common/errors.js";

/** A coordinate system. */
export interface Crs {
  name: string;
  isProjected: boolean;
  /** Set where the datum is not WGS84 and the shift to it is not known. */
  isRough?: boolean;
  /** Undefined for coordinates that the system does not cover. */
  toSite(x: number, y: number): Place | undefined;
}

const inRange = (lon: number, lat: number): boolean => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;

export const wgs84: Crs = {
  name: "WGS84",
  isProjected: false,
  // Adding 0 turns -0 into 0.
  toSite: (x, y) => (inRange(x, y) ? { lat: y + 0, lon: x + 0 } : undefined),
};

/** Reads "EPSG:2056", 2056, their URN and URL forms, a proj string or WKT. */
export async function loadCrs(given: string | number): Promise<Crs> {
  const text = String(given).trim();
  const digits = /^(?:(?:urn:|https?:).*)?(?:EPSG[:/ ]*(?:[\d.]+[:/])?)?(?<!\d)(\d+)$/i.exec(
    text,
  )?.[1];
  if (/^WGS[ -]?84$|CRS:?84$/i.test(text) || digits === "4326" || digits === "4979") return wgs84;

  const { default: proj4 } = await import("proj4");
  const name = digits === undefined ? text : `EPSG:${digits}`;
  const definition = digits === undefined ? text : ((await lookUp(Number(digits))) ?? name);
  let converter;
  let isProjected;
  try {
    converter = proj4(definition, "EPSG:4326");
    isProjected = !new proj4.Proj(definition).names.includes("longlat");
  } catch {
    throw new InputError(
      `Unknown coordinate system ${show(given)}. Give --crs an EPSG code such as EPSG:2056, ` +
        'or a proj string such as "+proj=utm +zone=32 +datum=WGS84".',
    );
  }
  // Without its grid, proj4 would be out by as much as a cell's width.
  if (/\+datum=NAD27|\+nadgrids=(?!@null)/i.test(definition)) {
    throw new InputError(
      `The coordinate system ${show(name)} needs a datum grid file. ` +
        "Convert the sites to WGS84 first, or give --crs a proj string with +towgs84.",
    );
  }
  const toSite = (x: number, y: number): Place | undefined => {
    try {
      const [lon, lat] = converter.forward([x, y]);
      // Far outside its zone, a projection gives a position that does not lead back.
      const [backX, backY] = converter.inverse([lon, lat]);
      const isCovered = isProjected ? Math.hypot(backX - x, backY - y) < 10 : inRange(x, y);
      return isCovered ? wgs84.toSite(lon, lat) : undefined;
    } catch {
      return undefined;
    }
  };
  const isRough =
    /\+(ellps|a)=/.test(definition) && !/GRS80|WGS84|datum=|@null|a=6378137/i.test(definition);
  return { name, isProjected, isRough, toSite };
}

async function lookUp(code: number): Promise<string | undefined> {
  // Australia's GDA2020 and its MGA zones are newer than the list.
  if (code === 7844) return "+proj=longlat +ellps=GRS80";
  if (code >= 7846 && code <= 7859) return `+proj=utm +zone=${code - 7800} +south +ellps=GRS80`;
  const { default: definitions } = await import("proj4js-definitions");
  return definitions.find(([name]) => name === `EPSG:${code}`)?.[1];
}
