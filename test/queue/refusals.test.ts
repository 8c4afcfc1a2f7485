import { cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Queue } from "bullmq";
import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { buildNetwork } from "../../src/plan/network.js";
import { BUILD, idOf, PREFIX, QUEUE_NAME, toMessage } from "../../src/queue/protocol.js";
import { taskOf } from "../../src/queue/validate.js";
import {
  batchesOf,
  freePort,
  hetcov,
  openCluster,
  redisServer,
  SCENARIO,
  scratchFolder,
  startWorker,
  stopAll,
  until,
} from "./cluster.js";

const job = { ...buildNetwork(parse(readFileSync(SCENARIO, "utf8"))).job, thresholds: [1] };
const task = {
  kind: "simulate",
  backend: "wasm",
  job,
  ratios: [{ of: [1] }],
  seed: 1,
  firstBatch: 0,
  batchSize: 64,
  trials: 64,
};
const withTier = (change) => ({
  ...task,
  job: { ...job, tiers: [{ ...job.tiers[0], ...change }] },
});

function accept(task) {
  const data = JSON.parse(JSON.stringify(toMessage(task)));
  return taskOf(idOf(data), data);
}

/** A copy of the built command, away from this checkout's packages. */
function copyOfBuild() {
  const folder = scratchFolder();
  cpSync("build/node", join(folder, "node"), { recursive: true });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return folder;
}

afterEach(stopAll);

describe("a job's check", () => {
  test("passes a good task on unchanged", () => expect(accept(task)).toEqual(task));

  test("keeps every bit of the users' positions", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.double(), fc.double())), (pairs) => {
        const serve = {
          kind: "serve",
          backend: "wasm",
          job,
          users: new Float64Array(pairs.flat()),
        };
        expect(accept(serve)).toEqual(serve);
      }),
      { seed: 1 },
    );
  });

  test.each([
    [{ ...task, kind: "run" }, /task.kind is "run"/],
    [{ ...task, trials: 1e15 }, /task.trials is 1000000000000000/],
    [{ ...task, batchSize: 0 }, /task.batchSize is 0/],
    [{ ...task, extra: 1 }, /task.extra is not known/],
    [{ ...task, ratios: [{ of: [2] }] }, /ratios reach beyond/],
    [{ ...task, job: { ...job, noise: NaN } }, /task.job.noise is null/],
    [{ ...task, job: { ...job, tiers: [] } }, /task.job.tiers/],
    [{ ...task, job: { ...job, area: [1] } }, /five numbers or none/],
    [
      withTier({
        states: [
          { ...job.tiers[0].states[0], loss: { ...job.tiers[0].states[0].loss, ranks: [] } },
        ],
      }),
      /a rank for each slope/,
    ],
    [withTier({ mutedBy: 0 }), /only to tiers that it has/],
    [withTier({ layout: "fixed" }), /must have stations/],
    [{ kind: "serve", backend: "wasm", job, users: new Float64Array(3) }, /pairs of numbers/],
  ])("refuses bad task %#", (bad, message) => expect(() => accept(bad)).toThrow(message));

  test("refuses any JSON that is not a task", () => {
    fc.assert(
      fc.property(fc.jsonValue(), (value) => {
        const data = { build: BUILD, task: value };
        expect(() => taskOf(idOf(data), data)).toThrow(/^task/);
      }),
      { seed: 1 },
    );
  });
});

describe.skipIf(!redisServer)("a worker", () => {
  test("fails bad jobs with their reasons, and goes on to good ones", async () => {
    const { url, redis } = await openCluster();
    const worker = await startWorker(url);
    const queue = new Queue(QUEUE_NAME, { connection: redis, prefix: PREFIX });
    for (const [data, reason, jobId = idOf(data)] of [
      [{ ...toMessage(task), build: "0123abcd" }, /kernel build "0123abcd"/],
      [toMessage({ ...task, trials: -1 }), /task.trials is -1/],
      ["nonsense", /kernel build undefined/],
      [toMessage(task), /not the hash/, "task-of-another"],
    ]) {
      await queue.add("task", data, { jobId });
      await until(async () => expect(await queue.getJobState(jobId)).toBe("failed"));
      expect((await queue.getJob(jobId)).failedReason).toMatch(reason);
      await until(() => expect(worker.stderr).toMatch(reason));
    }
    await queue.close();
    expect(await redis.keys("*result*")).toEqual([]);
    expect((await hetcov(["coverage", SCENARIO, "--queue", url]).ended).code).toBe(0);
  });

  test("with another kernel gets none of a run, and the user is told", async () => {
    const folder = copyOfBuild();
    symlinkSync(resolve("node_modules"), join(folder, "node_modules"), "junction");
    const kernel = readFileSync("build/kernel.wasm");
    // An empty custom section named "x" changes the bytes and nothing else.
    const other = Buffer.concat([kernel, Buffer.from([0, 2, 1, 120])]).toString("base64");
    writeFileSync(join(folder, "node/kernel.base64"), other);
    const { url } = await openCluster();
    const stale = await startWorker(url, { cli: join(folder, "node/cli.js") });
    const run = hetcov(["coverage", SCENARIO, "--queue", url]);
    await until(() => expect(run.stderr).toMatch(/another kernel build[^]*No worker with this/));
    await startWorker(url);
    expect((await run.ended).code).toBe(0);
    expect(await batchesOf(stale)).toBe(0);
  });
});

test("without the optional packages, only --queue fails, and says what to install", async () => {
  const folder = copyOfBuild();
  const options = { cli: join(folder, "node/cli.js"), env: { NODE_PATH: "" } };
  const queue = ["--queue", `redis://127.0.0.1:${await freePort()}`];
  expect((await hetcov(["coverage", SCENARIO], options).ended).code).toBe(0);
  for (const args of [["coverage", SCENARIO], ["worker"]]) {
    const { code, stderr } = await hetcov([...args, ...queue], options).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/^error: .*npm install bullmq@6 ioredis.*\n$/);
  }
});
