// A wrong answer fails the run; a missed target is only reported.
import { availableParallelism, cpus, loadavg } from "node:os";
import { asked, flags, refuse, USAGE } from "./flags.js";
import { compilerVersion, pythonVersionOf } from "./peer.js";
import { missed, skipped } from "./report.js";

const SECTIONS: Record<string, () => Promise<void>> = {
  simulation: async () => (await import("./simulation.js")).benchSimulation(),
  analysis: async () => (await import("./analysis.js")).benchAnalysis(),
  release: async () => (await import("./release.js")).benchRelease(),
  regression: async () => (await import("./regression.js")).benchRegression(),
  channels: async () => (await import("./channels.js")).benchChannels(),
  uplink: async () => (await import("./uplink.js")).benchUplink(),
  calibration: async () => (await import("./calibration.js")).benchCalibration(),
  loops: async () => (await import("./loops.js")).benchLoops(),
  growth: async () => (await import("./growth.js")).benchGrowth(),
  sites: async () => (await import("./sites.js")).benchSites(),
  memory: async () => (await import("./memory.js")).benchMemory(),
  map: async () => (await import("./map.js")).benchMap(),
  browser: async () => (await import("./browser.js")).benchBrowser(),
  data: async () => (await import("./data.js")).benchData(),
  drive: async () => (await import("./drive.js")).benchDriveTests(),
  accuracy: async () => (await import("./accuracy.js")).benchAccuracy(),
};
const NAMES = Object.keys(SECTIONS);

function describeMachine(): void {
  const tools = {
    Node: process.versions.node,
    NumPy: pythonVersionOf("numpy"),
    SciPy: pythonVersionOf("scipy"),
  };
  const versions = Object.entries(tools).flatMap(([name, is]) => (is ? [`${name} ${is}`] : []));
  console.log(`${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform}.`);
  console.log([...versions, compilerVersion() ?? "no C compiler"].join(", ") + ".");
  if (loadavg()[0] > availableParallelism() / 2) {
    console.log(`The machine is busy (load ${loadavg()[0].toFixed(1)}), so these times are noisy.`);
  }
}

/** Returns the sections that failed. One that does so costs the others nothing. */
async function run(names: string[]): Promise<string[]> {
  const failed: string[] = [];
  for (const name of names) {
    const start = performance.now();
    await SECTIONS[name]().catch((error: unknown) => {
      failed.push(name);
      console.error(error);
    });
    console.error(`[${name} took ${((performance.now() - start) / 1000).toFixed(0)} s]`);
  }
  return failed;
}

if (flags.help) {
  console.log(`Usage: ${USAGE}\nSections: ${NAMES.join(", ")}.`);
  process.exit(0);
}
const unknown = asked.find((name) => !NAMES.includes(name));
if (unknown !== undefined)
  refuse(`There is no section "${unknown}". Choose from ${NAMES.join(", ")}.`);

describeMachine();
const failed = await run(asked.length > 0 ? asked : NAMES);
if (skipped.length > 0) console.log(`\nSkipped: ${[...new Set(skipped)].join(", ")}.`);
console.log(failed.length > 0 ? `\nFAILED: ${failed.join(", ")}.` : "\nAll answers agree.");
if (!flags["no-targets"]) {
  console.log(missed.length > 0 ? "Targets missed:" : "No target was missed.");
  for (const miss of missed) console.log(`- ${miss}`);
}
// A section that failed may have left its peer waiting.
if (failed.length > 0) process.stdout.write("", () => process.exit(1));
