// The EPSG registry, as scripts/epsg-table.ts cuts it down.
import table from "#embedded/epsg";
import type { Box } from "../../common/earth.js";

interface Registry {
  systems: Record<string, [proj: string, name: string, area: number, degreesPerUnit?: number]>;
  areas: [name: string, north: number, west: number, south: number, east: number][];
}

export interface System {
  proj: string;
  /** Where it is meant to be used. */
  area?: Box & { name: string };
  degreesPerUnit?: number;
}

const { systems, areas }: Registry = JSON.parse(table);
/** ESRI's own numbers for Web Mercator, and Google's. */
const aliases: Record<string, string> = { 102100: "3857", 102113: "3857", 900913: "3857" };

export function systemOf(code: string): System | undefined {
  const [proj, , at, degreesPerUnit] = systems[aliases[code] ?? code] ?? [];
  if (proj === undefined) return undefined;
  if (at < 0) return { proj, degreesPerUnit };
  const [name, north, west, south, east] = areas[at];
  return { proj, degreesPerUnit, area: { name, north, west, south, east } };
}

/** ESRI writes "ED_1950_UTM_Zone_30N" and "GCS_Tokyo" for "ED50 / UTM zone 30N" and "Tokyo". */
const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^gcs_|(?<!\d)19(?=\d\d(?!\d))|[^a-z\d+]/g, "")
    .replace(/^european(datum)?/, "ed")
    .replace(/^northamerican(datum)?/, "nad")
    .replace(/^belge72$/, "bd72")
    .replace(/^israel$/, "israel93")
    .replace(/^newzealand49$/, "nzgd49");

export function systemNamed(name: string | undefined): System | undefined {
  const wanted = plain(name ?? "");
  const code = wanted && Object.keys(systems).find((key) => plain(systems[key][1]) === wanted);
  return code ? systemOf(code) : undefined;
}
