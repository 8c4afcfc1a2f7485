import { boxAreaKm2, type Place } from "../../common/earth.js";
import { version } from "../../common/version.js";
import type { Source } from "../table/bytes.js";
import { withTable } from "../table/index.js";
import type { Expectation } from "../table/layout.js";
import { knownNames } from "../table/names.js";
import type { FileReport } from "../table/tally.js";
import { counted, rounded } from "../words.js";
import { collectSites } from "./collect.js";
import { doubtsAbout } from "./doubts.js";
import { hullAreaKm2, middleOf } from "./earth.js";
import { parseBox } from "./filters.js";
import { mergeNearby } from "./merge.js";
import { checkSitesOptions, type SitesOptions } from "./options.js";
import { isPositionName } from "./roles.js";

export type { SitesOptions, Source };

export interface SitesResult extends FileReport {
  command: "sites";
  version: string;
  /** One row a distinct site. */
  rows: Place[];
  count: number;
  /** Null where the sites enclose no area. */
  densityPerKm2: number | null;
  /** The area that the density is over: the `bbox` if one was given, else the convex hull. */
  areaKm2: number;
  areaKind: "bbox" | "convex-hull";
  /** The coordinate system that the file was read in. */
  crs: string;
}

/** OpenCelliD and Mozilla Location Service exports share these columns. */
const cellExport =
  "radio mcc net area cell unit lon lat range samples changeable created updated averageSignal".split(
    " ",
  );

/** The distinct sites of a table or of GeoJSON, in WGS84. */
export async function readSites(source: Source, options: SitesOptions = {}): Promise<SitesResult> {
  checkSitesOptions(options);
  const box = options.bbox === undefined ? undefined : parseBox(options.bbox);
  const { lat, lon, x, y, geometry, mergeWithinM } = options;
  const expectation: Expectation = {
    isKnownName: knownNames(isPositionName, [lat, lon, x, y, geometry]),
    headerFor: (cells) =>
      cells.length >= cellExport.length && /^(GSM|UMTS|CDMA|LTE|NR|NBIOT)$/i.test(cells[0].trim())
        ? cellExport
        : undefined,
  };

  return withTable(source, options, expectation, async (table) => {
    const { sites, columns, crs } = await collectSites(table, options, box);
    const { notes, warnings } = table.tally;
    const rows = mergeWithinM ? mergeNearby(sites, mergeWithinM) : sites;
    if (mergeWithinM) {
      notes.push(
        `Merged ${counted(sites.length, "position")} within ${mergeWithinM} m of each other into ${counted(rows.length, "site")}.`,
      );
    }
    if (table.header.includes("mcc") && table.header.includes("samples")) {
      notes.push(
        "This export lists cells at estimated positions, so one mast can count as several sites.",
      );
    }
    const middle = middleOf(rows);
    warnings.push(...(await doubtsAbout(rows, middle)));

    const count = rows.length;
    const areaKm2 = box ? boxAreaKm2(box) : hullAreaKm2(rows, middle);
    // Sites in a line leave a sliver of rounding error, under 1 m².
    const densityPerKm2 = areaKm2 > 1e-6 ? count / areaKm2 : null;
    notes.push(
      densityPerKm2 === null
        ? `${counted(count, "site")}, with no area between them. For a density, give --bbox.`
        : `${counted(count, "site")} in ${rounded(areaKm2, 4)} km² ` +
            `(${box ? "the bounding box" : "their convex hull"}): ${rounded(densityPerKm2, 4)} per km².`,
    );
    const areaKind = box ? "bbox" : "convex-hull";
    const report = table.tally.report(columns);
    return {
      command: "sites",
      version,
      rows,
      count,
      densityPerKm2,
      areaKm2,
      areaKind,
      crs,
      ...report,
    };
  });
}
