// Reads a tier's real sites, from its file or its points.
import { host } from "#host";
import type { Place } from "../common/earth.js";
import { InputError, show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import type { Tier } from "../scenario/types.js";

export type SitePoint = NonNullable<NonNullable<Tier["sites"]>["points"]>[number];

export interface Remarks {
  notes: string[];
  warnings: string[];
}

export interface SiteList {
  /** Distinct positions. */
  sites: Place[];
  /** One a row, if the rows are cells of their own. */
  cells?: SitePoint[];
}

const keyOf = ({ lat, lon }: Place): string => `${lat},${lon}`;

export async function readSiteList(
  tier: Tier,
  options: { baseDirectory?: string; signal?: AbortSignal },
  said: Remarks,
): Promise<SiteList | undefined> {
  if (!tier.sites) return undefined;
  const about = `Tier ${show(tier.name)}`;
  const { points, file, ...reading } = tier.sites;
  // In a scenario, the flags that the reader speaks of are keys of `sites`.
  const reworded = (text: string): string =>
    `${about}: ` +
    text.replace(
      /(?<= )--([a-z-]+)/g,
      (_, flag: string) => `sites.${flag.replace(/-./g, (s) => s[1].toUpperCase())}`,
    );
  let rows: SitePoint[] | undefined = points;
  if (rows === undefined) {
    const result = await host
      .readSiteFile(file!, options.baseDirectory, { ...reading, signal: options.signal })
      .catch((error) => {
        throw error instanceof InputError ? new InputError(reworded(error.message)) : error;
      });
    // The last note is the density over the sites' hull. Here the one over the area counts.
    said.notes.push(...result.notes.slice(0, -1).map(reworded));
    said.warnings.push(...result.warnings.map(reworded));
    rows = result.rows;
  }
  const areCells = reading.columns !== undefined || rows.some((row) => Object.keys(row).length > 2);
  if (rows.length > LIMITS.sites) {
    throw new InputError(
      `${about} has ${rows.length} ${areCells ? "cells" : "sites"}, and the limit is ${LIMITS.sites}. Narrow it with sites.bbox or sites.where.`,
    );
  }
  const sites = [...new Map(rows.map((row) => [keyOf(row), row])).values()];
  if (areCells) said.warnings.push(...doubtsAbout(tier, rows).map((doubt) => `${about}: ${doubt}`));
  else if (sites.length < rows.length)
    said.notes.push(`${about}: points at one position count as one site.`);
  return { sites, cells: areCells ? rows : undefined };
}

function doubtsAbout(tier: Tier, cells: SitePoint[]): string[] {
  const { name, antenna, pathLoss } = tier;
  const low = cells.find(({ mastHeightM = Infinity }) => mastHeightM <= 1);
  if (low && pathLoss.model && pathLoss.model !== "free-space" && pathLoss.model !== "inh") {
    throw new InputError(
      `Tier ${show(name)}: the cell at ${keyOf(low)} has a mastHeightM of ${low.mastHeightM}, but model ${pathLoss.model} needs more than 1 m. Raise it, or leave it blank.`,
    );
  }
  const doubts = [];
  const unraised = cells.filter(({ mastHeightM }) => mastHeightM === undefined).length;
  const hasHeight =
    (tier.mastHeightM ?? tier.heightM) !== undefined ||
    (pathLoss.model ?? "free-space") !== "free-space";
  if (!hasHeight && unraised > 0 && unraised < cells.length)
    doubts.push(
      `it has no height for ${unraised} of its cells, which then stand level with the users. Give the tier a mastHeightM.`,
    );
  if (!antenna && cells.some((cell) => (cell.azimuthDeg ?? cell.downtiltDeg) !== undefined))
    return [
      ...doubts,
      "its cells have azimuths or tilts, which do nothing without an antenna. Add antenna: { kind: parabolic }.",
    ];
  const seen = new Set<string>();
  const twins = cells.filter(
    (cell) => seen.size === seen.add(`${keyOf(cell)},${cell.azimuthDeg}`).size,
  );
  if (twins.length === 0) return doubts;
  return [
    ...doubts,
    `${twins.length} of its rows have the position and azimuth of another, such as at ${keyOf(twins[0])}. ` +
      "Each row is a cell, so they interfere with each other. If they are other bands, keep one with sites.where.",
  ];
}
