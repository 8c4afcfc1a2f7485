import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { kernelModule } from "../kernel/module.js";
import { ThreadRunner } from "../run/threads.js";
import { parseAddress, reasonOf } from "./address.js";
import { connect, within } from "./connect.js";
import { JobsInHand } from "./jobs-in-hand.js";
import { BUILD, PREFIX, QUEUE_NAME } from "./protocol.js";
import { entryFor, HEARTBEAT_MS, signIn, signOut } from "./roster.js";

interface WorkerOptions {
  threads: number;
  /** Ends the work, once the jobs in hand are done. */
  signal: AbortSignal;
  /** After that, hands back those that are not done yet. */
  hurry: AbortSignal;
  log(kind: "worker" | "warning", message: string): void;
}

/** A dead worker's job is handed on within 4 s. Locks can be short as tasks run on other threads. */
const RECOVERY = {
  lockDuration: 3000,
  lockRenewTime: 1000,
  stalledInterval: 1000,
  maxStalledCount: 10,
  runRetryDelay: 1000,
};
/** For a Redis that has stopped answering. */
const LEAVE_WITHIN_MS = 2000;
/** While there is work, the count of batches is logged once in this many heartbeats. */
const LOG_EVERY = 10;

/** Does the queue's jobs until the signal aborts. It outlasts a Redis that goes and comes back. */
export async function serveQueue(url: string, options: WorkerOptions): Promise<void> {
  const { threads, signal, hurry, log } = options;
  const address = parseAddress(url);
  if (!(await kernelModule()))
    throw new Error("A worker needs WebAssembly SIMD, which is not available here.");
  const { bullmq, redis } = await connect(address, signal);
  const runner = new ThreadRunner(threads);
  const jobs = new JobsInHand(runner, { bullmq, redis });
  const worker = new bullmq.Worker(QUEUE_NAME, (job, token) => jobs.perform(job, token), {
    ...RECOVERY,
    connection: redis,
    prefix: PREFIX,
    concurrency: runner.width,
  });

  // A fault that lasts is raised again at every retry, but is worth one line.
  const faults = new Set<string>();
  function report(error: unknown): void {
    const reason = reasonOf(error, address);
    if (!faults.has(reason) && !signal.aborted)
      log("warning", `Redis at ${address.label}: ${reason}. Carrying on.`);
    faults.add(reason);
  }
  redis.on("ready", () => {
    faults.clear();
    log("worker", `Connected to ${address.label} again.`);
  });
  let [done, logged] = [0, 0];
  worker.on("error", report).on("completed", (_, isDone) => isDone && done++);
  worker.on("failed", (job, error) =>
    log("warning", `Job ${job?.id}: ${reasonOf(error, address)}.`),
  );
  worker.on("stalled", (id) => log("warning", `Job ${id} lost its worker, and is queued again.`));

  const entry = entryFor(threads);
  async function beat(): Promise<void> {
    await signIn(redis, entry).catch(report);
    log("worker", `Ready on ${address.label} with ${threads} threads, kernel build ${BUILD}.`);
    for (let count = 1; ; count++) {
      await sleep(HEARTBEAT_MS, undefined, { ref: false });
      if (signal.aborted) return;
      await signIn(redis, entry).catch(report);
      if (count % LOG_EVERY > 0 || done === logged) continue;
      log("worker", `${(logged = done)} batches done.`);
    }
  }
  void beat();

  if (!signal.aborted) await once(signal, "abort");
  const left = Promise.allSettled([signOut(redis, entry), worker.close()]);
  if (jobs.count > 0)
    log("worker", "Finishing the batches in hand. A second signal hands them back at once.");
  await jobs.finish(hurry);
  await within(LEAVE_WITHIN_MS, left);
  redis.disconnect();
  await runner.close();
  log("worker", `Stopped, with ${done} batches done.`);
}
