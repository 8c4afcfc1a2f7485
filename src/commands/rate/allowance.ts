// What bands, fractional reuse and blanking leave to each user, and how the notes say so.
import { groupCount, type Job } from "../../kernel/job.js";
import type { Network } from "../../plan/network.js";
import { carrierOf } from "../../scenario/defaults.js";

export function hasEdgeUsers({ fractionalReuse, blankedTier }: Job): boolean {
  return fractionalReuse !== null || blankedTier >= 0;
}

/** For each of the job's groups, the part of its channel or of the time that its users may use. */
export function allowancesOf({ scenario }: Network, job: Job): number[] {
  const blank = job.blankedTier < 0 ? 0 : scenario.blanking!.share;
  const edge = job.fractionalReuse ? 1 / job.fractionalReuse.reuse : blank;
  return Array.from({ length: groupCount(job) }, (_, i) =>
    i < job.tiers.length ? 1 - blank : edge,
  );
}

/** Of each of the job's tiers. Undefined unless all have one. */
export function bandwidthsOf({ scenario, order }: Network): number[] | undefined {
  const widths = order.map((i) => carrierOf(scenario, scenario.tiers[i]).bandwidthHz);
  return widths.includes(undefined) ? undefined : (widths as number[]);
}

/** They quote no value, so that a sweep or a search gives each of them once. */
export function allowanceNotes({ job }: Network): string[] {
  const notes = [
    "spectralEfficiency is per Hz of the user's own channel. The band and area figures, and rates, are divided by the reuse.",
  ];
  if (job.tiers.some(({ band }) => band > 0))
    notes.push(
      "Each tier's efficiency is per Hz of its own band, and its rates use that band's width.",
    );
  if (job.fractionalReuse) {
    notes.push(
      "fractionalReuse costs spectrum: an edge user gets 1/edgeReuse of the bandwidth that another user of its cell gets. That is charged in the band and area figures, and in rates.",
    );
  }
  if (job.blankedTier >= 0) {
    notes.push(
      "blanking costs time: a cell's edge users share the blank time, and its other users share the rest. That is charged in the band and area figures, and in rates.",
    );
  }
  return notes;
}
