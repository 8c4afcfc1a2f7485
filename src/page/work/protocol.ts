// How the page and its workers talk. A worker does one call at a time.
import type { Progress, Scenario } from "../../index.js";

/** Hands the page news of a call that is still running. */
export type Tell = (news: News) => void;

interface News extends Partial<Progress> {
  partial?: { rows: unknown[] };
}

export interface Context {
  signal: AbortSignal;
  tell: Tell;
}

/** A question about a network, and for a drive test its file. */
export interface Asked {
  scenario: Scenario;
  options: object;
  file?: File;
}

/** The options that let the page follow and cancel a call of the library. */
export function running({ signal, tell }: Context): {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
} {
  return { signal, onProgress: tell };
}

export type Calls = Record<string, (input: never, context: Context) => Promise<unknown>>;
export type Request = { name: string; input: unknown } | "cancel";
export type Reply = { news: News } | { value: unknown } | { failure: string };

/** Makes this worker answer the calls. */
export function answer(calls: Calls): void {
  let running = new AbortController();
  const reply = (message: Reply): void => postMessage(message);
  addEventListener("message", async ({ data }: MessageEvent<Request>) => {
    if (data === "cancel") return running.abort();
    const { signal } = (running = new AbortController());
    const tell: Tell = (news) => void (signal.aborted || reply({ news }));
    try {
      reply({ value: await calls[data.name](data.input as never, { signal, tell }) });
    } catch (error) {
      reply({ failure: (error as Error).message ?? String(error) });
    }
  });
}
