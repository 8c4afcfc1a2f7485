import { record, whole, type Field as Description } from "./field.js";
import { groupCount, jobRecord, valuesPerGroup, type Job } from "./job.js";

export type Field = number | boolean | ArrayLike<number>;

/** A job as the kernel reads it: with the shape of its result. */
export const encodedJob = record("Job", {
  ...jobRecord.fields,
  groups: whole(1, Infinity),
  /** Numbers in the result for each group: its share, then the measure's values. */
  stride: whole(1, Infinity),
});

function flatten(field: Description, value: unknown, out: Field[]): void {
  if (field.kind === "record") {
    for (const name in field.fields)
      flatten(field.fields[name], (value as Record<string, unknown>)[name], out);
  } else if (field.kind === "records" || field.kind === "optional") {
    const entries = field.kind === "records" ? (value as unknown[]) : value ? [value] : [];
    out.push(entries.length);
    for (const entry of entries) flatten(field.of, entry, out);
  } else {
    out.push(field.kind === "choice" ? field.values.indexOf(value as string) : (value as Field));
  }
}

/** A job's fields in the order of its description, which is the one the kernel reads them in. */
export function fieldsOf(job: Job): Field[] {
  const out: Field[] = [];
  flatten(encodedJob, { ...job, groups: groupCount(job), stride: 1 + valuesPerGroup(job) }, out);
  return out;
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
