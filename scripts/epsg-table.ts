// The coordinate systems that the readers know, cut down from two packages of 8 MB in all.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";

interface Entry {
  code: string;
  name: string;
  proj4: string | null;
  /** North, west, south, east. */
  bbox: number[] | null;
  area: string | null;
  unit: string | null;
}

const require = createRequire(import.meta.url);

/** As JSON, in the shape of `Registry` in src/data/sites/epsg.ts. */
export async function epsgTable(): Promise<string> {
  const read = async (path: string): Promise<string> => readFile(require.resolve(path), "utf8");
  const index: Record<string, Entry> = JSON.parse(await read("epsg-index/all.json"));
  const older = new Map<string, string>(
    JSON.parse(await read("proj4js-definitions/proj4js-definitions.json")),
  );
  const areas = new Map<string, number>();
  const systems: Record<string, unknown[]> = {};
  for (const code of new Set([
    ...Object.keys(index),
    ...[...older.keys()].map((k) => k.slice(5)),
  ])) {
    const { name = "", proj4, bbox, area, unit } = index[code] ?? {};
    // The newer list asks for grid files, and has datum rotations of either sign and unit. So it
    // supplies only the systems that need no shift.
    const needsNoShift =
      /GRS80|WGS84/.test(proj4 ?? "") && !/nadgrids|geocent|towgs84=\S*[1-9]/.test(proj4!);
    const definition = older.get(`EPSG:${code}`) ?? (needsNoShift ? proj4 : undefined);
    if (!definition) continue;
    const region = JSON.stringify(bbox && [area?.split(/ - |:|\.$/)[0].slice(0, 60), ...bbox]);
    if (bbox && !areas.has(region)) areas.set(region, areas.size);
    systems[code] = [
      definition.replace(/ +\+(no_defs|type=crs|wktext)/g, "").trim(),
      name,
      areas.get(region) ?? -1,
      // A grad is a hundredth of a right angle.
      ...(unit === "grad" ? [0.9] : []),
    ];
  }
  return JSON.stringify({ systems, areas: [...areas.keys()].map((area) => JSON.parse(area)) });
}
