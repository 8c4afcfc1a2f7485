// Which workers are alive. BullMQ's own list needs CLIENT LIST, which hosted servers often forbid,
// and goes on naming a machine that has lost power.
import type { Redis } from "ioredis";
import { BUILD, PREFIX } from "./protocol.js";

const KEY = `${PREFIX}:workers`;

export const HEARTBEAT_MS = 1000;
const SILENT_AFTER_S = 5;

export interface Roster {
  /** Of the workers with this build. */
  threads: number;
  otherBuilds: string[];
}

/** By the server's clock, as the machines' own may differ. */
async function now(redis: Redis): Promise<number> {
  return Number((await redis.time())[0]);
}

export function entryFor(threads: number): string {
  return `${BUILD} ${threads} ${crypto.randomUUID()}`;
}

export async function signIn(redis: Redis, entry: string): Promise<void> {
  const time = await now(redis);
  await Promise.all([
    redis.zadd(KEY, time, entry),
    redis.zremrangebyscore(KEY, "-inf", time - 2 * SILENT_AFTER_S),
    redis.expire(KEY, 2 * SILENT_AFTER_S),
  ]);
}

export async function signOut(redis: Redis, entry: string): Promise<void> {
  await redis.zrem(KEY, entry);
}

export async function readRoster(redis: Redis): Promise<Roster> {
  const entries = await redis.zrangebyscore(KEY, (await now(redis)) - SILENT_AFTER_S, "+inf");
  const roster: Roster = { threads: 0, otherBuilds: [] };
  for (const [build, threads] of entries.map((entry) => entry.split(" "))) {
    if (build === BUILD) roster.threads += Number(threads) || 1;
    else if (!roster.otherBuilds.includes(build)) roster.otherBuilds.push(build);
  }
  return roster;
}
