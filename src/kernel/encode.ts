import {
  APPROXIMATIONS,
  groupCount,
  GROUPINGS,
  LAYOUTS,
  MEASURES,
  valuesPerGroup,
  type Job,
} from "./job.js";

export type Field = number | boolean | ArrayLike<number>;

/** A job's fields in the order in which assembly/model reads them. */
export function fieldsOf(job: Job): Field[] {
  return [
    job.noise,
    job.reuse,
    job.maxSinr,
    MEASURES.indexOf(job.measure),
    GROUPINGS.indexOf(job.grouping),
    APPROXIMATIONS.indexOf(job.approximation),
    job.counting,
    groupCount(job),
    1 + valuesPerGroup(job),
    job.thresholds,
    job.levels,
    job.userDensity,
    job.clusterTier,
    job.clusterShare,
    job.clusterSpread,
    job.area,
    job.place,
    job.tiers.length,
    ...job.tiers.flatMap((tier) => [
      tier.intensity,
      tier.heightSquared,
      tier.shadowing,
      tier.interfering,
      tier.activity,
      LAYOUTS.indexOf(tier.layout),
      tier.minDistance,
      tier.dispersion,
      tier.mutedBy,
      tier.muteRadius,
      tier.forced,
      tier.liveShare,
      tier.regionStride,
      tier.betas,
      [...tier.breaks, Infinity],
      tier.intercepts,
      tier.ranks,
      tier.sites,
    ]),
  ];
}

/** Writes fields into the array that `allocate` gives. A list goes as its length, then its items. */
export function encode(fields: Field[], allocate: (length: number) => Float64Array): void {
  let length = fields.length;
  for (const field of fields) if (typeof field === "object") length += field.length;
  const out = allocate(length);
  let at = 0;
  for (const field of fields) {
    out[at++] = typeof field === "object" ? field.length : Number(field);
    if (typeof field !== "object") continue;
    out.set(field, at);
    at += field.length;
  }
}
