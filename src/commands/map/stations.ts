import { InputError } from "../../common/errors.js";
import { LIMITS } from "../../common/limits.js";
import { lossOf, type Job } from "../../kernel/job.js";
import type { Network } from "../../plan/network.js";
import type { Session } from "../../run/session.js";

interface Station {
  /** Its tier's place in the job. */
  k: number;
  x: number;
  y: number;
  muted: boolean;
}

/** Drawn stations reach this many times as far as the map's corners, and this many a tier. */
const MARGIN = 2;
const LEAST_STATIONS = 50;

/** How far to draw random tiers. Beyond that they count as their mean interference. */
export function drawingRadius({ job: { tiers } }: Network, cornerM: number): number {
  const random = tiers.filter((tier) => tier.intensity > 0);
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

/** One draw of the network, and a job that has its transmitting stations as fixed tiers. */
export async function drawStations(
  session: Session,
  network: Network,
  seed: number,
  radius: number,
): Promise<{ stations: Station[]; job: Job; kept: number[] }> {
  const { job, ground, order } = network;
  const stations: Station[] = [];
  const place = job.place.length > 0 ? [0, 0, 0, 0, 0] : [];
  const drawn = await session.run({
    kind: "draw",
    backend: "wasm",
    job: { ...job, place, clusterTier: -1 },
    seed,
    radius,
  });
  const counts = job.tiers.map(() => 0);
  for (let at = job.tiers.length; at < drawn.length; at += 4) {
    const [k, i] = [drawn[at], counts[drawn[at]]++];
    // Sites come back in their order, but rounded to float32.
    const { sites } = job.tiers[k];
    const [x = drawn[at + 1], y = drawn[at + 2]] = [sites[i], sites[sites.length / 2 + i]];
    stations.push({ k, x, y, muted: !drawn[at + 3] });
  }

  // The job lacks the sites that other sites always mute, but the map shows them.
  for (const [k, { sites }] of job.tiers.entries()) {
    const all = ground?.positions[order[k]];
    if (!all || all.length === sites.length) continue;
    const inJob = new Set(
      sites.slice(0, sites.length / 2).map((x, i) => `${x},${sites[sites.length / 2 + i]}`),
    );
    for (let i = 0; i < all.length; i += 2)
      if (!inJob.has(`${all[i]},${all[i + 1]}`))
        stations.push({ k, x: all[i], y: all[i + 1], muted: true });
  }

  const live = job.tiers.map((_, k) =>
    stations.filter((station) => station.k === k && !station.muted),
  );
  const kept = [...job.tiers.keys()].filter((k) => live[k].length > 0);
  const tiers = kept.map((k, i) => {
    const mutedBy = kept.indexOf(job.tiers[k].mutedBy);
    return {
      ...job.tiers[k],
      layout: "fixed" as const,
      sites: [...live[k].map(({ x }) => x), ...live[k].map(({ y }) => y)],
      mutedBy,
      forced: mutedBy >= 0 && job.tiers[k].forced,
      regionStride: kept
        .slice(0, i)
        .reduce((stride, j) => stride * lossOf(job.tiers[j]).betas.length, 1),
    };
  });
  return {
    stations,
    job: {
      ...job,
      noise: job.noise + drawn.subarray(0, job.tiers.length).reduce((a, b) => a + b),
      clusterTier: -1,
      tiers,
    },
    kept,
  };
}
