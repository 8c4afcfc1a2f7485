import { boxAreaKm2 } from "../../common/earth.js";
import { show } from "../../common/errors.js";
import { pause } from "../../common/pause.js";
import { version } from "../../common/version.js";
import type { Source } from "../table/bytes.js";
import { withTable } from "../table/index.js";
import type { Expectation } from "../table/layout.js";
import { knownNames } from "../table/names.js";
import type { FileReport } from "../table/tally.js";
import { counted, rounded } from "../words.js";
import { findCellColumns, unusedColumns, type Cell, type CellKey } from "./cells.js";
import type { Choice } from "./choices.js";
import { collectSites } from "./collect.js";
import { doubtsAbout } from "./doubts.js";
import { measuredColumn } from "./drive-test.js";
import { hullAreaKm2, middleOf } from "./earth.js";
import { parseBox } from "./filters.js";
import { mergeNearby } from "./merge.js";
import { checkSitesOptions, type SitesOptions } from "./options.js";
import type { PlaceReader } from "./places.js";
import { isPositionName } from "./roles.js";

export type { Cell, SitesOptions, Source };

export interface SitesResult extends FileReport {
  command: "sites";
  version: string;
  /** One row a distinct site, or with `columns` one row a cell. */
  rows: Cell[];
  /** Of distinct sites. */
  count: number;
  /** Null where the sites enclose no area. */
  densityPerKm2: number | null;
  /** The area that the density is over: the `bbox` if one was given, else the convex hull. */
  areaKm2: number;
  areaKind: "bbox" | "convex-hull";
  /** The coordinate system that the file was read in. */
  crs: string;
  /** The operators, bands and technologies that are mixed in the rows that were kept. */
  choices: Choice[];
  /** The columns that seem to describe cells, as the option `columns` takes them. */
  cellColumns: Partial<Record<CellKey, string>>;
  /** Whether the rows are measurements. */
  driveTest: boolean;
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
    const { sites, cells, reader, crs, choices } = await collectSites(table, options, box);
    const { notes, warnings } = table.tally;
    const measured = measuredColumn(table);
    if (measured !== undefined || reader.hasBoth) warnings.unshift(phoneWarning(measured, reader));
    await pause(options.signal);
    const merged = mergeWithinM ? mergeNearby(sites, mergeWithinM) : undefined;
    const rows = merged ? [...new Set(merged.values())] : sites;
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
    const cellColumns = findCellColumns(table);
    if (measured === undefined) {
      choices.report(table.tally, options.columns !== undefined);
      notes.push(...unusedColumns(cellColumns, options.columns));
    }
    const middle = middleOf(rows);
    await pause(options.signal);
    warnings.push(...(await doubtsAbout(rows, middle)));
    await pause(options.signal);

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
    await pause(options.signal);
    const areaKind = box ? "bbox" : "convex-hull";
    const report = table.tally.report(reader.columns);
    return {
      command: "sites",
      version,
      rows: options.columns
        ? cells.map(({ site, values }) => ({ ...(merged?.get(site) ?? site), ...values }))
        : rows,
      count,
      densityPerKm2,
      areaKm2,
      areaKind,
      crs,
      choices: choices.list(),
      cellColumns,
      driveTest: measured !== undefined,
      ...report,
    };
  });
}

function phoneWarning(measured: string | undefined, { hasBoth, columns }: PlaceReader): string {
  const start = measured
    ? `This looks like a drive test, as it has ${show(measured)}.`
    : "There are two sets of positions.";
  return hasBoth
    ? `${start} Took the masts from ${show(columns.lat)} and ${show(columns.lon)}. For others, give --lat and --lon.`
    : `${start} Its positions are then the phone's, and not masts. Read it with fit, predict or calibrate.`;
}
