import type { CoverageRow } from "hetcov";
import { measureNode } from "./process.js";
import { agree, atMost, duration, heading, row } from "./report.js";
import { ALLOWED_ERRORS, analyse, COVERAGE_COMMAND } from "./work.js";

export async function benchMemory(): Promise<void> {
  heading("Memory of the command, at 0 dB on two threads", [
    "Trials",
    "Time",
    "Standard error",
    "Peak",
  ]);
  const [exact] = await analyse({ thresholdDb: [0] });
  for (const trials of ["1e6", "1e8"]) {
    const flags = `--method simulate --threshold-db 0 --threads 2 --format json --trials ${trials}`;
    const { stdout, seconds, peakMb } = measureNode([...COVERAGE_COMMAND, ...flags.split(" ")]);
    const [{ coverage, standardError }]: CoverageRow[] = JSON.parse(stdout).rows;
    agree(
      `The run of ${trials} trials`,
      Math.abs(coverage! - exact),
      ALLOWED_ERRORS * standardError!,
    );
    row(trials, [duration(seconds), standardError!.toExponential(1)], atMost(peakMb, 250, " MB"));
  }
}
