// Long work on the caller's thread hears timers and signals only where it pauses.

/** It lets them in this often. */
const BREATH_MS = 25;

let breathedAt = performance.now();

/** Lets the event loop turn, if it may not have for a while. */
export async function breathe(): Promise<void> {
  if (performance.now() - breathedAt < BREATH_MS) return;
  // In Node, only between two immediates are timers and signals sure to be heard.
  if (typeof setImmediate !== "function") await new Promise((resolve) => setTimeout(resolve));
  else await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  breathedAt = performance.now();
}

/** Lets an abort in, and throws it. */
export async function pause(signal?: AbortSignal): Promise<void> {
  if (signal) await breathe();
  signal?.throwIfAborted();
}
