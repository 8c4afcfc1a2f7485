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

type Flatten = (value: never, out: Field[]) => void;

/** Reads a description once, since a walk over it for each job costs a tenth of an analysis. */
function flattener(field: Description): Flatten {
  if (field.kind === "record") {
    const names = Object.keys(field.fields);
    const parts = Object.values(field.fields).map(flattener);
    return (value, out) => {
      for (let i = 0; i < names.length; i++) parts[i](value[names[i]], out);
    };
  }
  if (field.kind === "records" || field.kind === "optional") {
    const flattenEntry = flattener(field.of);
    return (value, out) => {
      const entries: never[] = field.kind === "records" ? value : value ? [value] : [];
      out.push(entries.length);
      for (const entry of entries) flattenEntry(entry, out);
    };
  }
  if (field.kind === "choice") return (value, out) => out.push(field.values.indexOf(value));
  return (value, out) => out.push(value);
}

const flattenJob = flattener(jobRecord);

/** A job's fields in the order of its description, which is the one the kernel reads them in. */
export function fieldsOf(job: Job): Field[] {
  const out: Field[] = [];
  flattenJob(job as never, out);
  out.push(groupCount(job), 1 + valuesPerGroup(job));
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
    if (typeof field === "object") for (let i = 0; i < field.length; i++) out[at++] = field[i];
  }
}
