import { createReadStream, existsSync, readFileSync, statSync } from "node:fs";
import { dirname, parse } from "node:path";
import type { NamedScenario } from "../commands/compare.js";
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

/** A stored result's run, apart from its scenarios. */
export interface StoredRun {
  command: unknown;
  version: unknown;
  options: Record<string, unknown>;
}

export interface ScenarioFiles {
  /** Not yet checked. A stored comparison gives several. */
  scenarios: NamedScenario[];
  isComparison: boolean;
  /** If the one file is a stored result. */
  run?: StoredRun;
}

async function readOne(path: string, name: string): Promise<ScenarioFiles> {
  const bytes = await readBytes(path, LIMITS.scenarioBytes);
  const data = parseFile(bytes, path === "-" ? "Standard input" : path);
  const entry = (scenario: unknown, then?: unknown): NamedScenario => ({
    name,
    scenario: scenario as Scenario,
    // A result that has been moved may have taken its sites files along.
    baseDirectory: typeof then === "string" && existsSync(then) ? then : dirname(path),
  });
  const compared = isRecord(data) && "rows" in data && data.scenarios;
  const isComparison = Array.isArray(compared);
  if (!isComparison && !isStoredResult(data)) return { scenarios: [entry(data)], isComparison };
  const { scenario, command, version, options: stored } = data as Record<string, unknown>;
  const { baseDirectory, ...options } = storedOptions(isRecord(stored) ? stored : {});
  const scenarios = isComparison
    ? compared.map((one) => ({ ...entry(one?.scenario, one?.baseDirectory), name: one?.name }))
    : [entry(scenario, baseDirectory)];
  return { scenarios, isComparison, run: { command, version, options } };
}

/** Each is named after its file, without the ending, and with the folder only if it must be. */
export async function readScenarios(paths: string[]): Promise<ScenarioFiles> {
  const short = (path: string): string => (path === "-" ? "input" : parse(path).name);
  const isClear = (path: string): boolean =>
    paths.filter((other) => short(other) === short(path)).length === 1;
  const files: ScenarioFiles[] = [];
  for (const path of paths) files.push(await readOne(path, isClear(path) ? short(path) : path));
  if (files.length === 1) return files[0];
  return { scenarios: files.flatMap((file) => file.scenarios), isComparison: true };
}

type Run = (...args: never[]) => Promise<object>;

/** Calls a library function on the scenarios, with any further arguments and the options. */
export async function runOn(
  run: Run,
  { scenarios, isComparison }: ScenarioFiles,
  more: unknown[],
  options: object,
): Promise<object> {
  if (isComparison)
    return (await import("../commands/compare.js")).compare(run as never, scenarios, options);
  const [{ scenario, baseDirectory }] = scenarios;
  return run(...([scenario, ...more, { baseDirectory, ...options }] as never[]));
}
