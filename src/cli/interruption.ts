/** npm and npx pass a Ctrl-C on, so it arrives twice. Later than this, it was pressed again. */
const ECHO_MS = 500;

/** An abort on the first of these signals, and a call of `again` on a later one. */
export function interruption(
  names: NodeJS.Signals[],
  again: () => void,
): { signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  let firstAt: number | undefined;
  function listen(): void {
    controller.abort();
    if (performance.now() - (firstAt ??= performance.now()) > ECHO_MS) again();
  }
  for (const name of names) process.on(name, listen);
  return {
    signal: controller.signal,
    release() {
      // After a signal the listener stays, for the echo.
      if (firstAt === undefined) for (const name of names) process.off(name, listen);
    },
  };
}
