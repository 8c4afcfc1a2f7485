import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CalibrateResult } from "hetcov";
import { city, toCsv } from "../test/drive/city.js";
import { measureNode } from "./process.js";
import { agree, atMost, duration, heading, row } from "./report.js";
import { COMMAND } from "./work.js";

const SHADOWING_DB = 7;

export async function benchDriveTests(): Promise<void> {
  heading("Calibrating, with about 1,300 readings a cell", ["Readings", "Measured", "Figure"]);
  const folder = mkdtempSync(join(tmpdir(), "hetcov-bench-"));
  const [scenario, drive] = ["city.json", "drive.csv"].map((name) => join(folder, name));
  try {
    const [small, large] = [1e5, 1e6].map((readings) => {
      const made = city({
        side: Math.round(Math.sqrt(readings / 4000)),
        shadowingDb: SHADOWING_DB,
      });
      writeFileSync(scenario, JSON.stringify(made.guess));
      writeFileSync(drive, toCsv(made.drive(readings, { noiseDb: 2 })));
      const run = measureNode([COMMAND, "calibrate", scenario, drive, "--format", "json"]);
      const { rows }: CalibrateResult = JSON.parse(run.stdout);
      // Only a correction that works can get below the shadowing.
      agree(`The calibration on ${readings} readings`, rows.at(-1)!.rmseDb, 0.9 * SHADOWING_DB);
      row(
        `${readings.toExponential()}: peak`,
        duration(run.seconds),
        atMost(run.peakMb, 1000, " MB"),
      );
      return run.seconds;
    });
    // Well under 10: the folds take at most 50,000 readings, and a large test gets coarser grids.
    row("Growth of the time", "", atMost(large / small, 12));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
