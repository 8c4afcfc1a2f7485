// How a backend's long loops are watched, and stopped: nothing else can interrupt them.

let listener: ((fraction: number) => void) | undefined;

/** Backends call this often, with the fraction of the batch or analysis that is done. */
export function progress(fraction: number): void {
  listener?.(fraction);
}

/** Does synchronous work while `hear` gets its progress. If `hear` throws, so does the work. */
export function watching<T>(hear: (fraction: number) => void, work: () => T): T {
  listener = hear;
  try {
    return work();
  } finally {
    listener = undefined;
  }
}
