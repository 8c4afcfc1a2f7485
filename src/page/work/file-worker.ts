// The worker that reads files, writes YAML and draws pictures.
import { stringify } from "yaml";
import { LIMITS } from "../../common/limits.js";
import { fit, map, sites } from "../../index.js";
import type { FitResult, MapRow, Result, Scenario, SitesResult } from "../../index.js";
import { plot } from "../../plot/index.js";
import { parseScenarioFile } from "../../scenario/parse.js";
import type { Options } from "../model/question.js";
import { answer, type Context } from "./protocol.js";

export interface Picture extends Pick<Result<MapRow>, "rows" | "notes" | "warnings"> {
  svg: string;
}

export interface Source {
  file: File;
  options: object;
}

const LONGEST_YAML = 100_000;

async function drawMap(
  { scenario, options }: { scenario: Scenario; options: Options },
  { signal, tell }: Context,
): Promise<Picture> {
  const result = await map(scenario, {
    ...options,
    signal,
    onProgress: ({ fraction }) => tell({ fraction }),
  });
  const { rows, notes, warnings } = result;
  return { rows, notes, warnings, svg: await plot(result, { title: "" }) };
}

function readSites({ file, options }: Source, { signal }: Context): Promise<SitesResult> {
  return sites(file, { ...options, fileName: file.name, signal });
}

async function readFit(
  { file, options }: Source,
  { signal }: Context,
): Promise<FitResult & { svg: string }> {
  const result = await fit(file, { ...options, fileName: file.name, signal });
  return { ...result, svg: await plot(result) };
}

/** Not yet checked. It shares the command's parser, so that both open the same files. */
async function readScenario(file: File): Promise<Scenario> {
  const bytes = await file.slice(0, LIMITS.scenarioBytes + 1).arrayBuffer();
  return parseScenarioFile(new Uint8Array(bytes), "The file") as Scenario;
}

/** Thousands of sites go as JSON, which is YAML too, and is read much faster. */
async function writeScenario(scenario: Scenario): Promise<string> {
  const json = JSON.stringify(scenario);
  return json.length > LONGEST_YAML
    ? `${json}\n`
    : stringify(scenario, { aliasDuplicateObjects: false });
}

const calls = { drawMap, readSites, readFit, readScenario, writeScenario };
export type FileCalls = typeof calls;
answer(calls);
