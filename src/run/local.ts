// Short work runs on the caller's thread, where nothing has to start. Long work moves to worker
// threads, because only there can it be stopped, and tell its progress, midway through a task.
import { host } from "#host";
import { breathe } from "../common/pause.js";
import { kernelModule } from "../kernel/module.js";
import { execute } from "./execute.js";
import { STOPPED, type Runner, type Task, type Watch } from "./task.js";
import type * as Threads from "./threads.js";

/** No task holds the caller's thread longer than this. */
const LONGEST_INLINE_MS = 400;
/** After this long, a task's own progress tells whether it would. */
const FORECAST_TASK_AFTER_MS = 60;
/**
 * Unless told how many, threads join in when the work has run so long and so much is left.
 * New ones take about 50 ms to start, and an earlier forecast is mostly the time to warm up.
 */
const WORTH_THREADS = { cold: { afterMs: 40, leftMs: 200 }, warm: { afterMs: 2, leftMs: 20 } };

const TOO_LONG = Symbol("too long");

let loaded: typeof Threads | undefined;

function impatience(): (fraction: number) => void {
  let start: number | undefined;
  return (fraction) => {
    const now = performance.now();
    const elapsed = now - (start ??= now);
    const forecast = elapsed > FORECAST_TASK_AFTER_MS && fraction > 0 ? elapsed / fraction : 0;
    if (Math.max(elapsed, forecast) > LONGEST_INLINE_MS) throw TOO_LONG;
  };
}

export class LocalRunner implements Runner {
  private readonly started = performance.now();
  private pool: Promise<Runner> | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private canUseThreads = true;
  private isClosed = false;
  private widen!: () => void;
  widening: Promise<void> | undefined = new Promise((resolve) => (this.widen = resolve));

  /** `threads` is undefined where the caller leaves the choice open. */
  constructor(
    private readonly threads: number | undefined,
    private readonly secondsLeft: () => number,
  ) {}

  private get size(): number {
    return this.threads ?? host.cores();
  }

  get width(): number {
    return this.pool ? 2 * this.size : 1;
  }

  private get wantsThreads(): boolean {
    if (this.threads) return this.threads > 1;
    const { afterMs, leftMs } = WORTH_THREADS[loaded?.ThreadRunner.isWarm ? "warm" : "cold"];
    const isLong = performance.now() - this.started > afterMs && 1000 * this.secondsLeft() > leftMs;
    return isLong && this.size > 1;
  }

  private startPool(): void {
    this.pool = import("./threads.js").then((threads) => {
      loaded = threads;
      return new threads.ThreadRunner(this.size);
    });
    this.widening = undefined;
    this.widen();
  }

  async run(task: Task, watch?: Watch): Promise<Float64Array> {
    const inline = this.turn.then(() => this.runInline(task));
    this.turn = inline.catch(() => {});
    const result = await inline;
    if (result) return result;
    try {
      return await (await this.pool!).run(task, watch);
    } catch (error) {
      if (this.size > 1 || !(loaded && error instanceof loaded.ThreadFailure)) throw error;
      // One thread was asked for, and that must work where no worker may start.
      this.canUseThreads = false;
      return this.run(task, watch);
    }
  }

  /** Undefined if the task is for the pool. */
  private async runInline(task: Task): Promise<Float64Array | undefined> {
    if (!this.pool || !this.canUseThreads) await breathe();
    if (this.isClosed) throw new Error(STOPPED);
    if (!this.pool && this.wantsThreads) this.startPool();
    if (this.pool && this.canUseThreads) return undefined;
    const module = task.backend === "wasm" ? await kernelModule() : undefined;
    try {
      return await execute(task, module, this.canUseThreads ? impatience() : () => {});
    } catch (error) {
      if (error !== TOO_LONG) throw error;
      if (this.isClosed) throw new Error(STOPPED, { cause: error });
      this.startPool();
      return undefined;
    }
  }

  async close(isFinished: boolean): Promise<void> {
    this.isClosed = true;
    await (await this.pool)?.close(isFinished);
  }
}
