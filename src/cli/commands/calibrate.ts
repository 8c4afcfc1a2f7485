import { Option } from "commander";
import { calibrate } from "../../commands/calibrate/index.js";
import { calibrationReport } from "../calibration-report.js";
import type { Computing } from "../description.js";
import { driveTestFlags } from "../drive-test-flags.js";
import * as flags from "../flags.js";

export default {
  summary: "tune a scenario to a drive test, and say how well it then predicts",
  takes: ["scenario", "file"],
  run: calibrate,
  options: [
    new Option("--out <file>", "write the tuned scenario"),
    new Option("--no-kriging", "fit the model alone, and leave the map uncorrected"),
    flags.numeric("--square-m <m>", "the side of the squares left out (default: 100)"),
    flags.numeric("--seed <n>", "deals those squares into folds (default: 1)"),
    ...driveTestFlags(),
  ],
  examples: ["network.yaml drive.csv --out tuned.yaml --plot errors.png"],
  report: calibrationReport,
} satisfies Computing;
