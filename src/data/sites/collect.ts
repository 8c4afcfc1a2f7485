import { isInside, type Box, type Place } from "../../common/earth.js";
import { InputError } from "../../common/errors.js";
import { limits } from "../limits.js";
import type { Table } from "../table/index.js";
import { parseCondition } from "./filters.js";
import type { SitesOptions } from "./options.js";
import { atZero, placeReader } from "./places.js";

/** Streams the rows, and keeps the distinct positions that pass the filters. */
export async function collectSites(
  table: Table,
  options: SitesOptions,
  box?: Box,
): Promise<{ sites: Place[]; columns: Record<string, string>; crs: string }> {
  const { header, tally } = table;
  let rowsAtZero = 0;
  const reader = await placeReader(table, options, {
    of: "mast",
    skipsOutOfRange: box !== undefined,
    onZero: () => rowsAtZero++,
  });
  const conditions = [options.where ?? []].flat().map((text) => parseCondition(text, header));
  const sites = new Map<string, Place>();
  await table.forEachRow((cells, row) => {
    for (const condition of conditions) {
      if (!condition.accepts(cells)) return tally.exclude(condition.reason);
    }
    const site = reader.read(cells, row);
    if (site === undefined) return;
    if (box !== undefined && !isInside(site, box)) return tally.exclude("outside the bounding box");
    sites.set(`${site.lat},${site.lon}`, site);
    if (sites.size > limits.sites) {
      throw new InputError(
        `There are more sites than the limit of ${limits.sites / 1e6} million. Keep one area with --bbox or --where.`,
      );
    }
  });

  const crs = reader.finish();
  const list = [...sites.values()];
  if (rowsAtZero > 0) {
    // Exports write 0, 0 for "unknown". It is a site only in a layout drawn around the origin.
    const origin = { lat: 0, lon: 0 };
    const isSite =
      list.some(({ lat, lon }) => Math.hypot(lat, lon) < 1) && (!box || isInside(origin, box));
    if (isSite) list.push(origin);
    else tally.exclude(atZero, rowsAtZero);
  }
  const unmatched = conditions.flatMap((condition) => condition.unmatched() ?? []);
  if (list.length === 0) {
    const order = box ? ["The bounding box is south,west,north,east."] : [];
    throw tally.nothingUsable([...unmatched, ...order].join(" "));
  }
  tally.warnings.push(...unmatched);
  return { sites: list, columns: reader.columns, crs };
}
