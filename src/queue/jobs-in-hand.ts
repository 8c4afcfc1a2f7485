// A worker's jobs, from taking one to storing its result or giving it up.
import { setTimeout as sleep } from "node:timers/promises";
import type { Job } from "bullmq";
import { InputError } from "../common/errors.js";
import type { Runner, Task } from "../run/task.js";
import type { Connection } from "./connect.js";
import {
  INPUT_FAULT,
  KEEP_RESULTS_S,
  NOTICE_S,
  progressKey,
  resultKey,
  toBytes,
  withdrawnKey,
} from "./protocol.js";
import { taskOf } from "./validate.js";

/** A worker that is told to end hands back a job that needs longer than this. */
const FINISH_WITHIN_S = 30;
/** A job that lasts says how far it is, and asks whether it is still wanted, this often. */
const NOTICE_EVERY_MS = 300;
const LOOK_EVERY_MS = 20;

interface Held {
  stop(reason: "withdrawn" | "handed back"): void;
  /** Known once it has run for a moment. */
  secondsLeft?: number;
}

function accept({ id, data }: Job): Task {
  try {
    return taskOf(id!, data);
  } catch (error) {
    throw new Error(`The worker refused it. ${(error as Error).message}`, { cause: error });
  }
}

export class JobsInHand {
  private readonly held = new Set<Held>();

  constructor(
    private readonly runner: Runner,
    private readonly connection: Connection,
  ) {}

  get count(): number {
    return this.held.size;
  }

  /** Says whether the job was computed. */
  async perform(job: Job, token: string | undefined): Promise<boolean> {
    const { redis, bullmq } = this.connection;
    let result: Float64Array;
    try {
      result = await this.compute(job.id!, accept(job));
    } catch (error) {
      if (error === "withdrawn") return false;
      if (error !== "handed back")
        throw error instanceof InputError ? new Error(INPUT_FAULT + error.message) : error;
      await job.moveToWait(token);
      throw new bullmq.WaitingError();
    }
    // If another worker has done it meanwhile, its run may be over and have cleaned up.
    if (await redis.exists(`${job.queueQualifiedName}:${job.id}`))
      await redis.set(resultKey(job.id!), toBytes(result), "EX", KEEP_RESULTS_S);
    return true;
  }

  private async compute(id: string, task: Task): Promise<Float64Array> {
    const { redis } = this.connection;
    const controller = new AbortController();
    const held: Held = { stop: (reason) => controller.abort(reason) };
    let first: { fraction: number; at: number } | undefined;
    let done = 0;
    function onProgress(fraction: number): void {
      const at = performance.now();
      done = fraction;
      if (!first) first = { fraction, at };
      else if (fraction > first.fraction)
        held.secondsLeft = ((1 - fraction) * (at - first.at)) / (fraction - first.fraction) / 1000;
    }
    async function notice(): Promise<void> {
      if (done > 0) await redis.set(progressKey(id), done, "EX", NOTICE_S);
      if (await redis.getdel(withdrawnKey(id))) held.stop("withdrawn");
    }
    const timer = setInterval(() => {
      // The worker reports a lost connection.
      if (redis.status === "ready") notice().catch(() => {});
    }, NOTICE_EVERY_MS);
    this.held.add(held);
    try {
      return await this.runner.run(task, { onProgress, signal: controller.signal });
    } finally {
      clearInterval(timer);
      this.held.delete(held);
      if (done > 0) redis.unlink(progressKey(id)).catch(() => {});
    }
  }

  /** Waits for the jobs that will be done soon, and hands back the others. */
  async finish(hurry: AbortSignal): Promise<void> {
    const start = performance.now();
    while (this.held.size > 0) {
      const allowedS = FINISH_WITHIN_S - (performance.now() - start) / 1000;
      const jobs = [...this.held];
      // Those that wait their turn behind a long job are likely to be as long.
      const isLate = hurry.aborted || jobs.some(({ secondsLeft = 0 }) => secondsLeft > allowedS);
      for (const { stop, secondsLeft = Infinity } of isLate ? jobs : [])
        if (hurry.aborted || secondsLeft > allowedS) stop("handed back");
      await sleep(LOOK_EVERY_MS);
    }
  }
}
