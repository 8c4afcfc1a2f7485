import { createReadStream } from "node:fs";
import { dirname } from "node:path";
import { LIMITS } from "../common/limits.js";
import { fileError } from "../host/node-files.js";
import type { Scenario } from "../index.js";
import { parseScenarioFile } from "../scenario/parse.js";

/** A file, or standard input for "-". It stops reading just past `most` bytes. */
export async function readBytes(path: string, most: number = Infinity): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : createReadStream(path)) {
      chunks.push(chunk);
      if ((length += chunk.length) > most) break;
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
  return Buffer.concat(chunks);
}

/** A scenario, not yet checked, and the folder that its sites files are relative to. */
export async function readScenario(
  path: string,
): Promise<{ scenario: Scenario; baseDirectory: string }> {
  const bytes = await readBytes(path, LIMITS.scenarioBytes);
  const scenario = parseScenarioFile(bytes, path === "-" ? "Standard input" : path) as Scenario;
  return { scenario, baseDirectory: dirname(path) };
}
