// From the rows of a site list to the cells of a job's tier.
import { RADIANS } from "../common/earth.js";
import type { JobTier } from "../kernel/job.js";
import type { Tier } from "../scenario/types.js";
import { packCorrections } from "./corrections.js";
import { NATS_PER_DB } from "./link.js";
import type { Plane } from "./plane.js";

type Point = NonNullable<NonNullable<Tier["sites"]>["points"]>[number];

/** A row of a site list, on the plane. What it lacks is the tier's. */
export interface CellRow extends Omit<Point, "lat" | "lon"> {
  x: number;
  y: number;
  /** Of a drawn site, how far all its sectors are turned. */
  turnDeg?: number;
}

/** What a job's cell stands for. */
export interface CellOrigin {
  /** Its place among the tier's rows, and among the sites of the job's tier. */
  row: number;
  site: number;
  /** Which of the antenna's sectors it is, for a row without an azimuth. Otherwise 0. */
  sector: number;
  /** Clockwise from true north. Undefined without an antenna. */
  azimuthDeg?: number;
  /** Its id; or else its tier and the number of its row. */
  label: string;
}

/** One row for each of some x, y pairs. */
export function bareRows(pairs: Float64Array): CellRow[] {
  return Array.from({ length: pairs.length / 2 }, (_, i) => ({
    x: pairs[2 * i],
    y: pairs[2 * i + 1],
  }));
}

/** The cells of some rows. Given a job's `sites`, which lack the muted ones, only of the rows there. */
export function originsOf(
  name: string,
  antenna: JobTier["antenna"],
  rows: CellRow[],
  sites?: number[],
): CellOrigin[] {
  const count = (sites?.length ?? 0) / 2;
  const siteAt = new Map(sites?.slice(0, count).map((x, i) => [`${x},${sites[count + i]}`, i]));
  const origins: CellOrigin[] = [];
  for (const [row, { x, y, id, azimuthDeg, turnDeg = 0 }] of rows.entries()) {
    const site = sites ? siteAt.get(`${x},${y}`) : row;
    if (site === undefined) continue;
    const sectors = antenna && azimuthDeg === undefined ? antenna.count : 1;
    for (let sector = 0; sector < sectors; sector++) {
      const facing =
        antenna && (azimuthDeg ?? antenna.azimuth + turnDeg + (360 * sector) / sectors);
      origins.push({
        row,
        site,
        sector,
        azimuthDeg: facing === null ? undefined : (facing < 0 ? facing + 360 : facing) % 360,
        label: `${id ?? `${name} ${row + 1}`}${sectors > 1 ? `/${sector + 1}` : ""}`,
      });
    }
  }
  return origins;
}

/** Without a plane, the y axis is north. */
export function cellsOf(
  tier: JobTier,
  rows: CellRow[],
  origins: CellOrigin[],
  plane?: Plane,
): JobTier["cells"] {
  const cells = origins.map(({ row }) => rows[row]);
  const norths = cells.map(({ x, y }) => plane?.northDeg(x, y) ?? 0);
  return {
    sites: origins.map(({ site }) => site),
    azimuths: origins.map(({ azimuthDeg = 0 }, i) => azimuthDeg + norths[i]),
    downtilts: cells.map(({ downtiltDeg }) => downtiltDeg ?? tier.antenna?.downtilt ?? 0),
    mastHeights: cells.map(({ mastHeightM }) => mastHeightM ?? tier.mastHeight),
    offsets: cells.map(({ powerDbm }) =>
      powerDbm === undefined ? 0 : powerDbm * NATS_PER_DB - tier.power,
    ),
    corrections: packCorrections(
      cells.map(({ correction }, i) => ({ correction, northRad: norths[i] * RADIANS })),
    ),
  };
}
