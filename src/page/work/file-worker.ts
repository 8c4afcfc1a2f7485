// The worker that reads files, writes YAML and draws pictures.
import { parse, stringify } from "yaml";
import { LIMITS } from "../../common/limits.js";
import { decodeText } from "../../common/text.js";
import { fit, map, sites } from "../../index.js";
import type { FitResult, MapRow, Result, Scenario, SitesResult } from "../../index.js";
import { plot } from "../../plot/index.js";
import type { Options } from "../model/question.js";
import { answer, type Context } from "./protocol.js";

export interface Picture extends Pick<Result<MapRow>, "rows" | "notes" | "warnings"> {
  svg: string;
}

export interface Source {
  file: File;
  options: object;
}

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

/** Not yet checked. A stored result gives its scenario. */
async function readScenario(file: Blob): Promise<Scenario> {
  if (file.size > LIMITS.scenarioBytes)
    throw new Error(`It is larger than the limit of ${LIMITS.scenarioBytes / 1e6} MB.`);
  const text = decodeText(new Uint8Array(await file.arrayBuffer())).replace(/\r\n?/g, "\n");
  try {
    const data = parse(text, { merge: true, logLevel: "error" });
    return data?.rows && data.scenario ? data.scenario : data;
  } catch (error) {
    const reason = (error as Error).message.split("\n")[0].replace(/:$/, "");
    throw new Error(`It is not valid YAML or JSON: ${reason}.`, { cause: error });
  }
}

async function writeScenario(scenario: Scenario): Promise<string> {
  return stringify(scenario, { aliasDuplicateObjects: false });
}

const calls = { drawMap, readSites, readFit, readScenario, writeScenario };
export type FileCalls = typeof calls;
answer(calls);
