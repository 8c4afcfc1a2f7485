import type { Job } from "../../kernel/job.js";
import { fromDb } from "../split.js";

export interface Quantity {
  /** The values that are searched, in dB or dBm: first the usual ones, and then all. */
  usualDb: [number, number];
  limitsDb: [number, number];
  /** The job whose values are the shares of users above these, or for a loss below them. */
  job(job: Job, valuesDb: number[]): Job;
  isLoss?: boolean;
}

/** A tier's threshold offset is no part of its users' SINR. */
function sinrJob(job: Job, valuesDb: number[]): Job {
  const tiers = job.tiers.map((tier) => ({ ...tier, thresholdScale: 1 }));
  return { ...job, tiers, thresholds: valuesDb.map(fromDb) };
}

function withoutNoise({ tiers, uplink, ...job }: Job): Job {
  return {
    ...job,
    noise: 0,
    tiers: tiers.map((tier) => ({ ...tier, bandNoise: 0 })),
    uplink: uplink && { ...uplink, noise: 0 },
  };
}

const ratio = { usualDb: [-40, 60], limitsDb: [-120, 120] } satisfies Partial<Quantity>;

export const QUANTITIES = {
  sinr: { ...ratio, job: sinrJob },
  sir: { ...ratio, job: (job, valuesDb) => sinrJob(withoutNoise(job), valuesDb) },
  power: {
    usualDb: [-160, 0],
    limitsDb: [-600, 400],
    job: (job, valuesDb) => ({ ...job, measure: "power", cutoffs: valuesDb.map(fromDb) }),
  },
  "coupling-loss": {
    usualDb: [40, 200],
    limitsDb: [-400, 600],
    job: (job, valuesDb) => ({
      ...job,
      measure: "coupling",
      cutoffs: valuesDb.map((db) => fromDb(-db)),
    }),
    isLoss: true,
  },
} satisfies Record<string, Quantity>;
