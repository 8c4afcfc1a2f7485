// The worker that reads files, writes YAML and draws pictures.
import { stringify } from "yaml";
import { toCsv } from "../../common/csv.js";
import { LIMITS } from "../../common/limits.js";
import { decodeText } from "../../common/text.js";
import { parsePattern } from "../../data/pattern.js";
import { mapFile } from "../../export/index.js";
import { fit, map, sites } from "../../index.js";
import type { FitResult, MapResult, Scenario, SitesResult, Tier } from "../../index.js";
import { plot } from "../../plot/index.js";
import { parseScenarioFile } from "../../scenario/parse.js";
import { calibrated, drawDrive, predicted } from "./drive-picture.js";
import { drawMap, drawnStations } from "./map-picture.js";
import { answer, type Asked, type Context } from "./protocol.js";

export interface Source {
  file: File;
  options: object;
}

export interface Pattern {
  antenna: NonNullable<Tier["antenna"]>;
  notes: string[];
  warnings: string[];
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

/** As an antenna of a scenario. */
async function readPattern({ file }: Pick<Source, "file">): Promise<Pattern> {
  const { warnings, ...pattern } = parsePattern(
    decodeText(new Uint8Array(await file.arrayBuffer())),
  );
  const gain =
    pattern.gainDbi === undefined
      ? "It gives no gain: type that under “Antenna”."
      : `Its gain is ${pattern.gainDbi.toFixed(1)} dBi.`;
  return {
    antenna: { kind: "file", ...pattern },
    warnings,
    notes: [`An antenna's pattern. ${gain}`],
  };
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

/** The page keeps only what it shows of a picture, so the whole is computed again to be saved. */
async function writePicture(
  { format, ...asked }: Asked & { format: string },
  context: Context,
): Promise<string> {
  const result = await (asked.file
    ? predicted(asked, context)
    : map(asked.scenario, asked.options));
  if (format === "csv") return toCsv(result.rows);
  return format === "svg"
    ? plot(result)
    : (mapFile(result as MapResult, `map.${format}`) as string);
}

const calls = {
  drawMap,
  drawnStations,
  drawDrive,
  calibrated,
  writePicture,
  readSites,
  readFit,
  readPattern,
  readScenario,
  writeScenario,
};
export type FileCalls = typeof calls;
answer(calls);
