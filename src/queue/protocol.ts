// What a client and a worker agree on. BullMQ hands out the jobs and takes back a dead worker's.
// A result is stored under the hash of its job, so doing a job twice writes the same key twice,
// and a run that starts again finds what is already done.
import { createHash } from "node:crypto";
import kernel from "#embedded/kernel";
import threadSource from "#embedded/worker";
import type { Task } from "../run/task.js";

function hash(text: string, digits: number): string {
  return createHash("sha256").update(text).digest("hex").slice(0, digits);
}

/** Names all the code that a result's digits depend on: the WASM, and the JavaScript around it. */
export const BUILD: string = hash(kernel + threadSource, 12);

export const PREFIX = "hetcov";
/** Each build has its own queue, so a machine that was not upgraded cannot spoil a run. */
export const QUEUE_NAME = `jobs-${BUILD}`;

/** How long an interrupted run can be resumed. */
export const KEEP_RESULTS_S = 7 * 24 * 3600;

/** Starts the reason of a job that failed by the user's input. */
export const INPUT_FAULT = "InputError: ";

export interface Message {
  build: string;
  /** A task, with any typed array in base64. */
  task: object;
}

/** As bytes, numbers keep their infinities, which JSON would lose. */
export function toBytes(values: Float64Array): Buffer {
  return Buffer.from(values.buffer, values.byteOffset, values.byteLength);
}

/** Copies, because a Buffer need not be aligned. */
export function fromBytes(bytes: Buffer): Float64Array {
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export function toMessage(task: Task): Message {
  const users = "users" in task && { users: toBytes(task.users).toString("base64") };
  return { build: BUILD, task: { ...task, ...users } };
}

export function idOf(message: unknown): string {
  return `task-${hash(JSON.stringify(message), 32)}`;
}

export function resultKey(id: string): string {
  return `${PREFIX}:result:${id}`;
}

/** Set for a short while, to tell the worker that holds a job that its run has been stopped. */
export function withdrawnKey(id: string): string {
  return `${PREFIX}:withdrawn:${id}`;
}

/** Set while a long job is under way, to the fraction that is done. */
export function progressKey(id: string): string {
  return `${PREFIX}:progress:${id}`;
}

/** How long those two keys last. */
export const NOTICE_S = 3;
