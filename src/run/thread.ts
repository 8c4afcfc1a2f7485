// One worker thread. Between tasks it rests, still warm, without keeping the process alive.
import source from "#embedded/worker";
import { host } from "#host";
import { InputError } from "../common/errors.js";
import type { Reply, Task, Watch } from "./task.js";

/** A thread that has rested this long ends, and gives back its memory. */
const REST_MS = 10_000;

const resting: Thread[] = [];

export class ThreadFailure extends Error {
  constructor(cause: unknown) {
    const reason = (cause as Error).message.split("\n")[0].replace(/\.$/, "");
    super(
      `A worker thread could not start, or died. ${reason}. Set threads to 1 to run without workers.`,
      { cause },
    );
  }
}

export class Thread {
  private readonly worker = host.startThread(source, {
    message: (reply) => this.hear?.(reply as Reply),
    failure: (cause) => this.end(new ThreadFailure(cause)),
  });
  private hear: ((reply: Reply) => void) | undefined;
  private fail: ((error: unknown) => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isOver = false;

  /** The thread that worked last, or else a new one. */
  static take(): Thread {
    try {
      return resting.pop() ?? new Thread();
    } catch (cause) {
      throw new ThreadFailure(cause);
    }
  }

  static get areWarm(): boolean {
    return resting.length > 0;
  }

  /** Workers get the compiled module, so they share its machine code. */
  async run(
    task: Task,
    module: WebAssembly.Module | undefined,
    { onProgress, signal }: Watch,
  ): Promise<Float64Array> {
    clearTimeout(this.timer);
    this.worker.keepAlive(true);
    const stop = (): void => this.end(signal!.reason);
    signal?.addEventListener("abort", stop);
    try {
      return await new Promise((resolve, reject) => {
        this.fail = reject;
        this.hear = (reply) => {
          if ("result" in reply) return resolve(reply.result);
          // An error loses its class on the way.
          if ("error" in reply) {
            const { name, message } = reply.error;
            return reject(name === "InputError" ? new InputError(message) : new Error(message));
          }
          try {
            onProgress?.(reply.fraction);
          } catch (error) {
            this.end(error);
          }
        };
        this.worker.post([task, module]);
      });
    } finally {
      signal?.removeEventListener("abort", stop);
      this.hear = this.fail = undefined;
    }
  }

  /** Hands it back, for any call's next task. */
  rest(): void {
    if (this.isOver) return;
    resting.push(this);
    this.worker.keepAlive(false);
    this.timer = setTimeout(() => this.end(), REST_MS);
    this.timer.unref?.();
  }

  /** Stops it at once, whatever it is doing. */
  end(reason?: unknown): void {
    this.isOver = true;
    this.hear = undefined;
    if (resting.includes(this)) resting.splice(resting.indexOf(this), 1);
    this.worker.terminate();
    this.fail?.(reason);
  }
}
