import type { SingleBar } from "cli-progress";
import type { Progress } from "../run/session.js";
import { say } from "./output.js";

/** Work that ends sooner than this shows no progress. */
const QUIET_MS = 700;
/** Where standard error is a file, progress is a line this often. */
const LOG_EVERY_MS = 5000;
/** npm and npx pass a Ctrl-C on, so it arrives twice. Later than this, a second one kills. */
const ECHO_MS = 500;

function timeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return "?";
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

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
  const controller = new AbortController();
  const interrupt = (): void => {
    controller.abort();
    setTimeout(() => process.off("SIGINT", interrupt), ECHO_MS).unref();
  };
  process.on("SIGINT", interrupt);
  let latest: Progress | undefined;
  let bar: SingleBar | undefined;
  let shownAt = performance.now();
  let isOver = false;

  async function show(): Promise<void> {
    const { SingleBar } = (await import("cli-progress")).default;
    if (isOver || !latest) return;
    const left = timeLeft(latest.secondsLeft);
    if (!process.stderr.isTTY)
      return say("progress", `${Math.floor(100 * latest.fraction)}%, ${left} left`);
    if (!bar) {
      bar = new SingleBar({
        format: "{bar} {percentage}%  {left} left",
        clearOnComplete: true,
        linewrap: true,
      });
      bar.start(1000, 0, { left });
    }
    bar.update(Math.floor(1000 * latest.fraction), { left });
  }

  try {
    return await work({
      signal: controller.signal,
      onProgress(progress) {
        latest = progress;
        if (
          performance.now() - shownAt <
          (!process.stderr.isTTY ? LOG_EVERY_MS : bar ? 100 : QUIET_MS)
        )
          return;
        shownAt = performance.now();
        void show();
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
    if (!controller.signal.aborted) process.off("SIGINT", interrupt);
  }
}
