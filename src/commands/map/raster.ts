import { originsOf } from "../../plan/cells.js";
import { groupsOf } from "../../plan/groups.js";
import type { Network } from "../../plan/network.js";
import type { Session } from "../../run/session.js";
import { DB_PER_BIT, SERVED, servePlaces } from "../places.js";
import { fromDb } from "../split.js";
import { pixelPlaces, type Frame } from "./frame.js";
import type { Layer, Raster } from "./result.js";
import type { Drawn } from "./stations.js";

/** Of a network whose tiers are all fixed. */
export async function rasterOf(
  session: Session,
  network: Network,
  drawn: Drawn,
  frame: Frame,
  { layer, thresholdDb, servers }: { layer: Layer; thresholdDb: number; servers?: boolean },
): Promise<Raster> {
  const { width, height, boundsM } = frame;
  const by = layer === "region" ? "region" : "tier";
  const thresholds = layer === "coverage" ? [fromDb(thresholdDb)] : [];
  const job = { ...network.job, grouping: by, thresholds } as const;
  const groups = groupsOf(network, job, [by]);
  const labelOf: number[] = [];
  groups.forEach(({ members }, label) => members.forEach((member) => (labelOf[member] = label)));

  const valueOf = {
    tier: (served: Float64Array, at: number) => labelOf[served[at + SERVED.group]],
    coverage: (served: Float64Array, at: number) => served[at + SERVED.coverage],
    // Within ±200 dB, because JSON has no infinity.
    sinr: (served: Float64Array, at: number) =>
      Math.max(-200, Math.min(200, 10 * Math.log10(served[at + SERVED.sinr]))),
    power: (served: Float64Array, at: number) => DB_PER_BIT * served[at + SERVED.level],
  }[layer === "region" || layer === "cell" ? "tier" : layer];
  const values = new Array<number>(width * height).fill(0);
  const tierCount = job.tiers.length;
  const keys = layer === "cell" || servers ? new Float64Array(values.length) : undefined;
  await servePlaces(
    session,
    job,
    values.length,
    (first, count) => pixelPlaces(frame, first, count),
    (pixel, served, at) => {
      values[pixel] = valueOf(served, at);
      if (keys)
        keys[pixel] =
          served[at + SERVED.cell] * tierCount + (served[at + SERVED.group] % tierCount);
    },
  );

  const raster: Raster = { layer, width, height, boundsM, values };
  if (layer === by) raster.labels = groups.map(({ label }) => label[by]!);
  if (layer === "coverage") raster.thresholdDb = thresholdDb;
  if (!keys) return raster;
  const serving = servingCells(network, drawn, keys);
  if (layer === "cell") Object.assign(raster, { values: serving.servers, labels: serving.cells });
  return servers ? { ...raster, ...serving } : raster;
}

/** Numbers the cells that serve some pixel. A key is a cell times the job's tiers, plus its tier. */
function servingCells(
  { scenario, job, order, cells }: Network,
  drawn: Drawn,
  keys: Float64Array,
): { servers: number[]; cells: string[] } {
  const origins = job.tiers.map(
    ({ sites }, k) =>
      cells[k] ?? originsOf(scenario.tiers[order[k]].name, null, drawn.rows[order[k]], sites),
  );
  const serving = [...new Set(keys)].sort((a, b) => a - b);
  const indexOf = new Map(serving.map((key, i) => [key, i]));
  return {
    servers: Array.from(keys, (key) => indexOf.get(key)!),
    cells: serving.map((key) => origins[key % order.length][Math.floor(key / order.length)].label),
  };
}
