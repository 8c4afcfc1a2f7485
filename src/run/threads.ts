import { kernelModule } from "../kernel/module.js";
import { STOPPED, type Runner, type Task, type Watch } from "./task.js";
import { Thread } from "./thread.js";

export { ThreadFailure } from "./thread.js";

/** Runs tasks in the order given, on so many threads at once. */
export class ThreadRunner implements Runner {
  private readonly working = new Set<Thread>();
  private readonly waiting: (() => void)[] = [];
  private free: number;
  private isClosed = false;

  constructor(private readonly threads: number) {
    this.free = threads;
  }

  /** Results are taken in order, so a slow task must not leave the other threads without work. */
  get width(): number {
    return 2 * this.threads;
  }

  static get isWarm(): boolean {
    return Thread.areWarm;
  }

  async run(task: Task, watch: Watch = {}): Promise<Float64Array> {
    const module = task.backend === "wasm" ? await kernelModule() : undefined;
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    let thread: Thread | undefined;
    try {
      if (this.isClosed) throw new Error(STOPPED);
      watch.signal?.throwIfAborted();
      this.working.add((thread = Thread.take()));
      return await thread.run(task, module, watch);
    } finally {
      this.working.delete(thread!);
      thread?.rest();
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const thread of this.working) thread.end(new Error(STOPPED));
  }
}
