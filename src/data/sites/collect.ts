import { isInside, type Box, type Place } from "../../common/earth.js";
import { InputError } from "../../common/errors.js";
import { limits } from "../limits.js";
import type { Table } from "../table/index.js";
import { cellReader, type Cell } from "./cells.js";
import { ChoiceCounter } from "./choices.js";
import { parseCondition } from "./filters.js";
import type { SitesOptions } from "./options.js";
import { atZero, placeReader, type PlaceReader } from "./places.js";

interface Collected {
  sites: Place[];
  /** With `columns`: each row's values, and its site. */
  cells: { site: Place; values: Omit<Cell, keyof Place> }[];
  reader: PlaceReader;
  crs: string;
  choices: ChoiceCounter;
}

/** Streams the rows, and keeps the distinct positions that pass the filters. */
export async function collectSites(
  table: Table,
  options: SitesOptions,
  box?: Box,
): Promise<Collected> {
  const { header, tally } = table;
  let rowsAtZero = 0;
  const reader = await placeReader(table, options, {
    of: "mast",
    skipsOutOfRange: box !== undefined,
    onZero: () => rowsAtZero++,
  });
  const conditions = [options.where ?? []].flat().map((text) => parseCondition(text, header));
  const sites = new Map<string, Place>();
  const valuesOf = options.columns && cellReader(table, options.columns);
  const kept: Collected["cells"] = [];
  const choices = new ChoiceCounter(
    header,
    conditions.map(({ column }) => column),
  );
  await table.forEachRow((cells, row) => {
    for (const condition of conditions) {
      if (!condition.accepts(cells)) return tally.exclude(condition.reason);
    }
    const site = reader.read(cells, row);
    if (site === undefined) return;
    if (box !== undefined && !isInside(site, box)) return tally.exclude("outside the bounding box");
    const key = `${site.lat},${site.lon}`;
    if (!sites.has(key)) sites.set(key, site);
    choices.count(cells, sites.get(key)!);
    if (valuesOf) kept.push({ site: sites.get(key)!, values: valuesOf.read(cells, row) });
    if (Math.max(sites.size, kept.length) > limits.sites) {
      throw new InputError(
        `There are more sites than the limit of ${limits.sites / 1e6} million. Keep one area with --bbox or --where.`,
      );
    }
  });

  const crs = reader.finish();
  valuesOf?.finish();
  const list = [...sites.values()];
  if (rowsAtZero > 0) {
    // Exports write 0, 0 for "unknown". It is a site only in a layout drawn around the origin.
    const origin = { lat: 0, lon: 0 };
    const isSite =
      !valuesOf &&
      list.some(({ lat, lon }) => Math.hypot(lat, lon) < 1) &&
      (!box || isInside(origin, box));
    if (isSite) list.push(origin);
    else tally.exclude(atZero, rowsAtZero);
  }
  const unmatched = conditions.flatMap((condition) => condition.unmatched() ?? []);
  if (list.length === 0) {
    const order = box ? ["The bounding box is south,west,north,east."] : [];
    throw tally.nothingUsable([...unmatched, ...order].join(" "));
  }
  tally.warnings.push(...unmatched);
  return { sites: list, cells: kept, reader, crs, choices };
}
