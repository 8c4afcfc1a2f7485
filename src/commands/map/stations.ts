import { InputError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import type { JobTier } from "../../kernel/job.js";
import { bareRows, type CellRow } from "../../plan/cells.js";
import { buildNetwork, type Network } from "../../plan/network.js";
import type { Session } from "../../run/session.js";

/** One draw of a network. The lists go by the tiers' places in the scenario. */
export interface Drawn {
  /** Of every station, muted or not. */
  rows: CellRow[][];
  /** Those rows again, for the tiers whose links need them. */
  cells: (CellRow[] | undefined)[];
  /** x, y pairs of the stations that transmit. */
  live: Float64Array[];
  /** The mean interference from the stations that were not drawn, in mW. */
  outerMeans: number[];
}

/** Drawn stations reach this many times as far as the map's corners, and this many a tier. */
const MARGIN = 2;
const LEAST_STATIONS = 50;

export const isEndless = ({ layout }: JobTier): boolean =>
  layout !== "fixed" && layout !== "nineteen";

/** How far to draw random tiers. Beyond that they count as their mean interference. */
export function drawingRadius({ job: { tiers } }: Network, cornerM: number): number {
  const random = tiers.filter(isEndless);
  const total = random.reduce((sum, tier) => sum + tier.intensity, 0);
  const wanted = Math.max(
    MARGIN * cornerM,
    ...random.map((tier) => Math.sqrt(LEAST_STATIONS / tier.intensity)),
  );
  if (total * (MARGIN * cornerM) ** 2 <= LIMITS.mapStations)
    return Math.min(wanted, Math.sqrt(LIMITS.mapStations / total));
  throw new InputError(
    `This map needs ${Math.round(total * (MARGIN * cornerM) ** 2)} stations drawn, and the limit is ${LIMITS.mapStations}. Make --width-m or --area smaller.`,
  );
}

export async function drawStations(
  session: Session,
  { scenario, job, geography, order }: Network,
  seed: number,
  radius: number,
): Promise<Drawn> {
  const place = job.place.length > 0 ? [0, 0, 0, 0, 0] : [];
  const drawn = await session.run({
    kind: "draw",
    backend: "wasm",
    job: { ...job, place, clusterTier: -1 },
    seed,
    radius,
  });
  const [all, live] = [0, 1].map(() => scenario.tiers.map((): number[] => []));
  for (let at = job.tiers.length; at < drawn.length; at += 4) {
    const [{ sites }, i] = [job.tiers[drawn[at]], order[drawn[at]]];
    // Sites come back in their order, but rounded to float32.
    const site = all[i].length / 2;
    const [x = drawn[at + 1], y = drawn[at + 2]] = [sites[site], sites[sites.length / 2 + site]];
    all[i].push(x, y);
    if (drawn[at + 3]) live[i].push(x, y);
  }
  const rows = scenario.tiers.map((_, i) => {
    // The job lacks the sites that other sites always mute, but the map shows them.
    const own =
      geography?.cells[i] ?? bareRows(geography?.positions[i] ?? Float64Array.from(all[i]));
    if (!job.tiers[order.indexOf(i)]?.antenna?.isTurnedAtRandom) return own;
    // The small digits of a drawn position are as random as anything.
    return own.map((row) => ({ ...row, turnDeg: 360 * (Math.abs(97 * row.x + 89 * row.y) % 1) }));
  });
  return {
    rows,
    cells: scenario.tiers.map(({ antenna }, i) =>
      antenna || geography?.cells[i] ? rows[i] : undefined,
    ),
    live: live.map((pairs) => Float64Array.from(pairs)),
    outerMeans: scenario.tiers.map((_, i) => (order.includes(i) ? drawn[order.indexOf(i)] : 0)),
  };
}

/** The network with a draw's transmitting stations as fixed tiers. */
export function fixedNetwork(
  { scenario, geography }: Network,
  drawn: Drawn,
  placesSeed: number,
): Network {
  const tiers = scenario.tiers.map((tier) => ({ ...tier, densityPerKm2: 0, layout: undefined }));
  const users = { ...scenario.users, cluster: undefined };
  const network = buildNetwork({ ...scenario, tiers, users }, geography, drawn.live, drawn.cells);
  const { job, order } = network;
  for (const { antenna } of job.tiers) if (antenna) antenna.isTurnedAtRandom = false;
  for (const [i, mean] of drawn.outerMeans.entries()) {
    // A tier can be muted all over the drawn area, and still be heard from beyond it.
    const isHeir = (j: number): boolean => tiers[j].band === tiers[i].band;
    const heir = job.tiers[order.includes(i) ? order.indexOf(i) : order.findIndex(isHeir)];
    if (heir) heir.outerMean += mean;
  }
  return { ...network, job: { ...job, placesSeed } };
}
