// Real servers and processes for the queue's tests, all on loopback and all ended by stopAll.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Redis } from "ioredis";
import { expect, vi } from "vitest";
import { findTool } from "../tools.js";

export const redisServer = findTool("redis-server");
export const SCENARIO = "examples/thesis-dual-slope.yaml";

const cleanups = [];

export async function stopAll() {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "hetcov-queue-"));
  cleanups.push(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function until(assertion) {
  return vi.waitFor(assertion, { timeout: 120_000, interval: 10 });
}

function start(program, args, env) {
  const child = spawn(program, args, { env: { ...process.env, ...env } });
  const run = {
    stdout: "",
    stderr: "",
    ended: once(child, "close").then(([code]) => ({ ...run, code })),
    signal: (name) => child.kill(name),
    stop: (name = "SIGTERM") => (child.kill(name), run.ended),
  };
  child.stdout.on("data", (text) => (run.stdout += text));
  child.stderr.on("data", (text) => (run.stderr += text));
  cleanups.push(() => run.stop("SIGKILL"));
  return run;
}

export function hetcov(args, { cli = "build/node/cli.js", env = {} } = {}) {
  return start(process.execPath, [cli, ...args], env);
}

export async function startWorker(url, options) {
  const worker = hetcov(["worker", "--queue", url, "--threads", "1"], options);
  await until(() => expect(worker.stderr).toContain("Ready"));
  return worker;
}

/** Stops a worker, and gives the number of batches that it did. */
export async function batchesOf(worker) {
  const { stderr, code } = await worker.stop();
  expect(code).toBe(0);
  return Number(/Stopped, with (\d+) batches/.exec(stderr)[1]);
}

export async function listen(onConnection) {
  const server = createServer(onConnection).listen(0, "127.0.0.1");
  await once(server, "listening");
  cleanups.push(() => void server.close());
  return server;
}

export async function freePort() {
  const server = await listen();
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startRedis(port, settings = ["--port", `${port}`]) {
  const common = ["--bind", "127.0.0.1", "--save", "", "--dir", scratchFolder()];
  const server = start(redisServer, [...common, ...settings]);
  await until(() => expect(server.stdout).toContain("Ready to accept"));
  return server;
}

/** A fresh Redis without a password, and a connection for looking into it. */
export async function openCluster() {
  const port = await freePort();
  const server = await startRedis(port);
  const redis = new Redis({ host: "127.0.0.1", port, maxRetriesPerRequest: null });
  redis.on("error", () => {});
  cleanups.push(() => redis.disconnect());
  return { port, server, redis, url: `redis://127.0.0.1:${port}` };
}
