import { Option } from "commander";
import * as flags from "./flags.js";
import { positionFlags } from "./position-flags.js";

/** The flags of the commands that set a drive test beside a scenario. */
export function driveTestFlags(): Option[] {
  return [
    ...flags.under("Reading the drive test:", [
      new Option("--cell <column>", "the column that names each row's cell"),
      new Option("--no-cell", "take the strongest cell, whatever the file names"),
      new Option("--power <column>", "the column of measured power in dBm"),
      flags.numeric("--subcarriers <n>", "for RSRP: how many share a cell's powerDbm"),
      flags.where(),
      ...positionFlags(),
      ...flags.reading(),
    ]),
    ...flags.under("Changing the scenario:", [flags.set()]),
    ...flags.under("Method:", flags.running()),
    ...flags.output(),
  ];
}
