// What becomes of a batch in hand when its worker, or its run, is told to end.
import { afterEach, describe, expect, test } from "vitest";
import { buildNetwork } from "../../src/plan/network.js";
import { openQueue } from "../../src/queue/client.js";
import { thesis } from "../model/networks.js";
import { batchesOf, openCluster, redisServer, startWorker, stopAll, until } from "./cluster.js";

const task = (backend, thresholds, trials) => ({
  kind: "simulate",
  backend,
  job: { ...buildNetwork(thesis()).job, thresholds: Array(thresholds).fill(1) },
  ratios: [{ of: [1] }],
  seed: 1,
  firstBatch: 0,
  batchSize: 256,
  trials,
});
const SHORT = task("js", 1, 1e6);
const HOURS = task("js", 1000, 1e8);

/** Sends one task, and waits until a worker has told how far it is, or has done it. */
async function underWay(task) {
  const { url, redis } = await openCluster();
  const worker = await startWorker(url);
  const client = await openQueue(url, { warn() {} });
  let isHeard = false;
  const result = client.run(task, { onProgress: (fraction) => (isHeard ||= fraction > 0) });
  result.then(
    () => (isHeard = true),
    () => {},
  );
  await until(() => expect(isHeard).toBe(true));
  return { redis, worker, client, result };
}

describe.skipIf(!redisServer)("a batch in hand", () => {
  afterEach(stopAll);

  test("is finished by a worker that is told to end", async () => {
    const { worker, client, result } = await underWay(SHORT);
    expect(await batchesOf(worker)).toBe(1);
    expect((await result)[1]).toBe(SHORT.trials);
    await client.close(true);
  });

  test("is handed back if it would take long", async () => {
    const { redis, worker, client } = await underWay(HOURS);
    expect(await batchesOf(worker)).toBe(0);
    expect(await redis.keys("hetcov:*:lock")).toEqual([]);
    expect(await redis.llen((await redis.keys("hetcov:*:wait"))[0])).toBe(1);
    await client.close(false);
  });

  test("is dropped when its run is stopped", async () => {
    const { redis, worker, client } = await underWay(HOURS);
    await client.close(false);
    await until(async () => expect(await redis.keys("*task-*")).toEqual([]));
    expect(await batchesOf(worker)).toBe(0);
  });
});
