import type { SingleBar } from "cli-progress";
import { timeLeft, type Progress } from "../run/forecast.js";
import { interruption } from "./interruption.js";
import { say } from "./output.js";

/** Work that ends sooner than this shows no progress. */
const QUIET_MS = 400;
const REDRAW_MS = 100;
/** Where standard error is a file, progress is a line this often, for work that lasts so long. */
const LOG_EVERY_MS = 5000;

interface Watch {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  onWarning(warning: string): void;
}

/** Runs work with a progress bar, prints its warnings into `heard`, and lets Ctrl-C abort it. */
export async function watched<T>(
  heard: Set<string>,
  work: (watch: Watch) => Promise<T>,
): Promise<T> {
  const { signal, release } = interruption(["SIGINT"], () => process.exit(1));
  let bar: SingleBar | undefined;
  let dueAt = performance.now() + QUIET_MS;
  let isOver = false;

  async function show({ fraction, secondsLeft }: Progress): Promise<void> {
    const left = timeLeft(secondsLeft);
    if (!process.stderr.isTTY)
      return say("progress", `${Math.floor(100 * fraction)}%, ${left} left`);
    const { SingleBar } = (await import("cli-progress")).default;
    if (isOver) return;
    if (!bar) {
      bar = new SingleBar({
        format: "{bar} {percentage}%  {left} left",
        clearOnComplete: true,
        linewrap: true,
      });
      bar.start(1000, 0, { left });
    }
    bar.update(Math.floor(1000 * fraction), { left });
  }

  try {
    return await work({
      signal,
      onProgress(progress) {
        const now = performance.now();
        const { isTTY } = process.stderr;
        if (now < dueAt || (!isTTY && 1000 * (progress.secondsLeft ?? 0) < LOG_EVERY_MS)) return;
        dueAt = now + (isTTY ? REDRAW_MS : LOG_EVERY_MS);
        void show(progress);
      },
      onWarning(warning) {
        bar?.stop();
        bar = undefined;
        heard.add(warning);
        say("warning", warning);
      },
    });
  } finally {
    isOver = true;
    bar?.stop();
    release();
  }
}
