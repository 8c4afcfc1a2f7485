import { setTimeout as sleep } from "node:timers/promises";
import type { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { InputError } from "../common/errors.js";
import type { Host } from "../host/host.js";
import { STOPPED, type Runner, type Task, type Watch } from "../run/task.js";
import { parseAddress, reasonOf, type Address } from "./address.js";
import { connect, within, type Connection } from "./connect.js";
import { Monitor } from "./monitor.js";
import {
  fromBytes,
  idOf,
  INPUT_FAULT,
  NOTICE_S,
  PREFIX,
  progressKey,
  QUEUE_NAME,
  resultKey,
  toMessage,
  withdrawnKey,
  type Message,
} from "./protocol.js";

/** Enough that a worker finds its next job waiting, whatever the network's delay. */
const TASKS_PER_THREAD = 6;
const WIDEST = 2048;
/** Asking for results, unlike listening for them, misses nothing when a connection drops. */
const POLL_MS = { least: 1, most: 16 };
/** A job that has taken this long is looked up, in case it failed or Redis lost it. */
const OVERDUE_MS = 1000;
const TIDY_WITHIN_MS = { finished: 20_000, stopped: 700 };
const KEYS_PER_COMMAND = 10_000;

interface Request extends Watch {
  task: Task;
  resolve(result: Float64Array): void;
  reject(error: Error): void;
}

interface Order {
  message: Message;
  /** A sweep or a search may ask for the same task more than once. */
  requests: Request[];
  /** When it was last known to be in the queue. */
  queuedAt?: number;
}

class QueueRunner implements Runner {
  private readonly redis: Redis;
  private readonly queue: Queue;
  private readonly monitor: Monitor;
  /** A sweep asks for far more tasks at once than Redis should hold. */
  private readonly backlog: Request[] = [];
  private readonly orders = new Map<string, Order>();
  /** The ids of all tasks that this run has queued or found done. */
  private readonly used = new Set<string>();
  private hasResumed = false;
  private isPolling = false;
  private failure: Error | undefined;

  constructor(
    { bullmq, redis }: Connection,
    private readonly address: Address,
    private readonly warn: (warning: string) => void,
  ) {
    this.redis = redis;
    this.queue = new bullmq.Queue(QUEUE_NAME, {
      connection: redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 1 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: { age: 3600 } },
    });
    // The monitor reports a lost connection, and any other fault fails a command.
    this.queue.on("error", () => {});
    this.monitor = new Monitor(redis, address, { warn, fail: (error) => this.fail(error) });
  }

  get width(): number {
    return Math.min(WIDEST, TASKS_PER_THREAD * Math.max(1, this.monitor.threads));
  }

  run(task: Task, watch?: Watch): Promise<Float64Array> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.backlog.push({ ...watch, task, resolve, reject });
      if (this.isPolling) return;
      this.poll().catch((error) => {
        const reason = reasonOf(error, this.address);
        this.fail(new Error(`Redis at ${this.address.label} failed: ${reason}.`));
      });
    });
  }

  private async poll(): Promise<void> {
    this.isPolling = true;
    let pause = POLL_MS.least;
    while (!this.failure && this.backlog.length + this.orders.size > 0) {
      this.admit();
      // In this order, a job that has just been done is not mistaken for one that was lost.
      await this.checkOverdue();
      const hasNews = await this.collect();
      await this.submit();
      if (pause === POLL_MS.most) await this.askProgress();
      pause = hasNews ? POLL_MS.least : Math.min(POLL_MS.most, 2 * pause);
      await sleep(pause);
    }
    this.isPolling = false;
  }

  private admit(): void {
    for (const request of this.backlog.splice(0, this.width - this.orders.size)) {
      const message = toMessage(request.task);
      const id = idOf(message);
      if (!this.orders.has(id)) this.orders.set(id, { message, requests: [] });
      this.orders.get(id)!.requests.push(request);
    }
  }

  private async checkOverdue(): Promise<void> {
    const now = performance.now();
    const overdue = [...this.orders].filter(([, o]) => now - (o.queuedAt ?? now) > OVERDUE_MS);
    await Promise.all(
      overdue.map(async ([id, order]) => {
        const state = await this.queue.getJobState(id);
        order.queuedAt = state === "unknown" ? undefined : now;
        const reason = state === "failed" && (await this.queue.getJob(id))?.failedReason;
        if (!reason) return;
        const error = reason.startsWith(INPUT_FAULT)
          ? new InputError(reason.slice(INPUT_FAULT.length))
          : new Error(`A job failed on the queue. ${reason}`);
        await this.queue.remove(id);
        this.orders.delete(id);
        for (const { reject } of order.requests) reject(error);
      }),
    );
  }

  /** Hands out the results that are in, each once. Says whether there were any. */
  private async collect(): Promise<boolean> {
    const orders = [...this.orders];
    if (orders.length === 0) return false;
    const results = await this.redis.mgetBuffer(orders.map(([id]) => resultKey(id)));
    orders.forEach(([id, { requests }], i) => {
      const bytes = results[i];
      if (!bytes) return;
      if (!this.used.has(id) && !this.hasResumed) {
        this.hasResumed = true;
        this.warn("Resuming from the finished batches of an earlier run.");
      }
      for (const { resolve } of requests) resolve(fromBytes(bytes));
      this.used.add(id);
      this.orders.delete(id);
    });
    return results.some(Boolean);
  }

  private async askProgress(): Promise<void> {
    const orders = [...this.orders];
    if (orders.length === 0) return;
    const fractions = await this.redis.mget(orders.map(([id]) => progressKey(id)));
    orders.forEach(([, { requests }], i) => {
      for (const { onProgress } of requests) onProgress?.(Number(fractions[i]));
    });
  }

  /** BullMQ ignores a job whose id it already has. */
  private async submit(): Promise<void> {
    const fresh = [...this.orders].filter(([, order]) => order.queuedAt === undefined);
    if (fresh.length === 0 || this.failure) return;
    for (const [id, order] of fresh) {
      order.queuedAt = performance.now();
      this.used.add(id);
    }
    await this.queue.addBulk(
      fresh.map(([jobId, { message }]) => ({ name: "task", data: message, opts: { jobId } })),
    );
  }

  private fail(error: Error): void {
    this.failure ??= error;
    const underWay = [...this.orders.values()].flatMap((order) => order.requests);
    for (const { reject } of [...underWay, ...this.backlog.splice(0)]) reject(this.failure);
  }

  /** A stopped run withdraws its jobs and keeps its results. A finished one leaves neither. */
  private async tidy(isFinished: boolean): Promise<void> {
    const withdraw = async (id: string): Promise<unknown> =>
      (await this.queue.remove(id)) || this.redis.set(withdrawnKey(id), 1, "EX", NOTICE_S);
    await Promise.all([...this.orders.keys()].map(withdraw));
    const keys = isFinished ? [...this.used].map(resultKey) : [];
    while (keys.length > 0) await this.redis.unlink(keys.splice(-KEYS_PER_COMMAND));
    await this.queue.close();
  }

  async close(isFinished: boolean): Promise<void> {
    this.fail(new Error(STOPPED));
    this.monitor.stop();
    const limit = isFinished ? TIDY_WITHIN_MS.finished : TIDY_WITHIN_MS.stopped;
    if (!(await within(limit, this.tidy(isFinished))) && isFinished)
      this.warn("The run's results could not be removed from Redis. They expire in a week.");
    this.redis.disconnect();
  }
}

export const openQueue: Host["openQueue"] = async (url, { signal, warn }) => {
  const address = parseAddress(url);
  return new QueueRunner(await connect(address, signal), address, warn);
};
