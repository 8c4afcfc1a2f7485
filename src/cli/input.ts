import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { storedOptions } from "../commands/setting.js";
import { LIMITS } from "../common/limits.js";
import { fileError } from "../host/node-files.js";
import { isRecord } from "../plan/lists.js";
import { isStoredResult, parseFile } from "../scenario/parse.js";
import type { Scenario } from "../scenario/types.js";

/** A file, or standard input for "-". It stops reading just past `most` bytes. */
export async function readBytes(path: string, most: number = Infinity): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    // A stream takes longer to start than a scenario takes to read.
    const stats = path === "-" ? undefined : statSync(path);
    if (stats?.isFile() && stats.size <= most) return readFileSync(path);
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      if ((length += chunk.length) > most) break;
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
  return Buffer.concat(chunks);
}

export interface ScenarioFile {
  /** Not yet checked. */
  scenario: Scenario;
  /** The folder that its sites files are relative to. */
  baseDirectory: string;
  /** If the file is a stored result: the run that made it. */
  run?: { command: unknown; version: unknown; options: Record<string, unknown> };
}

export async function readScenario(path: string): Promise<ScenarioFile> {
  const bytes = await readBytes(path, LIMITS.scenarioBytes);
  const data = parseFile(bytes, path === "-" ? "Standard input" : path);
  if (!isStoredResult(data)) return { scenario: data as Scenario, baseDirectory: dirname(path) };
  const { scenario, command, version } = data;
  const { baseDirectory: then, ...options } = storedOptions(
    isRecord(data.options) ? data.options : {},
  );
  // A result that has been moved may have taken its sites files along.
  const baseDirectory = typeof then === "string" && existsSync(then) ? then : dirname(path);
  return { scenario: scenario as Scenario, baseDirectory, run: { command, version, options } };
}
