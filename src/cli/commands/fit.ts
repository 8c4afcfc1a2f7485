import { Option } from "commander";
import { fit } from "../../commands/files.js";
import type { Computing } from "../description.js";
import { fitReport } from "../fit-report.js";
import * as flags from "../flags.js";
import { positionFlags } from "../position-flags.js";

export default {
  summary: "fit path loss to measurements",
  takes: ["file"],
  run: fit,
  options: [
    flags.numeric("--slopes <n>", "1, 2 or 3 (default: 2)"),
    new Option("--distance <column>", "the distance column"),
    new Option("--distance-unit <unit>", "m or km"),
    new Option("--loss <column>", "the column of path loss in dB"),
    new Option("--power <column>", "the column of received power in dBm"),
    flags.numeric("--transmit-power-dbm <dbm>", "turns received power into loss"),
    flags.numeric("--floor-dbm <dbm>", "readings at or below this only bound the power"),
    new Option("--site <lat,lon>", "the transmitter's place, for a file of positions"),
    flags.where(),
    ...positionFlags(),
    ...flags.reading(),
    ...flags.output(),
  ],
  examples: [
    "drive-test.csv --slopes 2 --plot fit.svg",
    "drive.csv --site 51.34,12.38 --where pci=101",
  ],
  report: fitReport,
} satisfies Computing;
