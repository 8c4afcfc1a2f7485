import { isIP } from "node:net";
import type * as BullMq from "bullmq";
import type { Redis } from "ioredis";
import { reasonOf, type Address } from "./address.js";

export interface Connection {
  bullmq: typeof BullMq;
  redis: Redis;
}

const CONNECT_WITHIN_S = 5;
const RECONNECT_MS = 500;

const ADVICE: [RegExp, string][] = [
  [/NOAUTH|WRONGPASS|AUTH /, "Check the password, in the URL or in HETCOV_QUEUE_PASSWORD."],
  [/altnames/, "Use a host name that is in its certificate."],
  [/certificate/, "To trust a private authority, name its file in NODE_EXTRA_CA_CERTS."],
  [/DB index/, "Check the database number at the end of the URL."],
  [/DENIED/, "Give it a password, as docs/queue.md shows."],
  [/ECONNREFUSED|ENOTFOUND|EAI_AGAIN/, "Check the host and port, and that redis-server runs."],
  [/./, "Check the host and port, and that the URL has rediss:// if and only if Redis uses TLS."],
];

async function loadPeers(): Promise<[typeof BullMq, typeof Redis]> {
  try {
    const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]);
    return [bullmq, ioredis.default.default];
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new Error(
      "--queue needs the optional packages bullmq and ioredis. Install them beside hetcov: " +
        "npm install bullmq@6 ioredis (with -g if hetcov is installed globally).",
      { cause: error },
    );
  }
}

/** Fails at the first fault. Once made, the connection mends itself and holds commands meanwhile. */
export async function connect(address: Address, signal?: AbortSignal): Promise<Connection> {
  const [bullmq, Client] = await loadPeers();
  signal?.throwIfAborted();
  const { label, isSecure, ...server } = address;
  const redis = new Client({
    ...server,
    tls: isSecure ? { servername: isIP(server.host) ? undefined : server.host } : undefined,
    maxRetriesPerRequest: null,
    retryStrategy: () => RECONNECT_MS,
    disconnectTimeout: 0,
  });
  const settled = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      // The error listener stays, or ioredis would print later errors itself.
      redis.once("ready", resolve).on("error", reject);
      redis.once("close", () => reject(new Error("it closed the connection")));
      signal?.addEventListener("abort", reject, { signal: settled.signal });
      const late = new Error(`no answer in ${CONNECT_WITHIN_S} s`);
      timer = setTimeout(reject, 1000 * CONNECT_WITHIN_S, late);
    });
    return { bullmq, redis };
  } catch (error) {
    redis.disconnect();
    signal?.throwIfAborted();
    const reason = reasonOf(error, address);
    const [, advice] = ADVICE.find(([sign]) => sign.test(reason))!;
    // eslint-disable-next-line preserve-caught-error -- the cause may hold the password
    throw new Error(`Cannot connect to Redis at ${label}: ${reason}. ${advice}`);
  } finally {
    clearTimeout(timer);
    settled.abort();
  }
}

/** Waits for a last piece of tidying, but not for a Redis that has stopped answering. */
export async function within(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<boolean>(
    (resolve) => (timer = setTimeout(resolve, milliseconds, false)),
  );
  const done = work.then(
    () => true,
    () => false,
  );
  return Promise.race([done, late]).finally(() => clearTimeout(timer));
}
