// The worker that reads files, writes YAML and draws pictures.
import { stringify } from "yaml";
import { LIMITS } from "../../common/limits.js";
import { fit, sites } from "../../index.js";
import type { FitResult, Scenario, SitesResult } from "../../index.js";
import { plot } from "../../plot/index.js";
import { parseScenarioFile } from "../../scenario/parse.js";
import { drawMap, drawnStations, mapSvg } from "./map-picture.js";
import { answer, type Context } from "./protocol.js";

export interface Source {
  file: File;
  options: object;
}

const LONGEST_YAML = 100_000;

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

const calls = { drawMap, drawnStations, mapSvg, readSites, readFit, readScenario, writeScenario };
export type FileCalls = typeof calls;
answer(calls);
