// The kernel checks no bounds, so a worker checks every job before the kernel sees it.
import * as z from "zod/mini";
import { show } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import {
  APPROXIMATIONS,
  groupCount,
  GROUPINGS,
  LAYOUTS,
  MEASURES,
  valuesPerGroup,
  type Job,
  type JobTier,
} from "../kernel/job.js";
import type { Task } from "../run/task.js";
import { between, check, flag, keys, list, oneOf, pathText, whole } from "../common/checks.js";
import { BUILD, fromBytes, idOf } from "./protocol.js";

/** Far above what a client asks of one task. They bound a worker's time and memory. */
const MOST = { values: 2 ** 24, trials: 1e8, batchSize: 2 ** 20, reuse: 1e6 };

const number = z.number({ error: "must be a number." });
const size = between(0, Number.MAX_VALUE);
const share = between(0, 1);
const tierIndex = whole(-1, LIMITS.tiers - 1);
const seed = whole(0, Number.MAX_SAFE_INTEGER);
const box = list(number, 0, 5).check(
  z.refine(({ length }) => length % 5 === 0, "must hold five numbers or none."),
);

const tier: z.ZodMiniType<JobTier> = keys({
  intensity: size,
  heightSquared: size,
  shadowing: size,
  interfering: share,
  activity: share,
  layout: oneOf(LAYOUTS),
  minDistance: size,
  dispersion: number,
  mutedBy: tierIndex,
  muteRadius: size,
  forced: flag(),
  liveShare: between(-1, 1),
  regionStride: whole(1, Number.MAX_SAFE_INTEGER),
  // The thesis's approximation adds a breakpoint.
  betas: list(between(0, LIMITS.exponent), 1, LIMITS.slopes + 1),
  breaks: list(number, 0, LIMITS.slopes),
  intercepts: z.array(number),
  ranks: z.array(number),
  sites: list(number, 0, MOST.values),
}).check(
  z.refine(
    ({ betas, breaks, intercepts, ranks }) =>
      [breaks.length + 1, intercepts.length, ranks.length].every((n) => n === betas.length),
    "must have an intercept and a rank for each slope, and a break between each two.",
  ),
  z.refine(
    ({ layout, sites, intensity }) =>
      layout === "fixed" ? sites.length > 0 && sites.length % 2 === 0 : intensity > 0,
    "must have stations.",
  ),
);

const job: z.ZodMiniType<Job> = keys({
  noise: size,
  reuse: whole(1, MOST.reuse),
  maxSinr: flag(),
  measure: oneOf(MEASURES),
  grouping: oneOf(GROUPINGS),
  approximation: oneOf(APPROXIMATIONS),
  counting: flag(),
  thresholds: list(size, 0, MOST.values),
  levels: list(size, 0, MOST.values),
  userDensity: size,
  clusterTier: tierIndex,
  clusterShare: share,
  clusterSpread: size,
  area: box,
  place: box,
  tiers: list(tier, 1, LIMITS.tiers),
}).check(
  z.refine(
    ({ tiers, clusterTier }) => clusterTier < tiers.length && tiers.every((t, k) => t.mutedBy < k),
    "must refer only to tiers that it has.",
  ),
);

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
    keys({ kind: z.literal("serve"), ...wasmOnly, users }),
  ],
  { error: "must be a task of kind analyse, simulate, draw or serve." },
);

function checkSize(task: Task): void {
  const values = groupCount(task.job) * (1 + valuesPerGroup(task.job));
  if (task.kind !== "serve" && values > MOST.values)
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
  checkSize(checked);
  if (id !== idOf(data)) throw new Error("Its id is not the hash of its data.");
  return checked;
}
