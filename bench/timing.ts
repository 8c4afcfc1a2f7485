import Benchmark from "benchmark";

/** A call to time. If it returns a promise, the time runs until that settles. */
type Work = () => unknown;

/** Each piece of work is called at least this often. */
export const ROUNDS = 3;

/** V8 optimises a call of under a millisecond only after some thousands of them. */
export async function warmUp(work: Work, calls: number = 2000): Promise<void> {
  for (let i = 0; i < calls; i++) await work();
}

/** Samples of the seconds that one call takes, each over 2 ms or more. */
function sample(work: Work, seconds: number): Promise<number[]> {
  return new Promise((resolve, reject) => {
    const benchmark: Benchmark = new Benchmark({
      defer: true,
      minSamples: 1,
      minTime: 0.002,
      maxTime: seconds,
      delay: 0,
      fn(deferred: Benchmark.Deferred) {
        Promise.resolve()
          .then(work)
          .then(() => deferred.resolve(), reject);
      },
      onError: () => reject(benchmark.error),
      onComplete: () => resolve(benchmark.stats.sample),
    });
    benchmark.run();
  });
}

/**
 * The seconds that a call of each takes. They take turns, so that a slow spell of the machine
 * falls on all alike, and the fastest sample counts, because other programs only ever add time.
 */
export async function fastest(works: Work[], secondsEach: number = 0.9): Promise<number[]> {
  const best = works.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, work] of works.entries()) {
      best[i] = Math.min(best[i], ...(await sample(work, secondsEach / ROUNDS)));
    }
  }
  return best;
}
