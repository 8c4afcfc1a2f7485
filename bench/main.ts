// npm run bench [-- [--no-targets] SECTION…].
// A wrong answer fails the run; a missed target is only reported.
import { availableParallelism, cpus, loadavg } from "node:os";
import { compilerVersion, pythonVersionOf } from "./peer.js";
import { missed, showsTargets, skipped } from "./report.js";

const SECTIONS: Record<string, () => Promise<void>> = {
  simulation: async () => (await import("./simulation.js")).benchSimulation(),
  analysis: async () => (await import("./analysis.js")).benchAnalysis(),
  release: async () => (await import("./release.js")).benchRelease(),
  loops: async () => (await import("./loops.js")).benchLoops(),
  growth: async () => (await import("./growth.js")).benchGrowth(),
  sites: async () => (await import("./sites.js")).benchSites(),
  memory: async () => (await import("./memory.js")).benchMemory(),
  map: async () => (await import("./map.js")).benchMap(),
  browser: async () => (await import("./browser.js")).benchBrowser(),
  data: async () => (await import("./data.js")).benchData(),
  accuracy: async () => (await import("./accuracy.js")).benchAccuracy(),
};

const asked = process.argv.slice(2).filter((word) => word !== "--no-targets");
const unknown = asked.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined) {
  console.error(
    `There is no section "${unknown}". Choose from ${Object.keys(SECTIONS).join(", ")}.`,
  );
  process.exit(2);
}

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

for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) await SECTIONS[name]();

if (skipped.length > 0) console.log(`\nSkipped: ${[...new Set(skipped)].join(", ")}.`);
console.log("\nAll answers agree.");
if (showsTargets) {
  console.log(missed.length > 0 ? "Targets missed:" : "No target was missed.");
  for (const miss of missed) console.log(`- ${miss}`);
}
