import Benchmark from "benchmark";

/** A call to time. If it returns a promise, the time runs until that settles. */
type Work = () => unknown;

/** Each piece of work is called at least this often. */
const ROUNDS = 3;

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

/**
 * The same for runs that take a seed, with each one's results. Seeds repeat, so that what is checked
 * does not depend on how many runs there was time for.
 */
export async function fastestSeeded<T>(
  runs: ((seed: number) => Promise<T>)[],
): Promise<{ seconds: number[]; results: T[][] }> {
  const results = runs.map((): T[] => []);
  const works = runs.map((run, i) => {
    let calls = 0;
    return async () => {
      const slot = calls++ % ROUNDS;
      results[i][slot] = await run(1 + slot);
    };
  });
  return { seconds: await fastest(works), results };
}
