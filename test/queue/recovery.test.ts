import { setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { coverage, InputError } from "../../src/index.js";
import { thesis } from "../model/networks.js";
import {
  batchesOf,
  hetcov,
  openCluster,
  redisServer,
  SCENARIO,
  startRedis,
  startWorker,
  stopAll,
  until,
} from "./cluster.js";

const runOf = (trials) =>
  `coverage ${SCENARIO} --method simulate --format json --trials ${trials}`.split(" ");
const RUN = runOf(2e6);
/** Long enough to catch a worker in the middle of it. */
const LONG_RUN = runOf(2e7);

const results = async (redis) => (await redis.keys("hetcov:result:*")).length;
const locks = (redis) => redis.keys("hetcov:*:lock");
const jobs = (redis) => redis.keys("hetcov:jobs-*:task-*");
const someResults = (redis) => until(async () => expect(await results(redis)).toBeGreaterThan(2));

/** Starts a run and freezes it, then lets a new worker do the few batches that it has queued. */
async function partlyDone({ url, redis }) {
  const run = hetcov([...RUN, "--queue", url]);
  await until(async () => expect((await jobs(redis)).length).toBeGreaterThan(2));
  run.signal("SIGSTOP");
  const worker = await startWorker(url);
  await someResults(redis);
  return { run, worker };
}

/** Freezes a worker at a moment when it holds a job that has no result yet. */
function freezeMidTask(worker, redis) {
  return until(async () => {
    worker.signal("SIGSTOP");
    await redis.ping();
    const ids = (await locks(redis)).map((key) => key.split(":").at(-2));
    const done = await Promise.all(ids.map((id) => redis.exists(`hetcov:result:${id}`)));
    if (!done.includes(0)) worker.signal("SIGCONT");
    expect(done).toContain(0);
  });
}

describe.skipIf(!redisServer)("a run on the queue", () => {
  const local = new Map();
  beforeAll(async () => {
    for (const args of [RUN, LONG_RUN]) local.set(args, (await hetcov(args).ended).stdout);
  });
  afterEach(stopAll);

  async function expectLocalDigits(run, args = RUN) {
    const { code, stdout, stderr } = await run.ended;
    expect(code, stderr).toBe(0);
    expect(JSON.parse(stdout).rows[0].trials).toBe(Number(args.at(-1)));
    expect(stdout).toBe(local.get(args));
  }

  test("has the batch of a killed worker done again", async () => {
    const { url, redis } = await openCluster();
    const victim = await startWorker(url);
    const run = hetcov([...LONG_RUN, "--queue", url]);
    await someResults(redis);
    await freezeMidTask(victim, redis);
    await victim.stop("SIGKILL");
    // The lock's life bounds the wait, however busy the machine is.
    for (const key of await locks(redis)) expect(await redis.pttl(key)).toBeLessThanOrEqual(3000);
    const heir = await startWorker(url);
    await expectLocalDigits(run, LONG_RUN);
    expect(heir.stderr).toContain("lost its worker");
    expect(await results(redis)).toBe(0);
  });

  test("counts a batch once when a worker wakes and does it too", async () => {
    const { url, redis } = await openCluster();
    const sleeper = await startWorker(url);
    const run = hetcov([...LONG_RUN, "--queue", url]);
    await someResults(redis);
    await freezeMidTask(sleeper, redis);
    const heir = await startWorker(url);
    await until(() => expect(heir.stderr).toContain("lost its worker"));
    sleeper.signal("SIGCONT");
    await expectLocalDigits(run, LONG_RUN);
  });

  test.each(["SIGINT", "SIGKILL"])("resumes after %s, and does no batch twice", async (signal) => {
    const { url, redis } = await openCluster();
    const reference = await startWorker(url);
    await expectLocalDigits(hetcov([...RUN, "--queue", url]));
    const whole = await batchesOf(reference);

    const { run: first, worker: before } = await partlyDone({ url, redis });
    const early = await batchesOf(before);
    first.signal(signal);
    expect((await first.stop("SIGCONT")).code).not.toBe(0);
    expect(await results(redis)).toBe(early);
    expect(early).toBeLessThan(whole);
    if (signal === "SIGINT") expect(await jobs(redis)).toEqual([]);
    expect(await redis.ttl((await redis.keys("hetcov:result:*"))[0])).toBeGreaterThan(0);

    const after = await startWorker(url);
    const second = hetcov([...RUN, "--queue", url]);
    await expectLocalDigits(second);
    expect(second.stderr).toContain("Resuming");
    expect(await batchesOf(after)).toBe(whole - early);
    expect(await results(redis)).toBe(0);
  });

  test("outlasts a Redis that comes back empty", async () => {
    const { url, redis, server, port } = await openCluster();
    const { run, worker } = await partlyDone({ url, redis });
    await server.stop("SIGKILL");
    run.signal("SIGCONT");
    await until(() => expect(run.stderr).toContain(`Redis at ${url} does not answer`));
    await startRedis(port);
    await expectLocalDigits(run);
    expect(worker.stderr).toMatch(/warning: Redis at[^]*Connected to/);
  });

  test("says that there is no worker, and goes on when one comes", async () => {
    const { url } = await openCluster();
    const run = hetcov([...RUN, "--queue", url]);
    await until(() => expect(run.stderr).toContain(`No worker serves the queue at ${url}`));
    await startWorker(url);
    await expectLocalDigits(run);
  });

  test.each(["No worker", "Redis at"])("gives up in the end: %s", async (trouble) => {
    const { url, redis, server } = await openCluster();
    // The wait is counted in ticks of a second, which pass faster here.
    vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
    onTestFinished(() => vi.useRealTimers());
    let outcome;
    coverage(thesis(), { queue: url }).catch((error) => (outcome = error));
    while ((await jobs(redis)).length === 0) await sleep(10);
    if (trouble === "Redis at") await server.stop("SIGKILL");
    while (!outcome) {
      vi.advanceTimersByTime(1000);
      if (trouble === "No worker") await redis.ping();
      await sleep(10);
    }
    expect(outcome).not.toBeInstanceOf(InputError);
    expect(outcome.message).toMatch(new RegExp(`^${trouble}.*after 30 s`));
    if (trouble === "No worker") expect(await jobs(redis)).toEqual([]);
  });
});
