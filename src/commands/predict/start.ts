// What predict and calibrate both begin with: a scenario's cells, and a drive test among them.
import type * as z from "zod/mini";
import { whole } from "../../common/checks.js";
import { InputError, show } from "../../common/errors.js";
import { passing } from "../../common/options.js";
import { readDriveTest, type DriveTestOptions } from "../../data/fit/readings.js";
import { fileChecks, isNameOrNumber, nameOrNumber } from "../../data/options.js";
import { positionChecks, whereCheck } from "../../data/sites/options.js";
import type { FileReport } from "../../data/table/tally.js";
import type { Scenario } from "../../scenario/types.js";
import { open, type FileInput } from "../files.js";
import { checkOptions, scenarioChecks, type ScenarioOptions } from "../options.js";
import { settle, type Setting } from "../setting.js";
import { cellsById, match, subset, type Readings } from "./match.js";
import type { Errors } from "./result.js";
import { Transmitters } from "./transmitters.js";

export interface PredictOptions
  extends Omit<ScenarioOptions, "at" | "area" | "seed">, DriveTestOptions {
  /** For RSRP, which is one subcarrier's power: how many share a cell's `powerDbm`. Default 1. */
  subcarriers?: number;
}

interface Start extends Pick<Setting, "session" | "seed"> {
  header: Omit<Setting["header"], "area" | "seed"> & FileReport;
  transmitters: Transmitters;
  readings: Readings;
}

const { at: _at, area: _area, seed: _seed, ...runChecks } = scenarioChecks;
const checks = {
  ...runChecks,
  ...fileChecks,
  ...positionChecks,
  where: whereCheck,
  power: nameOrNumber,
  subcarriers: whole(1, 100_000),
  cell: passing((value) => value === false || isNameOrNumber(value), "a name, or a number from 1"),
};

export async function start(
  command: "predict" | "calibrate",
  input: Scenario,
  file: FileInput,
  options: PredictOptions,
  moreChecks: Record<string, z.ZodMiniType> = {},
): Promise<Start> {
  checkOptions(options, { ...checks, ...moreChecks });
  const { scenario, geography, session, seed, header } = await settle(command, input, options);
  if (!geography) {
    throw new InputError(
      `${command} needs a tier with sites: a random network has no cell to compare a reading with. Add sites.file or sites.points.`,
    );
  }
  if ((await session.chooseBackend()) === "js")
    throw new InputError(`${command} needs WebAssembly SIMD, which is not available here.`);
  const transmitters = new Transmitters(scenario, geography, options.subcarriers);
  const [source, named] = await open(file);
  const needsLevels = command === "calibrate";
  const wishes = {
    ids: cellsById(transmitters.cells),
    idColumns: scenario.tiers.flatMap(({ sites }) => sites?.columns?.id ?? []),
    needsLevels,
  };
  const { readings, report } = await readDriveTest(
    source,
    { ...named, ...options },
    wishes,
    (test) => {
      const matched = match(test, transmitters);
      const { levelDbm } = matched;
      const measured = [...levelDbm.keys()].filter((i) => !Number.isNaN(levelDbm[i]));
      const lacking = test.columns.power === undefined ? 0 : levelDbm.length - measured.length;
      if (lacking > 0 && needsLevels) test.tally.exclude("no usable level", lacking);
      else if (lacking > 0)
        test.tally.warnings.push(
          `${lacking} of ${levelDbm.length} rows have no usable level, and so no error.`,
        );
      if (needsLevels && measured.length === 0) throw test.tally.nothingUsable();
      const readings = needsLevels && lacking > 0 ? subset(matched, measured) : matched;
      return { readings, report: test.tally.report(test.columns) };
    },
  );

  report.warnings.forEach((warning) => session.warn(warning));
  const random = scenario.tiers.filter(({ sites }) => !sites).map(({ name }) => show(name));
  const notes = report.notes;
  if (random.length > 0) notes.push(`Tiers without sites take no part: ${random.join(", ")}.`);
  if (scenario.users?.indoor?.share) notes.push("The readings are taken to be out of doors.");
  if (report.columns.cell === undefined) notes.push("Each row takes the strongest cell.");
  if (transmitters.subcarriers > 1)
    notes.push(`Received powers are those of one subcarrier in ${transmitters.subcarriers}.`);
  const { area: _, seed: __, warnings, ...rest } = header;
  return { session, seed, transmitters, readings, header: { ...rest, ...report, notes, warnings } };
}

/** A carrier of 20 MHz spreads its power over 1,200 subcarriers, which is 31 dB. */
export function perSubcarrier({ header, transmitters }: Start, { biasDb }: Errors): string[] {
  const { cells, scenario, subcarriers } = transmitters;
  const isTotal = cells.some(
    ({ tier, powerDbm }) => (powerDbm ?? scenario.tiers[tier].powerDbm) > 33,
  );
  const isRsrp = /rsrp/i.test(header.columns.power);
  if (!isRsrp || subcarriers > 1 || !isTotal || biasDb < 15) return [];
  return [
    `The scenario is ${biasDb.toFixed(0)} dB above the readings. RSRP is the power of one subcarrier: if powerDbm is the ` +
      "whole carrier's, give --subcarriers (1200 for 20 MHz of LTE), or the difference is taken for path loss.",
  ];
}
