import { kernelModule } from "../kernel/module.js";
import { execute } from "./execute.js";
import type { Runner, Task } from "./task.js";

/** Inline work lets timers and signals in this often. */
const BREATH_MS = 25;

function breathe(): Promise<void> {
  return new Promise((resolve) => (globalThis.setImmediate ?? setTimeout)(resolve));
}

/** Runs tasks on this thread until `wantsThreads` says so, and on a pool from then on. */
export class LocalRunner implements Runner {
  private pool: Promise<Runner> | undefined;
  private turn: Promise<unknown> = Promise.resolve();
  private breathed: number = performance.now();
  private isClosed = false;

  constructor(
    private readonly threads: number,
    private readonly wantsThreads: () => boolean,
  ) {}

  get width(): number {
    return this.pool ? 2 * this.threads : 1;
  }

  async run(task: Task): Promise<Float64Array> {
    const inline = this.turn.then(() => this.runInline(task));
    this.turn = inline.catch(() => {});
    return (await inline) ?? (await this.pool!).run(task);
  }

  /** Undefined if the task is for the pool. */
  private async runInline(task: Task): Promise<Float64Array | undefined> {
    if (!this.pool && performance.now() - this.breathed > BREATH_MS) {
      await breathe();
      this.breathed = performance.now();
    }
    if (this.isClosed) throw new Error("The run has been stopped.");
    if (!this.pool && this.threads > 1 && this.wantsThreads()) {
      this.pool = import("./threads.js").then(({ threadRunner }) => threadRunner(this.threads));
    }
    return this.pool
      ? undefined
      : execute(task, task.backend === "wasm" ? await kernelModule() : undefined);
  }

  async close(isFinished: boolean): Promise<void> {
    this.isClosed = true;
    await (await this.pool)?.close(isFinished);
  }
}
