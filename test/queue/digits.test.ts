import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import * as library from "../../build/node/index.js";
import {
  hetcov,
  openCluster,
  redisServer,
  SCENARIO,
  startWorker,
  stopAll,
  until,
} from "./cluster.js";

const dual = parse(readFileSync(SCENARIO, "utf8"));
const muted = parse(readFileSync("examples/thesis-muted.yaml", "utf8"));
const [macro, small] = dual.tiers;
const real = {
  tiers: [{ ...macro, densityPerKm2: undefined, sites: { file: "examples/masts.csv" } }],
};
const loaded = { ...dual, bandwidthHz: 2e7, users: { densityPerKm2: 200 } };
const varied = {
  ...dual,
  reuse: 3,
  tiers: [
    { ...macro, layout: { kind: "hexagonal" }, shadowingDb: 6, heightM: 25 },
    { ...small, layout: { kind: "hard-core", minDistanceM: 30 }, activity: 0.5 },
  ],
};
const hotSpotsMuted = {
  tiers: [macro, { ...small, mutedNear: { tier: "macro", radiusM: 5000 } }],
  users: { densityPerKm2: 5, cluster: { tier: "small", share: 0.5, spreadM: 20 } },
};
const both = { method: "both", trials: 2e4, seed: 7 };

describe.skipIf(!redisServer)("two workers give a local run's result", () => {
  let cluster;
  beforeAll(async () => {
    cluster = await openCluster();
    await Promise.all([startWorker(cluster.url), startWorker(cluster.url)]);
  });
  afterAll(stopAll);

  test.each([
    ["coverage", "by tier", dual, { ...both, trials: 2e6, by: "tier" }],
    ["coverage", "in a sweep", dual, { ...both, vary: ["small.biasDb=0:2:20", "reuse=1,3"] }],
    ["coverage", "in a sweep that repeats itself", dual, { ...both, vary: "reuse=1,1,2,1" }],
    ["coverage", "to a precision", dual, { method: "simulate", precision: 1e-4 }],
    ["coverage", "on the JavaScript backend", dual, { ...both, backend: "js" }],
    ["coverage", "with muting", muted, { ...both, approximation: "thesis" }],
    ["coverage", "with other layouts", varied, { trials: 2000, estimator: "count" }],
    ["coverage", "among real sites", real, { ...both, comparePoisson: true }],
    ["association", "by region", dual, { ...both, by: "region" }],
    ["distance", "by slope", dual, { ...both, by: "slope" }],
    ["rate", "with load", loaded, { ...both, trials: 2000, rateBps: [1e6] }],
    ["reliability", "by both methods", dual, { ...both, reliability: [0.5, 0.9] }],
    ["optimize", "over the bias", dual, { over: "small.biasDb=0:20" }],
    ["map", "of a drawn network", muted, { pixels: 200, layer: "sinr" }],
    ["map", "whose hot spots' tier is all muted", hotSpotsMuted, { pixels: 8 }],
    ["map", "of real sites", real, { pixels: 50 }],
  ])("%s %s", async (command, _, scenario, options) => {
    const queued = await library[command](scenario, { ...options, queue: cluster.url });
    expect(queued.rows.length).toBeGreaterThan(0);
    expect(queued).toEqual(await library[command](scenario, { ...options, threads: 1 }));
  });

  test("evaluateUsers, with the infinite SINR of a lone station", async () => {
    const placed = {
      tiers: [{ name: "a", powerDbm: 40, pathLoss: macro.pathLoss, positionsM: [0, 0] }],
    };
    const users = new Float64Array([9, 9, 30, 40, -500, 2]).subarray(2);
    const queued = await library.evaluateUsers(placed, users, { queue: cluster.url });
    expect([...queued.sinrDb]).toEqual([Infinity, Infinity]);
    expect(queued).toEqual(await library.evaluateUsers(placed, users));
  });

  test("the command, which then ends by itself", async () => {
    const args = ["coverage", SCENARIO, "--method", "both", "--format", "json"];
    const queued = await hetcov([...args, "--queue", cluster.url]).ended;
    expect(queued.code).toBe(0);
    expect(queued.stdout).toBe((await hetcov(args).ended).stdout);
  });

  test("the same run from two clients, each cleaning up what the other needs", async () => {
    const options = { method: "simulate", trials: 2e6, seed: 3 };
    const run = () => library.coverage(dual, { ...options, queue: cluster.url });
    const local = await library.coverage(dual, { ...options, threads: 1 });
    expect(await Promise.all([run(), run()])).toEqual([local, local]);
  });

  test("an input error that only the kernel finds", async () => {
    const tiers = [{ ...macro, densityPerKm2: 0.01 }];
    const crowded = { tiers, bandwidthHz: 1e7, users: { densityPerKm2: 1e6 } };
    const fail = (where) =>
      library.rate(crowded, { method: "simulate", trials: 4, ...where }).catch((error) => error);
    const [local, queued] = [await fail({}), await fail({ queue: cluster.url })];
    expect(queued).toBeInstanceOf(library.InputError);
    expect(queued.message).toMatch(/One trial needs more than/);
    expect(queued.message).toBe(local.message);
  });
});

describe.skipIf(!redisServer)("a finished run", () => {
  afterAll(stopAll);

  test("leaves no job and no result in Redis", async () => {
    const { url, redis } = await openCluster();
    await startWorker(url);
    await library.coverage(dual, { ...both, vary: "small.biasDb=0:1:20", queue: url });
    expect(await redis.keys("*result*")).toEqual([]);
    await until(async () => expect(await redis.keys("*task*")).toEqual([]));
    expect(await redis.dbsize()).toBeLessThanOrEqual(7);
  });
});
