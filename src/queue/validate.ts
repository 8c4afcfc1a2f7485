// The kernel checks no bounds, so a worker checks every job before the kernel sees it.
import * as z from "zod/mini";
import { show } from "../common/errors.js";
import type { Field } from "../kernel/field.js";
import { groupCount, jobRecord, valuesPerGroup, type Job } from "../kernel/job.js";
import type { Task } from "../run/task.js";
import { between, check, flag, keys, list, oneOf, pathText, whole } from "../common/checks.js";
import { flawOf } from "./flaws.js";
import { BUILD, fromBytes, idOf } from "./protocol.js";

/** Far above what a client asks of one task. They bound a worker's time and memory. */
const MOST = { values: 2 ** 24, trials: 1e8, batchSize: 2 ** 20 };

const size = between(0, Number.MAX_VALUE);
const seed = whole(0, Number.MAX_SAFE_INTEGER);

function checkOf(field: Field): z.ZodMiniType {
  switch (field.kind) {
    case "real":
      return between(field.least, field.most);
    case "whole":
      return whole(field.least, field.most);
    case "reals":
      return list(between(field.least, field.most), 0, MOST.values);
    case "flag":
      return flag();
    case "choice":
      return oneOf(field.values);
    case "record":
      return keys(
        Object.fromEntries(Object.entries(field.fields).map(([key, of]) => [key, checkOf(of)])),
      );
    case "records":
      return list(checkOf(field.of), field.least, field.most);
    case "optional":
      return z.nullable(checkOf(field.of));
  }
}

const job = checkOf(jobRecord) as z.ZodMiniType<Job>;

const places = z.array(whole(0, MOST.values));
const base = { backend: oneOf(["wasm", "js"]), job };
const wasmOnly = { backend: oneOf(["wasm"]), job };
const users = z.pipe(
  z
    .string({ error: "must be base64." })
    .check(
      z.refine(
        (text) => Buffer.from(text, "base64").length % 16 === 0,
        "must hold pairs of numbers.",
      ),
    ),
  z.transform((text: string) => fromBytes(Buffer.from(text, "base64"))),
);

const task: z.ZodMiniType<Task> = z.discriminatedUnion(
  "kind",
  [
    keys({ kind: z.literal("analyse"), ...base }),
    keys({
      kind: z.literal("simulate"),
      ...base,
      ratios: z.array(keys({ of: places, over: z.optional(places), isAside: z.optional(flag()) })),
      seed,
      firstBatch: whole(0, 2 ** 32),
      batchSize: whole(1, MOST.batchSize),
      trials: whole(1, MOST.trials),
    }),
    keys({ kind: z.literal("draw"), ...wasmOnly, seed, radius: size }),
    keys({ kind: z.literal(["serve", "predict"]), ...wasmOnly, users }),
  ],
  { error: "must be a task of kind analyse, simulate, draw, serve or predict." },
);

function checkSize(task: Task): void {
  const values = groupCount(task.job) * (1 + valuesPerGroup(task.job)) + task.job.extras;
  if (!("users" in task) && values > MOST.values)
    throw new Error(`task.job asks for ${values} values, but the limit is ${MOST.values}.`);
  const isOutside = (place: number): boolean => place >= values;
  if (
    task.kind === "simulate" &&
    task.ratios.some((r) => [r.of, r.over ?? []].flat().some(isOutside))
  )
    throw new Error(`task.ratios reach beyond the job's ${values} values.`);
}

/** The task in a job's data, or an error that says why it is refused. */
export function taskOf(id: string, data: unknown): Task {
  const given = (data ?? {}) as { build?: unknown; task?: unknown };
  if (given.build !== BUILD) {
    throw new Error(
      `It is from the kernel build ${show(given.build)}, but this worker's is "${BUILD}". Install the same hetcov on every machine.`,
    );
  }
  const checked = check(task, given.task, (path) => pathText(["task", ...path]));
  const flaw = flawOf(checked.job);
  if (flaw) throw new Error(`task.job ${flaw}`);
  checkSize(checked);
  if (id !== idOf(data)) throw new Error("Its id is not the hash of its data.");
  return checked;
}
