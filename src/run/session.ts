import { host } from "#host";
import { kernelModule } from "../kernel/module.js";
import { pause } from "../common/pause.js";
import { Forecast, type Progress } from "./forecast.js";
import { LocalRunner } from "./local.js";
import type { BackendName, Runner, Task } from "./task.js";

export type { Progress };

/** Where and how work runs. None of it changes the digits of a result. */
export interface RunOptions {
  /** Default: every core, once the work proves big enough to gain. */
  threads?: number;
  /** The Redis URL of a queue that `hetcov worker` processes serve. Node only. */
  queue?: string;
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** Hears each warning as it arises. The result lists them too, but for a queue's. */
  onWarning?: (warning: string) => void;
}

/** One call's work: its runner, its progress and its warnings. */
export class Session {
  readonly warnings: string[] = [];
  private runner: Runner | undefined;
  private forecast = new Forecast();
  private fraction = 0;

  constructor(private readonly options: RunOptions) {}

  warn(warning: string): void {
    if (this.warnings.includes(warning)) return;
    this.warnings.push(warning);
    this.options.onWarning?.(warning);
  }

  async chooseBackend(asked: BackendName = "wasm"): Promise<BackendName> {
    if (asked === "js" || (await kernelModule())) return asked;
    this.warn("WebAssembly SIMD is not available here, so the slower JavaScript backend is used.");
    return "js";
  }

  /** Opens the runner, does the work, and leaves nothing running, whatever happens. */
  async perform<T>(work: () => Promise<T>): Promise<T> {
    const { signal, queue, threads } = this.options;
    signal?.throwIfAborted();
    this.runner = queue
      ? await host.openQueue(queue, {
          signal,
          warn: (warning) => this.options.onWarning?.(warning),
        })
      : new LocalRunner(threads, () => this.forecast.roughSecondsLeft(this.fraction));
    this.forecast = new Forecast();
    let stop = (): void => {};
    const aborted = new Promise<never>((_, reject) => (stop = () => reject(signal!.reason)));
    signal?.addEventListener("abort", stop);
    let isFinished = false;
    let result: T;
    try {
      signal?.throwIfAborted();
      result = await Promise.race([work(), aborted]);
      this.advance(1);
      await this.breathe();
      isFinished = true;
    } finally {
      signal?.removeEventListener("abort", stop);
      await this.runner.close(isFinished);
    }
    signal?.throwIfAborted();
    return result;
  }

  /** For long loops outside the kernel: now and then lets an abort in, and throws it. */
  breathe(): Promise<void> {
    return pause(this.options.signal);
  }

  /** `advance` hears each further part of the task that is done. The parts add up to 1. */
  async run(task: Task, advance?: (part: number) => void): Promise<Float64Array> {
    this.options.signal?.throwIfAborted();
    let done = 0;
    const onProgress = (fraction: number): void => {
      // A task that is started again, or that refines its answer, goes over old ground.
      if (!(fraction > done && fraction <= 1)) return;
      advance?.(fraction - done);
      done = fraction;
    };
    const result = await this.runner!.run(task, { onProgress });
    onProgress(1);
    return result;
  }

  /** Starts as many items as the runner has room for, and takes their results in order. */
  async inOrder<T>(
    count: number,
    start: (i: number) => Promise<T>,
    take: (result: T, i: number) => void,
  ): Promise<void> {
    const pending: Promise<T>[] = [];
    const fill = (taken: number): void => {
      while (taken + pending.length < count && pending.length < Math.max(1, this.runner!.width)) {
        const promise = start(taken + pending.length);
        // A failure is thrown when its turn comes, and must not count as unhandled before.
        promise.catch(() => {});
        pending.push(promise);
      }
    };
    for (let i = 0; i < count; i++) {
      fill(i);
      const { widening } = this.runner!;
      if (widening && i + pending.length < count) {
        await Promise.race([pending[0], widening]);
        fill(i);
      }
      take(await pending.shift()!, i);
    }
  }

  /** Counts a fraction of the whole as done. */
  advance(fraction: number): void {
    this.fraction = Math.min(1, this.fraction + fraction);
    this.options.onProgress?.(this.forecast.at(this.fraction));
  }
}
