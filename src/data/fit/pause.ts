/** Between passes over a million rows: lets an abort in, and throws it. */
export async function pause(signal?: AbortSignal): Promise<void> {
  if (signal) await new Promise((resolve) => setTimeout(resolve));
  signal?.throwIfAborted();
}
