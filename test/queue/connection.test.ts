import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { afterEach, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { coverage } from "../../build/node/index.js";
import { parseAddress } from "../../src/queue/address.js";
import { findTool } from "../tools.js";
import {
  freePort,
  hetcov,
  listen,
  openCluster,
  redisServer,
  SCENARIO,
  scratchFolder,
  startRedis,
  startWorker,
  stopAll,
} from "./cluster.js";

const openssl = findTool("openssl");
const scenario = parse(readFileSync(SCENARIO, "utf8"));
const SECRET = "hunter2";

const client = (url, env) => hetcov(["coverage", SCENARIO, "--queue", url], { env }).ended;

/** Both a client and a worker must end with one line that holds no password. */
async function expectRefusal(url, code, message) {
  for (const run of await Promise.all([client(url), hetcov(["worker", "--queue", url]).ended])) {
    expect(run).toMatchObject({ code, stdout: "", stderr: expect.stringMatching(/^error: .*\n$/) });
    expect(run.stderr).toMatch(message);
    expect(run.stderr).not.toContain(SECRET);
  }
}

afterEach(stopAll);

test("any password survives the URL, and stays out of the label", () => {
  fc.assert(
    fc.property(fc.string({ minLength: 1, unit: "grapheme" }), (password) => {
      expect(parseAddress(`rediss://me:${encodeURIComponent(password)}@[::1]:7000/2`)).toEqual({
        label: "rediss://[::1]:7000/2",
        host: "::1",
        port: 7000,
        db: 2,
        username: "me",
        password,
        isSecure: true,
      });
    }),
    { seed: 1 },
  );
});

test.each([
  [`http://:${SECRET}@127.0.0.1:PORT`, /does not start with redis/],
  [`redis://:${SECRET}/x@127.0.0.1:PORT`, /not a valid URL/],
  [`redis://:${SECRET}%@127.0.0.1:PORT`, /stray %/],
  [`redis://127.0.0.1:PORT?password=${SECRET}`, /more than a database number/],
])("the URL %s is bad input", async (url, message) => {
  await expectRefusal(url.replace("PORT", await freePort()), 2, message);
});

test("a URL in the wrong place keeps its password to itself", async () => {
  const url = `redis://:${SECRET}@127.0.0.1:${await freePort()}`;
  for (const args of [
    ["coverage", SCENARIO, `--queu=${url}`],
    ["coverage", SCENARIO, "--threads", url],
    ["coverage", url],
    [url],
  ]) {
    const { code, stderr } = await hetcov(args).ended;
    expect(code).toBe(2);
    expect(stderr).not.toContain(SECRET);
  }
  const error = await coverage(scenario, { queue: new URL(url) }).catch((error) => error);
  expect(error.message).toMatch(/must be text/);
  expect(inspect(error)).not.toContain(SECRET);
});

test("a closed port is reported", async () => {
  const port = await freePort();
  const message = new RegExp(
    `Cannot connect to Redis at redis://127.0.0.1:${port}: .*ECONNREFUSED`,
  );
  await expectRefusal(`redis://:${SECRET}@127.0.0.1:${port}`, 1, message);
});

test("a server that never answers is reported, or can be left sooner", async () => {
  const controller = new AbortController();
  const server = await listen((socket) => (socket.resume(), controller.abort()));
  const queue = `redis://127.0.0.1:${server.address().port}`;
  await expect(coverage(scenario, { queue, signal: controller.signal })).rejects.toMatchObject({
    name: "AbortError",
  });
  await expectRefusal(queue, 1, /no answer in 5 s/);
});

describe.skipIf(!redisServer)("Redis", () => {
  test("with a password takes the right one, which is never printed", async () => {
    const port = await freePort();
    const password = `${SECRET}/@#`;
    await startRedis(port, ["--port", `${port}`, "--requirepass", password]);
    const bare = `redis://127.0.0.1:${port}`;
    const withPassword = (text) => bare.replace("//", `//:${encodeURIComponent(text)}@`);
    await expectRefusal(bare, 1, /NOAUTH.*Check the password/);
    await expectRefusal(withPassword(SECRET), 1, /WRONGPASS.*Check the password/);
    const error = await coverage(scenario, { queue: withPassword(SECRET) }).catch((error) => error);
    expect(inspect(error, { depth: 9 })).not.toContain(SECRET);

    const worker = await startWorker(`${bare}/3`, { env: { HETCOV_QUEUE_PASSWORD: password } });
    const queue = `${withPassword(password)}/3`;
    const run = await hetcov(["coverage", SCENARIO, "--queue", queue, "--format", "json"]).ended;
    expect(run.code).toBe(0);
    expect(run.stdout + run.stderr + (await worker.stop()).stderr).not.toContain(SECRET);
  });

  test("without the database is reported, not replaced by database 0", async () => {
    await expectRefusal(`${(await openCluster()).url}/99`, 1, /Check the database number/);
  });

  test("that is full is reported", async () => {
    const { url, redis } = await openCluster();
    await redis.config("SET", "maxmemory", "1");
    expect(await client(url)).toMatchObject({ code: 1, stderr: expect.stringMatching(/OOM/) });
  });

  test.skipIf(!openssl)("with TLS is used once its certificate is trusted", async () => {
    const folder = scratchFolder();
    const [key, cert] = [join(folder, "key.pem"), join(folder, "cert.pem")];
    const request =
      "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
    execFileSync(openssl, [...request.split(" "), "-keyout", key, "-out", cert], { stdio: "pipe" });
    const port = await freePort();
    const tls = `--port 0 --tls-port ${port} --tls-auth-clients no`.split(" ");
    await startRedis(port, [...tls, "--tls-cert-file", cert, "--tls-key-file", key]);
    const url = `rediss://127.0.0.1:${port}`;
    await expectRefusal(url, 1, /self-signed certificate.*NODE_EXTRA_CA_CERTS/);
    await expectRefusal(url.replace("rediss", "redis"), 1, /TLS/);
    const env = { NODE_EXTRA_CA_CERTS: cert };
    await startWorker(url, { env });
    expect((await client(url, env)).code).toBe(0);
  });
});
